// Small projects, one for each syntax. `written/` holds the type file that each release's CLI wrote for the project.
// Those files are never edited. For a new release, run its `polylingual types --out written/<commit>.d.ts.txt` there.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const HERE = fileURLToPath(new URL('.', import.meta.url))

export const PROJECTS = readdirSync(join(HERE, 'projects'))

/** The texts of the files below a folder, by their paths within it. */
export function readFiles (folder, ending) {
  const paths = readdirSync(join(HERE, folder), { recursive: true }).filter(path => path.endsWith(ending))
  return Object.fromEntries(paths.map(path => [path, readFileSync(join(HERE, folder, path), 'utf8')]))
}

/** A project's package.json and catalogs. */
export const projectFiles = name => readFiles(`projects/${name}`, '.json')

/** Pairs of a release and the type file that it wrote. */
export function writtenFiles (name) {
  const files = Object.entries(readFiles(`projects/${name}/written`, '.d.ts.txt'))
  return files.map(([path, text]) => [path.replace('.d.ts.txt', ''), text])
}
