import { escapeRegExp } from '../../../../message/escape.js'
import { isComputed, WILDCARD } from '../code/expressions.js'
import { appendToList } from '../key-index.js'

/**
 * Holds a set of exact keys and of key patterns with wildcards, such as `errors.*.title`, and tests keys against them.
 * For speed, a key is tested only against the patterns whose fixed start and end it shares.
 */
export class KeyPatternSet {
  readonly #patterns: ReadonlySet<string>
  /**
   * Indexes the patterns' regular expressions by the text before the first wildcard, then by the text after the last.
   */
  readonly #regExps = new Map<string, Map<string, RegExp[]>>()
  readonly #startLengths = new Set<number>()
  readonly #endLengths = new Set<number>()

  constructor (patterns: readonly string[]) {
    this.#patterns = new Set(patterns)
    for (const pattern of [...this.#patterns].filter(isComputed)) {
      const parts = pattern.split(WILDCARD)
      const [start, end] = [parts[0], parts.at(-1)] as [string, string]
      const byEnd = this.#regExps.get(start) ?? new Map<string, RegExp[]>()
      appendToList(byEnd, end, new RegExp(`^${parts.map(escapeRegExp).join('.*')}$`, 's'))
      this.#regExps.set(start, byEnd)
      this.#startLengths.add(start.length)
      this.#endLengths.add(end.length)
    }
  }

  /** Returns whether the set contains exactly this string, without expanding wildcards. */
  hasExactly (key: string): boolean {
    return this.#patterns.has(key)
  }

  matches (key: string): boolean {
    if (this.hasExactly(key)) return true
    for (const startLength of this.#startLengths) {
      const byEnd = this.#regExps.get(key.slice(0, startLength))
      if (!byEnd) continue
      for (const endLength of this.#endLengths) {
        if (byEnd.get(key.slice(key.length - endLength))?.some(regExp => regExp.test(key))) return true
      }
    }
    return false
  }
}
