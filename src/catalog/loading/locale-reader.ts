import { LoadFailed, messageOf } from '../../errors.js'
import type { Dialect } from '../../message/syntaxes/compile.js'
import { isRecord } from '../is-record.js'
import { type KeyIndex, PhraseTable } from '../polyglot/phrase-table.js'
import type { Loader } from '../settings.js'
import { flatten } from './flatten.js'
import type { OnFaults, PhraseFault } from './invalid-phrases.js'
import type { LocaleInput } from './locale-input.js'
import { withTimeLimit } from './time-limit.js'
import { unwrapModule } from './unwrap-module.js'

export interface LocaleTables {
  /** From the option `phrases`. */
  readonly given: PhraseTable
  readonly files: PhraseTable
}

export interface ReadOptions {
  /** How long a loader or a module may take. */
  readonly limitMs: number
  /** A lazy locale is read on demand, when its files may have been found long ago. */
  readonly occasion: 'start' | 'reload' | 'on demand'
}

/** Waits for a locale's loader, and reads the rest. */
export type FinishReading = () => Promise<void>

/** Reads one locale of one snapshot, once however many callers wait. After a failure it can be asked again. */
export class LocaleReader {
  readonly input: LocaleInput
  /** Unset until it has been read. */
  tables: LocaleTables | undefined
  hasLoaderFailed = false
  readonly #dialect: Dialect
  readonly #index: KeyIndex
  readonly #onFaults: OnFaults
  #underWay: FinishReading | undefined

  constructor (input: LocaleInput, dialect: Dialect, index: KeyIndex, onFaults: OnFaults) {
    this.input = input
    this.#dialect = dialect
    this.#index = index
    this.#onFaults = onFaults
  }

  get isInMemory (): boolean {
    return this.input.files.length === 0 && typeof this.input.given !== 'function'
  }

  /** Calls the loader now, so that several locales' loaders can run side by side. */
  begin (options: ReadOptions): FinishReading {
    if (this.#underWay) return this.#underWay
    const allowRetry = (): void => {
      if (this.#underWay === finish) this.#underWay = undefined
    }
    const given = this.#fetchGiven(options)
    // An earlier locale may fail first, and then nobody calls `finish`.
    given.catch(() => {
      this.hasLoaderFailed = true
      allowRetry()
    })

    let reading: Promise<void> | undefined
    const finish: FinishReading = () => {
      reading ??= given.then(phrases => this.#read(phrases, options))
      reading.catch(allowRetry)
      return reading
    }
    this.#underWay = finish
    return finish
  }

  async #fetchGiven ({ limitMs }: ReadOptions): Promise<object | undefined> {
    const { tag, given } = this.input
    if (!given) return undefined
    const isLoader = typeof given === 'function'
    const value = isLoader ? await withTimeLimit(callLoader(tag, given as Loader), limitMs, tag, 'its loader') : given
    const isModule = (given as Record<symbol, unknown>)[Symbol.toStringTag] === 'Module'
    const phrases = isLoader || isModule ? unwrapModule(value) : value
    if (isRecord(phrases)) return phrases
    throw new LoadFailed(tag,
      'it must be an object of phrases, or a module that exports one as "default" or "phrases".')
  }

  async #read (given: object | undefined, options: ReadOptions): Promise<void> {
    const faults: PhraseFault[] = []
    const tables = { files: await this.#readFiles(options, faults), given: this.#readGiven(given, faults) }
    this.#onFaults(faults)
    this.tables = tables
  }

  #readGiven (given: object | undefined, faults: PhraseFault[]): PhraseTable {
    if (!given) return PhraseTable.EMPTY
    const table = new PhraseTable(this.#index)
    const locale = this.input.tag
    const onInvalid = (key: string, problem: string): void => { faults.push({ key, locale, problem }) }
    flatten(given, { locale, dialect: this.#dialect, onInvalid }, (key, phrase) => { table.set(key, phrase) })
    return table
  }

  async #readFiles ({ limitMs, occasion }: ReadOptions, faults: PhraseFault[]): Promise<PhraseTable> {
    const { tag, files } = this.input
    if (files.length === 0) return PhraseTable.EMPTY
    const { readLocale, stillPresent, stopAtBadFile } = await import('../files/read.js')
    const onError = stopAtBadFile(this.#dialect, fault => faults.push(fault))
    const reading = readLocale(occasion === 'on demand' ? files.map(stillPresent) : files, this.#dialect, onError)
    const mayHang = files.some(({ format }) => format === 'module')
    const { entries } = await (mayHang ? withTimeLimit(reading, limitMs, tag, 'its module') : reading)
    for (const { key } of faults) entries.delete(key)
    const table = new PhraseTable(this.#index)
    for (const [key, { phrase }] of entries) table.set(key, phrase)
    return table
  }
}

async function callLoader (tag: string, loader: Loader): Promise<unknown> {
  try {
    return await loader()
  } catch (cause) {
    throw new LoadFailed(tag, messageOf(cause), { cause })
  }
}
