import { readdir, realpath, stat } from 'node:fs/promises'
import { dirname, extname, join } from 'node:path'
import { DuplicateLocale, InvalidFile, InvalidOption, messageOf } from '../../errors.js'
import { foldTag, hyphenate, isTag } from '../../locale/tag.js'

export type Format = 'json' | 'yaml' | 'module'

export interface CatalogFile {
  readonly path: string
  readonly tag: string
  /** The locale as the file or folder spells it. */
  readonly spelling: string
  /** What its path puts in front of its keys, such as `views.live`. */
  readonly prefix: string
  readonly format: Format
}

export interface Discovery {
  readonly files: CatalogFile[]
  /** Files and folders at the top whose name is no locale. */
  readonly passedOver: string[]
  /** Every real folder in which a change can change the catalogs. */
  readonly folders: Set<string>
}

const FORMATS = new Map<string, Format>([
  ['.json', 'json'], ['.jsonc', 'json'], ['.yaml', 'yaml'], ['.yml', 'yaml'],
  ['.js', 'module'], ['.mjs', 'module'], ['.cjs', 'module'], ['.ts', 'module']
])

export function formatOf (name: string): Format | undefined {
  return /^index\.|\.d\.ts$/i.test(name) ? undefined : FORMATS.get(extname(name).toLowerCase())
}

/** Finds the catalog files below a directory, in the order of their names, following symbolic links. */
export async function discover (directory: string): Promise<Discovery> {
  const found: Discovery = { files: [], passedOver: [], folders: new Set() }
  const spellings = new Map<string, string>()

  function addFile (path: string, names: string[], format: Format): void {
    const [spelling, ...namespace] = names as [string, ...string[]]
    const first = spellings.get(foldTag(spelling)) ?? spelling
    if (first !== spelling) throw new DuplicateLocale(join(directory, first), path)
    spellings.set(foldTag(spelling), spelling)
    // macOS decomposes the accents in file names.
    found.files.push({ path, tag: hyphenate(spelling), spelling, prefix: namespace.join('.').normalize(), format })
  }

  async function visit (folder: string, parts: string[], ancestors: string[]): Promise<void> {
    const real = await realpath(folder)
    if (ancestors.includes(real)) return
    found.folders.add(real)
    for (const name of (await readdir(folder)).sort()) {
      if (name.startsWith('.')) continue
      const path = join(folder, name)
      const format = formatOf(name)
      const stats = await stat(path).catch((error: unknown) => {
        if (format) throw new InvalidFile(path, undefined, `The file cannot be read (${messageOf(error)}). Repair or remove it.`)
      })
      const isFolder = stats?.isDirectory() === true
      if (!isFolder && !(format && stats?.isFile())) continue
      const names = [...parts, isFolder ? name : name.slice(0, -extname(name).length)]
      if (!isTag(names[0] as string)) {
        found.passedOver.push(path)
      } else if (isFolder) {
        await visit(path, names, [...ancestors, real])
      } else {
        addFile(path, names, format as Format)
        found.folders.add(dirname(await realpath(path)))
      }
    }
  }

  await readdir(directory).catch((error: unknown) => {
    throw new InvalidOption('directory', `must name a folder of catalogs, but ${directory} cannot be read (${messageOf(error)})`)
  })
  await visit(directory, [], [])
  return found
}
