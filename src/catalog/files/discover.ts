import type { Dirent, Stats } from 'node:fs'
import { readdir, readlink, realpath, stat } from 'node:fs/promises'
import { basename, dirname, extname, isAbsolute, join, sep } from 'node:path'
import { DuplicateLocale, InvalidFile, InvalidOption, messageOf } from '../../errors.js'
import { isSameLocale, tagOfName } from '../../locale/spelling.js'
import { foldTag, isTag } from '../../locale/tag.js'
import { type FileFormat, formatOf, unreadFormatOf } from './formats.js'

export interface CatalogFile {
  readonly path: string
  /** Where `path` led when the file was found. */
  readonly realPath: string
  readonly tag: string
  /** The locale as the file or folder spells it. */
  readonly spelling: string
  /** What its path puts in front of its keys, such as `views.live`. */
  readonly prefix: string
  readonly format: FileFormat
}

export interface Discovery {
  readonly files: CatalogFile[]
  /** Files and folders at the top that are not read. */
  readonly passedOver: Array<{ readonly file: string, readonly reason: string }>
  /** Translations in a format that we do not read. */
  readonly unread: string[]
  /** Every real folder in which a change can change the catalogs. */
  readonly folders: Set<string>
  /** The catalog files and folders that are symbolic links. */
  readonly links: string[]
}

/**
 * Finds the catalog files below a directory, in the order of their names. Each symbolic link is followed once,
 * so that all files are of one release even if a deployment swaps the link meanwhile. With `listed`, only those
 * locales are looked at.
 */
export async function discover (directory: string, listed?: readonly string[]): Promise<Discovery> {
  const found: Discovery = { files: [], passedOver: [], unread: [], folders: new Set(), links: [] }
  const spellings = new Map<string, string>()
  const realFolders = new Map<string, string>()

  function addFile (path: string, realPath: string, names: string[], format: FileFormat): void {
    const [spelling, ...namespace] = names as [string, ...string[]]
    const tag = tagOfName(spelling) as string
    const first = spellings.get(foldTag(tag)) ?? spelling
    if (first !== spelling) throw new DuplicateLocale(join(directory, first), path)
    spellings.set(foldTag(tag), spelling)
    // macOS decomposes the accents in file names.
    const prefix = namespace.join('.').normalize()
    found.files.push({ path, realPath, tag, spelling, prefix, format })
    found.folders.add(dirname(realPath))
  }

  /** Kubernetes links every file through one `..data`, which is the link that it swaps. */
  async function follow (link: string): Promise<string> {
    const written = await readlink(link)
    const target = isAbsolute(written) ? written : dirname(link) + sep + written
    const folder = realFolders.get(dirname(target)) ?? await realpath(dirname(target))
    realFolders.set(dirname(target), folder)
    return await realpath(join(folder, basename(target)))
  }

  async function locate (entry: Dirent, realFolder: string): Promise<{ realPath: string, kind: Dirent | Stats }> {
    const place = join(realFolder, entry.name)
    if (!entry.isSymbolicLink()) return { realPath: place, kind: entry }
    const realPath = await follow(place)
    return { realPath, kind: await stat(realPath) }
  }

  async function visit (folder: string, realFolder: string, parts: string[], ancestors: string[]): Promise<void> {
    if (ancestors.includes(realFolder)) return
    found.folders.add(realFolder)
    const entries = await readdir(realFolder, { withFileTypes: true })
    const stems = entries.map(({ name }) => stemOf(name))
    for (const entry of entries.sort(byName)) {
      const { name } = entry
      if (name.startsWith('.')) continue
      const path = join(folder, name)
      const format = formatOf(name)
      if (unreadFormatOf(name) !== undefined) found.unread.push(path)
      const verdict = parts.length === 0 ? classifyLocaleName(stemOf(name), stems, listed) : 'read'
      if (verdict === 'not listed') continue
      const target = await locate(entry, realFolder).catch((error: unknown) => {
        const reason = `The file cannot be read (${messageOf(error)}). Repair or remove it.`
        if (format) throw new InvalidFile(path, undefined, reason)
      })
      const isFolder = target?.kind.isDirectory() === true
      if (!target || !(isFolder || (format && target.kind.isFile()))) continue
      const names = [...parts, isFolder ? name : stemOf(name)]
      const isLocale = tagOfName(names[0] as string) !== undefined
      if (verdict === 'passed over' || !isLocale) {
        found.passedOver.push({ file: path, reason: isLocale ? 'repeats a locale' : 'is no locale' })
        continue
      }
      if (entry.isSymbolicLink()) found.links.push(path)
      if (isFolder) await visit(path, target.realPath, names, [...ancestors, realFolder])
      else addFile(path, target.realPath, names, format as FileFormat)
    }
  }

  await visit(directory, await openRoot(directory), [], [])
  return found
}

type Verdict = 'read' | 'not listed' | 'passed over'

/** What becomes of a name at the top of a directory, given the names beside it and the option `locales`. */
function classifyLocaleName (name: string, beside: readonly string[], listed: readonly string[] | undefined): Verdict {
  if (listed && !isListedSpelling(name, beside, listed)) return 'not listed'
  if (isTag(name)) return 'read'
  if (tagOfName(name) === undefined) return 'passed over'
  if (listed?.includes(name)) return 'read'
  // `de_DE@euro` gives way to `de_DE`, and is no reason to refuse the directory.
  const givesWay = beside.some(other => isSameLocale(other, name) && (isTag(other) || other < name))
  return givesWay ? 'passed over' : 'read'
}

function isListedSpelling (name: string, beside: readonly string[], listed: readonly string[]): boolean {
  const spelling = listed.find(other => isSameLocale(other, name))
  return spelling === name || (spelling !== undefined && !beside.includes(spelling))
}

function stemOf (name: string): string {
  return formatOf(name) ? name.slice(0, -extname(name).length) : name
}

/** By code unit, so that the order is the same on every machine. */
function byName (first: Dirent, second: Dirent): number {
  return Number(first.name > second.name) - Number(first.name < second.name)
}

async function openRoot (directory: string): Promise<string> {
  try {
    const root = await realpath(directory)
    await readdir(root)
    return root
  } catch (error) {
    throw new InvalidOption('directory',
      `must name a folder of catalogs, but ${directory} cannot be read (${messageOf(error)})`)
  }
}
