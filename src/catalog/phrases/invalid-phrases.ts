// Implements the option `invalidPhrases`: phrases that do not parse either fail the load, or are logged and skipped.
import { InvalidFile, InvalidPhrase } from '../../common/error-codes.js'
import type { CatalogSettings, Log } from '../options/settings.js'

export interface PhraseProblem {
  readonly key: string
  readonly locale: string
  /** What is wrong, such as "is not valid ICU". It completes the sentence 'The phrase "x" of the locale "en" …'. */
  readonly problem: string
  readonly file?: string
  readonly line?: number
}

/** Receives all invalid phrases of one locale. If it throws, the load fails. If it returns, the phrases are skipped. */
export type OnInvalidPhrases = (problems: readonly PhraseProblem[]) => void

/** An internal error that carries one locale's invalid phrases to `runAllReads`, which combines all locales' lists. */
class InvalidPhrasesError extends Error {
  readonly problems: readonly PhraseProblem[]

  constructor (problems: readonly PhraseProblem[]) {
    super('Invalid phrases')
    this.problems = problems
  }
}

const REMEDY = "To leave out what does not parse and serve the rest, set invalidPhrases: 'skip'"

export function createInvalidPhraseHandler ({ invalidPhrases }: CatalogSettings, log: Log): OnInvalidPhrases {
  return problems => {
    if (invalidPhrases !== 'skip' && problems.length > 0) throw new InvalidPhrasesError(problems)
    for (const invalid of problems) log.warn(invalid, `${describeWithLocation(invalid)} It is treated as missing.`)
  }
}

/**
 * Runs the loading steps in sequence, and continues after a step that finds invalid phrases. At the end it throws one
 * error that lists the invalid phrases of all steps. Any other error is thrown at once.
 */
export async function runAllReads (steps: ReadonlyArray<() => Promise<void>>): Promise<void> {
  let problems: PhraseProblem[] = []
  for (const step of steps) {
    await step().catch((error: unknown) => {
      if (!(error instanceof InvalidPhrasesError)) throw error
      problems = problems.concat(error.problems)
    })
  }
  const [first, ...others] = problems
  if (first) throw createCombinedError(first, others)
}

function createCombinedError (first: PhraseProblem, others: readonly PhraseProblem[]): Error {
  const { key, locale, problem, file, line } = first
  const ending = [...others.map(describeWithLocation), REMEDY].join('\n')
  if (file === undefined) return new InvalidPhrase(key, locale, `${problem}.\n${ending}`)
  return new InvalidFile(file, line, `${describePhraseProblem(first)}\n${ending}.`)
}

function describeWithLocation (invalid: PhraseProblem): string {
  const place = [invalid.file, invalid.line].filter(Boolean).join(':')
  return place === '' ? describePhraseProblem(invalid) : `${place}: ${describePhraseProblem(invalid)}`
}

export function describePhraseProblem ({ key, locale, problem }: PhraseProblem): string {
  return `The phrase "${key}" of the locale "${locale}" ${problem}.`
}
