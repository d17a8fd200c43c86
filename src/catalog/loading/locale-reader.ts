import { LoadFailed, getThrownMessage } from '../../common/error-codes.js'
import type { Dialect } from '../../message/syntaxes/dialect.js'
import type { FileTable } from '../files/locale-table.js'
import { isModule, isRecord } from '../../common/option-checks.js'
import { type KeyIndex, PhraseTable } from '../phrases/phrase-table.js'
import type { Loader, Log } from '../options/settings.js'
import { flatten, unwrapModule } from '../phrases/flatten.js'
import type { OnInvalidPhrases, PhraseProblem } from '../phrases/invalid-phrases.js'
import type { LocaleInput } from './locale-input.js'

export interface LocaleTables {
  /** The phrases that come from the option `phrases`, directly or through a loader function. */
  readonly fromOptions: PhraseTable
  readonly files: FileTable | undefined
}

/** The state and settings that the `LocaleReader`s of all locales share during one load or reload. */
export interface ReaderContext {
  readonly dialect: Dialect
  readonly index: KeyIndex
  readonly onInvalidPhrases: OnInvalidPhrases
  readonly log: Log
  readonly skipsUnchanged: boolean
}

export interface ReadOptions {
  /** The timeout for a loader function or for importing a catalog module, in milliseconds. */
  readonly limitMs: number
  /**
   * Why the locale is being read. `'on demand'` means the first use of a lazy locale. In that case the file paths were
   * collected some time ago, so they are checked again: a deployment may have moved the files.
   */
  readonly occasion: 'start' | 'reload' | 'on demand'
  /** Aborted when the startup has timed out, so that no further locale is read. */
  readonly signal?: AbortSignal
}

/** The second step of loading a locale: waits for its loader function, then reads its files and stores the phrases. */
export type FinishReading = () => Promise<void>

/**
 * Loads one locale's phrases from its files and its entry in the option `phrases`. Concurrent callers share one load.
 * After a failure, the next call of `begin` tries again.
 */
export class LocaleReader {
  readonly input: LocaleInput
  /** The locale's phrases, or `undefined` until they have loaded. */
  tables: LocaleTables | undefined
  hasLoaderFailed = false
  readonly #context: ReaderContext
  /** During a reload, the phrases that the locale's files had before. Released once the files have been read again. */
  #previousFiles: FileTable | undefined
  #pendingRead: FinishReading | undefined

  constructor (input: LocaleInput, context: ReaderContext, earlier: FileTable | undefined) {
    this.input = input
    this.#context = context
    this.#previousFiles = earlier
  }

  get isInMemory (): boolean {
    return this.input.files.length === 0 && typeof this.input.phrasesOption !== 'function'
  }

  /**
   * Starts the locale's loader function at once, so that the loaders of several locales run in parallel. Returns a
   * function that finishes the load.
   */
  begin (options: ReadOptions): FinishReading {
    if (this.#pendingRead) return this.#pendingRead
    const allowRetry = (): void => {
      if (this.#pendingRead === finish) this.#pendingRead = undefined
    }
    const given = this.#resolvePhrasesOption(options)
    // Catch a failure of the loader function right away, to prevent an unhandled rejection. The code that awaits the
    // loader (`finish`, below) never runs if another locale fails to load first.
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
    this.#pendingRead = finish
    return finish
  }

  async #resolvePhrasesOption ({ limitMs }: ReadOptions): Promise<object | undefined> {
    const { tag, phrasesOption: given } = this.input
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
    const problems: PhraseProblem[] = []
    const files = await this.#readFiles(options, problems)
    const tables = { files, fromOptions: this.#flattenPhrasesOption(given, problems) }
    this.#context.onInvalidPhrases(problems)
    this.tables = tables
    this.#previousFiles = undefined
  }

  #flattenPhrasesOption (given: object | undefined, problems: PhraseProblem[]): PhraseTable {
    if (!given) return PhraseTable.EMPTY
    const { dialect, index } = this.#context
    const table = new PhraseTable(index)
    const locale = this.input.tag
    const onInvalid = (key: string, problem: string): void => { problems.push({ key, locale, problem }) }
    flatten(given, { locale, dialect, onInvalid }, (key, phrase) => { table.set(key, phrase) })
    return table
  }

  async #readFiles ({ limitMs, occasion }: ReadOptions, problems: PhraseProblem[]): Promise<FileTable | undefined> {
    const { tag, files } = this.input
    if (files.length === 0) return undefined
    const { readFileTable, withCurrentPathIfGone } = await import('../files/locale-table.js')
    const context = { ...this.#context, problems, previous: this.#previousFiles }
    const reading = readFileTable(occasion === 'on demand' ? files.map(withCurrentPathIfGone) : files, context)
    const mayHang = files.some(({ format }) => format === 'module')
    return await (mayHang ? withTimeLimit(reading, limitMs, tag, 'its module') : reading)
  }
}

async function callLoader (tag: string, loader: Loader): Promise<unknown> {
  try {
    return await loader()
  } catch (cause) {
    throw new LoadFailed(tag, getThrownMessage(cause), { cause })
  }
}

export const LOAD_LIMIT_MS = 10_000

/** Rejects with `FST_ML_LOAD_FAILED` if a locale's loader or module does not finish within `limitMs`. */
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
