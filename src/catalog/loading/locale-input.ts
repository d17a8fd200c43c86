import { DuplicateLocale, InvalidLocale, InvalidOption, LoadFailed, messageOf } from '../../errors.js'
import { foldTag, hyphenate, isTag } from '../../locale/tag.js'
import type { Dialect } from '../../message/syntaxes/compile.js'
import type { CatalogFile } from '../files/discover.js'
import { flatten } from './flatten.js'
import { unwrapModule } from './unwrap-module.js'
import { isRecord } from '../is-record.js'
import { type KeyIndex, PhraseTable } from '../polyglot/phrase-table.js'
import type { Loader, Log, CatalogInput } from '../settings.js'
import { withTimeLimit } from './time-limit.js'

/** Where one registration has a locale's phrases. */
export interface LocaleInput {
  readonly tag: string
  given?: object | Loader
  readonly files: CatalogFile[]
}

export interface LocaleTables {
  readonly given: PhraseTable
  readonly files: PhraseTable
}

/** By folded tag: those of `phrases` in their order, then those of `directory`. */
export async function findLocaleInputs ({ phrases, directory }: CatalogInput, log: Log): Promise<Map<string, LocaleInput>> {
  const origins = new Map<string, LocaleInput>()
  for (const [name, given] of Object.entries(phrases)) {
    if (!isTag(name)) throw new InvalidLocale(name)
    if (typeof given !== 'function' && !isRecord(given)) throw new InvalidOption(`phrases.${name}`, 'must be an object of phrases, or a function that loads one')
    const twin = Object.keys(phrases).find(other => foldTag(other) === foldTag(name)) as string
    if (twin !== name) throw new DuplicateLocale(twin, name)
    origins.set(foldTag(name), { tag: hyphenate(name), given, files: [] })
  }
  if (directory === undefined) return origins

  const { discover } = await import('../files/discover.js')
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

export interface ReadContext {
  readonly dialect: Dialect
  readonly index: KeyIndex
  /** How long a loader or a module may take. */
  readonly limitMs: number
  /** Set for a lazy locale, whose files were found some time ago. */
  readonly isLate: boolean
}

/** The phrases that a locale has in the option `phrases`. This calls its loader. */
export async function fetchGiven ({ tag, given }: LocaleInput, limitMs: number): Promise<object | undefined> {
  if (!given) return undefined
  const phrases = typeof given === 'function'
    ? unwrapModule(await withTimeLimit(callLoader(tag, given as Loader), limitMs, tag, 'its loader'))
    : (given as Record<symbol, unknown>)[Symbol.toStringTag] === 'Module' ? unwrapModule(given) : given
  if (isRecord(phrases)) return phrases
  throw new LoadFailed(tag, 'it must be an object of phrases, or a module that exports one as "default" or "phrases".')
}

export async function readTables (origin: LocaleInput, given: object | undefined, context: ReadContext): Promise<LocaleTables> {
  const { tag, files } = origin
  const { dialect, index, limitMs, isLate } = context
  const tableFor = (isUsed: boolean): PhraseTable => new PhraseTable(isUsed ? index : new Map<string, number>())
  const tables = { given: tableFor(given !== undefined), files: tableFor(files.length > 0) }
  if (files.length > 0) {
    const { readLocale, stillPresent } = await import('../files/read.js')
    const reading = readLocale(isLate ? files.map(stillPresent) : files, dialect)
    const mayHang = files.some(({ format }) => format === 'module')
    const { entries } = await (mayHang ? withTimeLimit(reading, limitMs, tag, 'its module') : reading)
    for (const [key, { phrase }] of entries) tables.files.set(key, phrase)
  }
  if (given) flatten(given, '', tag, dialect, (key, phrase) => { tables.given.set(key, phrase) })
  return tables
}

async function callLoader (tag: string, loader: Loader): Promise<unknown> {
  try {
    return await loader()
  } catch (cause) {
    throw new LoadFailed(tag, messageOf(cause), { cause })
  }
}
