import { readdir, stat } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import { Misuse } from '../../errors.js'

/** JS, TS and JSX, but no declarations such as `.d.ts`. */
const CODE_FILE = /(?<!\.d)\.[cm]?[jt]sx?$/i

/** The named files, and the JS and TS files below the named folders, leaving out dependencies and dot files. */
export async function findCodeFiles (names: readonly string[], cwd: string): Promise<string[]> {
  if (names.length === 0) throw new Misuse('Name the source files or folders to read.')
  const found = new Set<string>()

  async function visit (folder: string): Promise<void> {
    for (const entry of await readdir(folder, { withFileTypes: true })) {
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue
      if (entry.isDirectory()) await visit(join(folder, entry.name))
      else if (CODE_FILE.test(entry.name)) found.add(join(folder, entry.name))
    }
  }

  for (const name of names) {
    const path = resolve(cwd, name)
    const stats = await stat(path).catch(() => { throw new Misuse(`There is no file or folder "${name}".`) })
    if (stats.isDirectory()) await visit(path)
    else if (CODE_FILE.test(path)) found.add(path)
  }
  if (found.size === 0) throw new Misuse(`There is no JavaScript or TypeScript file in: ${names.join(', ')}.`)
  return [...found].sort()
}
