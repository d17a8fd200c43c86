import { readdir, stat } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import { Misuse } from '../../../common/error-codes.js'

/** Matches the names of JS, TS and JSX files, except type declaration files such as `types.d.ts`. */
const CODE_FILE = /(?<!\.d)\.[cm]?[jt]sx?$/i

const TEMPLATE = /\.(eta|ejs|hbs|handlebars|mustache|njk|nunjucks|pug|twig|liquid|art|dot|edge|html)$/i

/** Matches Vue and Svelte components. They may contain keys, but `extract` has no parser for them. */
const UNSUPPORTED_FILE = /\.(vue|svelte)$/i

interface FoundFiles {
  readonly codeFiles: string[]
  /** Counts the `.vue` and `.svelte` files, which `extract` cannot read. */
  readonly unsupportedFileCount: number
}

export function isTemplate (path: string): boolean {
  return TEMPLATE.test(path)
}

function isSource (path: string): boolean {
  return CODE_FILE.test(path) || isTemplate(path)
}

/**
 * Lists the code files and templates among the paths given on the command line. Folders are searched recursively,
 * skipping `node_modules` and names that start with a dot. Throws a usage error if no readable file is found.
 */
export async function findCodeFiles (names: readonly string[], cwd: string): Promise<FoundFiles> {
  if (names.length === 0) throw new Misuse('Name the source files or folders to read.')
  const found = new Set<string>()
  const unsupported = new Set<string>()

  function addFile (path: string): void {
    if (isSource(path)) found.add(path)
    else if (UNSUPPORTED_FILE.test(path)) unsupported.add(path)
  }

  async function visit (folder: string): Promise<void> {
    for (const entry of await readdir(folder, { withFileTypes: true })) {
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue
      if (entry.isDirectory()) await visit(join(folder, entry.name))
      else addFile(join(folder, entry.name))
    }
  }

  for (const name of names) {
    const path = resolve(cwd, name)
    const stats = await stat(path).catch(() => { throw new Misuse(`There is no file or folder "${name}".`) })
    if (stats.isDirectory()) await visit(path)
    else addFile(path)
  }
  if (found.size === 0) throw new Misuse(`There is no JavaScript, TypeScript or template file in: ${names.join(', ')}.`)
  return { codeFiles: [...found].sort(), unsupportedFileCount: unsupported.size }
}
