import type { Dirent, Stats } from 'node:fs'
import { readdir, readlink, realpath, stat } from 'node:fs/promises'
import { basename, dirname, extname, isAbsolute, join, sep } from 'node:path'
import { InvalidFile, InvalidOption, getThrownMessage } from '../../common/error-codes.js'
import { type FileFormat, detectFileFormat, isIndexFile, detectUnsupportedFormat } from './formats.js'

/** A folder, or a file with a supported extension, that was found below a catalog directory. */
export interface WalkEntry {
  readonly path: string
  /** The path with symbolic links resolved, as of the time when the entry was found. */
  readonly realPath: string
  /** The segments of the relative path, without the file extension: `['en', 'shop']` for `en/shop.json`. */
  readonly names: readonly string[]
  /** The file's format, or `undefined` for a folder. */
  readonly format: FileFormat | undefined
}

export interface WalkResult {
  readonly found: WalkEntry[]
  /** The paths of translation files in an unsupported format, such as `.po`. */
  readonly unread: string[]
  /** The real paths of all folders to watch for catalog changes, including the folders that symbolic links point to. */
  readonly folders: Set<string>
  /** The paths of the entries in `found` that are symbolic links. */
  readonly links: string[]
}

/**
 * Decides what the directory walk does with an entry: omit it, list it without entering it, or list and enter it.
 * `names` are the segments of the entry's path, and `siblingNames` are the names in the same folder.
 */
export type WalkFilter = (names: readonly string[], siblingNames: readonly string[]) => 'skip' | 'list' | 'enter'

/**
 * Recursively lists a directory, sorted by name.
 * A deployment may point a symbolic link, such as `current`, to a new release during the walk. Each link is therefore
 * resolved only once, so that the result does not mix files from two releases.
 */
export async function walk (directory: string, choose: WalkFilter): Promise<WalkResult> {
  const result: WalkResult = { found: [], unread: [], folders: new Set(), links: [] }
  const realFolders = new Map<string, string>()

  /**
   * Resolves a symbolic link, and caches the real path of the folder that the link points into.
   * The cache matters in Kubernetes. There, `en.json` and `de.json` link into the folder `..data`, which is itself a
   * link that changes with each update. Resolving `..data` only once ensures that both files come from one update.
   */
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

  async function visit (folder: string, realFolder: string, parentNames: string[], ancestors: string[]): Promise<void> {
    if (ancestors.includes(realFolder)) return
    result.folders.add(realFolder)
    const entries = await readdir(realFolder, { withFileTypes: true })
    const stems = entries.map(({ name }) => stripCatalogExtension(name))
    for (const entry of entries.sort(compareByName)) {
      const { name } = entry
      if (name.startsWith('.')) continue
      const path = join(folder, name)
      const format = detectFileFormat(name)
      if (detectUnsupportedFormat(name) !== undefined) result.unread.push(path)
      const choice = choose([...parentNames, stripCatalogExtension(name)], stems)
      if (choice === 'skip') continue
      const target = await locate(entry, realFolder).catch((error: unknown) => {
        const reason = `The file cannot be read (${getThrownMessage(error)}). Repair or remove it.`
        if (format && !isIndexFile(name)) throw new InvalidFile(path, undefined, reason)
      })
      const isFolder = target?.kind.isDirectory() === true
      if (!target || !(isFolder || (format && target.kind.isFile()))) continue
      const names = [...parentNames, isFolder ? name : stripCatalogExtension(name)]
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

function stripCatalogExtension (name: string): string {
  return detectFileFormat(name) ? name.slice(0, -extname(name).length) : name
}

/** Compares names by UTF-16 code unit and not by locale, so that the order is the same on every machine. */
function compareByName (first: Dirent, second: Dirent): number {
  return Number(first.name > second.name) - Number(first.name < second.name)
}

async function openRoot (directory: string): Promise<string> {
  try {
    const root = await realpath(directory)
    await readdir(root)
    return root
  } catch (error) {
    throw new InvalidOption('directory',
      `must name a folder of catalogs, but ${directory} cannot be read (${getThrownMessage(error)})`)
  }
}
