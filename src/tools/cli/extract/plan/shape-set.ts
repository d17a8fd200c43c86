import { escapeRegExp } from '../../../../message/escape.js'
import { ANY_TEXT, isComputed } from '../code/expressions.js'
import { addTo } from '../key-index.js'

/** Tells whether a key has one of many shapes. Only those that start and end as the key does are tried. */
export class ShapeSet {
  readonly #shapes: ReadonlySet<string>
  /** By the text before their first computed part, then by the text after their last. */
  readonly #patterns = new Map<string, Map<string, RegExp[]>>()
  readonly #startLengths = new Set<number>()
  readonly #endLengths = new Set<number>()

  constructor (shapes: readonly string[]) {
    this.#shapes = new Set(shapes)
    for (const shape of [...this.#shapes].filter(isComputed)) {
      const parts = shape.split(ANY_TEXT)
      const [start, end] = [parts[0], parts.at(-1)] as [string, string]
      const byEnd = this.#patterns.get(start) ?? new Map<string, RegExp[]>()
      addTo(byEnd, end, new RegExp(`^${parts.map(escapeRegExp).join('.*')}$`, 's'))
      this.#patterns.set(start, byEnd)
      this.#startLengths.add(start.length)
      this.#endLengths.add(end.length)
    }
  }

  /** Whether the key is written out. */
  names (key: string): boolean {
    return this.#shapes.has(key)
  }

  matches (key: string): boolean {
    if (this.names(key)) return true
    for (const startLength of this.#startLengths) {
      const byEnd = this.#patterns.get(key.slice(0, startLength))
      if (!byEnd) continue
      for (const endLength of this.#endLengths) {
        if (byEnd.get(key.slice(key.length - endLength))?.some(pattern => pattern.test(key))) return true
      }
    }
    return false
  }
}
