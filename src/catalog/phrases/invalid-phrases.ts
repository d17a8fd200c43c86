// Implements the option `invalidPhrases`: phrases that do not parse either fail the load, or are logged and skipped.
import { InvalidFile, InvalidPhrase } from '../../common/error-codes.js'
import type { CatalogSettings, Log } from '../options/settings.js'

export interface PhraseFault {
  readonly key: string
  readonly locale: string
  /** What is wrong, such as "is not valid ICU". It completes the sentence 'The phrase "x" of the locale "en" …'. */
  readonly problem: string
  readonly file?: string
  readonly line?: number
}

/** Receives all invalid phrases of one locale. It either throws, or returns so that those phrases are skipped. */
export type OnFaults = (faults: readonly PhraseFault[]) => void

/** An internal error that carries one locale's invalid phrases to `runAllReads`, which combines all locales' lists. */
class Faults extends Error {
  readonly faults: readonly PhraseFault[]

  constructor (faults: readonly PhraseFault[]) {
    super('Invalid phrases')
    this.faults = faults
  }
}

const REMEDY = "To leave out what does not parse and serve the rest, set invalidPhrases: 'skip'"

export function faultHandler ({ invalidPhrases }: CatalogSettings, log: Log): OnFaults {
  return faults => {
    if (invalidPhrases !== 'skip' && faults.length > 0) throw new Faults(faults)
    for (const fault of faults) log.warn(fault, `${withPlace(fault)} It is treated as missing.`)
  }
}

/**
 * Runs the loading steps in sequence, and continues after a step that finds invalid phrases. At the end it throws one
 * error that lists the invalid phrases of all steps. Any other error is thrown at once.
 */
export async function finishAll (steps: ReadonlyArray<() => Promise<void>>): Promise<void> {
  let faults: PhraseFault[] = []
  for (const step of steps) {
    await step().catch((error: unknown) => {
      if (!(error instanceof Faults)) throw error
      faults = faults.concat(error.faults)
    })
  }
  const [first, ...others] = faults
  if (first) throw errorFor(first, others)
}

function errorFor (first: PhraseFault, others: readonly PhraseFault[]): Error {
  const { key, locale, problem, file, line } = first
  const ending = [...others.map(withPlace), REMEDY].join('\n')
  if (file === undefined) return new InvalidPhrase(key, locale, `${problem}.\n${ending}`)
  return new InvalidFile(file, line, `${sentenceOf(first)}\n${ending}.`)
}

function withPlace (fault: PhraseFault): string {
  const place = [fault.file, fault.line].filter(Boolean).join(':')
  return place === '' ? sentenceOf(fault) : `${place}: ${sentenceOf(fault)}`
}

export function sentenceOf ({ key, locale, problem }: PhraseFault): string {
  return `The phrase "${key}" of the locale "${locale}" ${problem}.`
}
