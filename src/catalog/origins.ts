import { DuplicateLocale, InvalidLocale, InvalidOption, LoadFailed, messageOf } from '../errors.js'
import { foldTag, hyphenate, isTag } from '../locale/tag.js'
import type { Dialect } from '../message/compile.js'
import type { CatalogFile } from './files/discover.js'
import { flatten, isRecord, unwrapModule } from './flatten.js'
import { type KeyIndex, PhraseTable } from './phrase-table.js'
import type { Loader, Log, Supply } from './settings.js'

const LOADER_TIMEOUT_MS = 10_000

/** Where one registration has a locale's phrases. */
export interface Origin {
  readonly tag: string
  given?: object | Loader
  readonly files: CatalogFile[]
}

export interface OriginTables {
  readonly given: PhraseTable
  readonly files: PhraseTable
}

/** By folded tag: those of `phrases` in their order, then those of `directory`. */
export async function findOrigins ({ phrases, directory }: Supply, log: Log): Promise<Map<string, Origin>> {
  const origins = new Map<string, Origin>()
  for (const [name, given] of Object.entries(phrases)) {
    if (!isTag(name)) throw new InvalidLocale(name)
    if (typeof given !== 'function' && !isRecord(given)) throw new InvalidOption(`phrases.${name}`, 'must be an object of phrases, or a function that loads one')
    const twin = Object.keys(phrases).find(other => foldTag(other) === foldTag(name)) as string
    if (twin !== name) throw new DuplicateLocale(twin, name)
    origins.set(foldTag(name), { tag: hyphenate(name), given, files: [] })
  }
  if (directory === undefined) return origins

  const { discover } = await import('./files/discover.js')
  const { files, passedOver } = await discover(directory)
  for (const file of passedOver) log.warn({ file }, `${file} is passed over, as its name is no locale.`)
  for (const file of files) {
    const origin = origins.get(foldTag(file.tag)) ?? { tag: file.tag, files: [] }
    if (origin.tag !== file.tag) throw new DuplicateLocale(origin.tag, file.path)
    origin.files.push(file)
    origins.set(foldTag(file.tag), origin)
  }
  return origins
}

export async function readOrigin ({ tag, given, files }: Origin, dialect: Dialect, index: KeyIndex): Promise<OriginTables> {
  const tableFor = (isUsed: boolean): PhraseTable => new PhraseTable(isUsed ? index : new Map<string, number>())
  const tables = { given: tableFor(given !== undefined), files: tableFor(files.length > 0) }
  if (files.length > 0) {
    const { readLocale } = await import('./files/read.js')
    for (const [key, { phrase }] of (await readLocale(files, dialect)).entries) tables.files.set(key, phrase)
  }
  if (given) {
    const isModule = (given as Record<symbol, unknown>)[Symbol.toStringTag] === 'Module'
    const phrases = typeof given === 'function' ? unwrapModule(await callLoader(tag, given as Loader)) : isModule ? unwrapModule(given) : given
    if (!isRecord(phrases)) throw new LoadFailed(tag, 'it must be an object of phrases, or a module that exports one as "default" or "phrases".')
    flatten(phrases, '', tag, dialect, (key, phrase) => { tables.given.set(key, phrase) })
  }
  return tables
}

async function callLoader (tag: string, loader: Loader): Promise<unknown> {
  let timer: NodeJS.Timeout | undefined
  const timeout = new Promise((_resolve, reject) => {
    timer = setTimeout(reject, LOADER_TIMEOUT_MS, `its loader took over ${LOADER_TIMEOUT_MS / 1000} seconds.`)
  })
  return await Promise.race([Promise.resolve().then(loader), timeout])
    .catch((cause: unknown) => { throw new LoadFailed(tag, messageOf(cause), { cause }) })
    .finally(() => { clearTimeout(timer) })
}
