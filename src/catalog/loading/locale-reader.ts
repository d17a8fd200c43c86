import { LoadFailed, messageOf } from '../../common/error-codes.js'
import type { Dialect } from '../../message/syntaxes/dialect.js'
import type { FileTable } from '../files/locale-table.js'
import { isModule, isRecord } from '../../common/option-checks.js'
import { type KeyIndex, PhraseTable } from '../phrases/phrase-table.js'
import type { Loader, Log } from '../options/settings.js'
import { flatten, unwrapModule } from '../phrases/flatten.js'
import type { OnFaults, PhraseFault } from '../phrases/invalid-phrases.js'
import type { LocaleInput } from './locale-input.js'

export interface LocaleTables {
  /** From the option `phrases`. */
  readonly given: PhraseTable
  readonly files: FileTable | undefined
}

/** What the readers of one snapshot share. */
export interface ReaderContext {
  readonly dialect: Dialect
  readonly index: KeyIndex
  readonly onFaults: OnFaults
  readonly log: Log
  readonly skipsUnchanged: boolean
}

export interface ReadOptions {
  /** How long a loader or a module may take. */
  readonly limitMs: number
  /** A lazy locale is read on demand, when its files may have been found long ago. */
  readonly occasion: 'start' | 'reload' | 'on demand'
  /** Aborted when the startup has timed out, so that no further locale is read. */
  readonly signal?: AbortSignal
}

/** Waits for a locale's loader, and reads the rest. */
export type FinishReading = () => Promise<void>

/** Reads one locale of one snapshot, once however many callers wait. After a failure it can be asked again. */
export class LocaleReader {
  readonly input: LocaleInput
  /** Unset until it has been read. */
  tables: LocaleTables | undefined
  hasLoaderFailed = false
  readonly #context: ReaderContext
  /** The locale's files as the snapshot before had them, until they have been read again. */
  #earlier: FileTable | undefined
  #underWay: FinishReading | undefined

  constructor (input: LocaleInput, context: ReaderContext, earlier: FileTable | undefined) {
    this.input = input
    this.#context = context
    this.#earlier = earlier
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
    const phrases = isLoader || isModule(given) ? unwrapModule(value) : value
    if (isRecord(phrases)) return phrases
    throw new LoadFailed(tag,
      'it must be an object of phrases, or a module that exports one as "default" or "phrases".')
  }

  async #read (given: object | undefined, options: ReadOptions): Promise<void> {
    options.signal?.throwIfAborted()
    const faults: PhraseFault[] = []
    const tables = { files: await this.#readFiles(options, faults), given: this.#readGiven(given, faults) }
    this.#context.onFaults(faults)
    this.tables = tables
    this.#earlier = undefined
  }

  #readGiven (given: object | undefined, faults: PhraseFault[]): PhraseTable {
    if (!given) return PhraseTable.EMPTY
    const { dialect, index } = this.#context
    const table = new PhraseTable(index)
    const locale = this.input.tag
    const onInvalid = (key: string, problem: string): void => { faults.push({ key, locale, problem }) }
    flatten(given, { locale, dialect, onInvalid }, (key, phrase) => { table.set(key, phrase) })
    return table
  }

  async #readFiles ({ limitMs, occasion }: ReadOptions, faults: PhraseFault[]): Promise<FileTable | undefined> {
    const { tag, files } = this.input
    if (files.length === 0) return undefined
    const { readFileTable, withCurrentPathIfGone } = await import('../files/locale-table.js')
    const context = { ...this.#context, faults, earlier: this.#earlier }
    const reading = readFileTable(occasion === 'on demand' ? files.map(withCurrentPathIfGone) : files, context)
    const mayHang = files.some(({ format }) => format === 'module')
    return await (mayHang ? withTimeLimit(reading, limitMs, tag, 'its module') : reading)
  }
}

async function callLoader (tag: string, loader: Loader): Promise<unknown> {
  try {
    return await loader()
  } catch (cause) {
    throw new LoadFailed(tag, messageOf(cause), { cause })
  }
}

export const LOAD_LIMIT_MS = 10_000

/** Fails a locale whose loader or module does not finish in time. */
async function withTimeLimit<Result> (
  work: Promise<Result>,
  limitMs: number,
  locale: string,
  subject: string
): Promise<Result> {
  let timer: NodeJS.Timeout | undefined
  const timeout = new Promise<never>((_resolve, reject) => {
    const seconds = Number((limitMs / 1000).toFixed(1))
    timer = setTimeout(() => { reject(new LoadFailed(locale, `${subject} took over ${seconds} seconds.`)) }, limitMs)
  })
  try {
    return await Promise.race([work, timeout])
  } finally {
    clearTimeout(timer)
  }
}
