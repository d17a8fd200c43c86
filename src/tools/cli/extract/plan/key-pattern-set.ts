import { escapeRegExp } from '../../../../message/escape.js'
import { isComputed, WILDCARD } from '../code/expressions.js'
import { appendToList } from '../key-index.js'

/**
 * Tests keys against a set of exact keys and wildcard patterns. With `*` standing for `WILDCARD`, the pattern
 * `errors.*.title` matches the key `errors.404.title`. For speed, that pattern is tried only on keys that start with
 * `errors.` and end with `.title`.
 */
export class KeyPatternSet {
  readonly #patterns: ReadonlySet<string>
  /**
   * Holds each pattern's regular expression, indexed by the pattern's fixed start and then by its fixed end. The one
   * for `errors.*.title` is in `#regExps.get('errors.').get('.title')`.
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
