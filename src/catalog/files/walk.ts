import type { Dirent, Stats } from 'node:fs'
import { readdir, readlink, realpath, stat } from 'node:fs/promises'
import { basename, dirname, extname, isAbsolute, join, sep } from 'node:path'
import { InvalidFile, InvalidOption, messageOf } from '../../common/error-codes.js'
import { type FileFormat, formatOf, isIndexFile, unreadFormatOf } from './formats.js'

/** A folder, or a file in a format that we read. */
export interface Found {
  readonly path: string
  /** Where `path` led when it was found. */
  readonly realPath: string
  /** From the directory down to it, without the extension. */
  readonly names: readonly string[]
  /** Unset for a folder. */
  readonly format: FileFormat | undefined
}

export interface Walk {
  readonly found: Found[]
  /** Translations in a format that we do not read. */
  readonly unread: string[]
  /** Every real folder in which a change can change the catalogs. */
  readonly folders: Set<string>
  /** Those of `found` that are symbolic links. */
  readonly links: string[]
}

/** What to do with a name, given those beside it: leave it out, only list it, or also enter it. */
export type Choose = (names: readonly string[], beside: readonly string[]) => 'skip' | 'list' | 'enter'

/**
 * Lists what is below a directory, in the order of the names. Each symbolic link is followed once, so that all files
 * are of one release even if a deployment swaps the link meanwhile.
 */
export async function walk (directory: string, choose: Choose): Promise<Walk> {
  const result: Walk = { found: [], unread: [], folders: new Set(), links: [] }
  const realFolders = new Map<string, string>()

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

  async function visit (folder: string, realFolder: string, above: string[], ancestors: string[]): Promise<void> {
    if (ancestors.includes(realFolder)) return
    result.folders.add(realFolder)
    const entries = await readdir(realFolder, { withFileTypes: true })
    const stems = entries.map(({ name }) => stemOf(name))
    for (const entry of entries.sort(byName)) {
      const { name } = entry
      if (name.startsWith('.')) continue
      const path = join(folder, name)
      const format = formatOf(name)
      if (unreadFormatOf(name) !== undefined) result.unread.push(path)
      const choice = choose([...above, stemOf(name)], stems)
      if (choice === 'skip') continue
      const target = await locate(entry, realFolder).catch((error: unknown) => {
        const reason = `The file cannot be read (${messageOf(error)}). Repair or remove it.`
        if (format && !isIndexFile(name)) throw new InvalidFile(path, undefined, reason)
      })
      const isFolder = target?.kind.isDirectory() === true
      if (!target || !(isFolder || (format && target.kind.isFile()))) continue
      const names = [...above, isFolder ? name : stemOf(name)]
      result.found.push({ path, realPath: target.realPath, names, format: isFolder ? undefined : format })
      if (choice === 'list') continue
      if (entry.isSymbolicLink()) result.links.push(path)
      if (isFolder) await visit(path, target.realPath, names, [...ancestors, realFolder])
      else result.folders.add(dirname(target.realPath))
    }
  }

  await visit(directory, await openRoot(directory), [], [])
  return result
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
