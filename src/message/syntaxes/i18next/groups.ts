// For `returnObjects` and `joinArrays`: the objects and arrays that a catalog's dotted keys came from.
import { isFilled, type LocaleCatalog } from '../../message.js'
import type { Values } from '../../values.js'
import { allSuffixes } from './suffixes.js'
import { withVersion4Keys } from './version-3.js'

export interface Group {
  readonly key: string
  /** The whole keys of the phrases below it. */
  readonly members: readonly string[]
}

/** Catalogs nest no deeper, but a sentence as a key may have any number of dots. */
const MAX_NAMES = 65

export class Groups {
  readonly #catalog: LocaleCatalog
  readonly #members = new Map<string, string[]>()
  /** Each group's key as its own phrase, so that `list_other` finds version 3's `list_plural`. */
  readonly #keys: LocaleCatalog

  constructor (catalog: LocaleCatalog) {
    this.#catalog = catalog
    for (const key of catalog.phrases.keys()) this.#add(key)
    const phrases = { get: (key: string) => this.#members.has(key) ? key : undefined, keys: catalog.phrases.keys }
    this.#keys = withVersion4Keys({ language: catalog.language, phrases }, [])
  }

  /** Whether any phrase stands below a dotted key. */
  has (key: string): boolean {
    return this.#members.has(key)
  }

  /** The group that a call means, or `'phrase'` if it means one text of this catalog. */
  find (key: string, values: Values): Group | 'phrase' | undefined {
    const { language, phrases } = this.#catalog
    // As for phrases, `other` serves a count that has no form of its own.
    for (const suffix of [...allSuffixes(values, language), ...values.count === undefined ? [] : ['_other']]) {
      const found = this.#keys.phrases.get(key + suffix) as string | undefined
      if (found !== undefined) return { key: found, members: this.#members.get(found) as string[] }
      if (isFilled(phrases.get(key + suffix))) return 'phrase'
    }
    return undefined
  }

  #add (key: string): void {
    const names = key.split('.', MAX_NAMES)
    for (let depth = 1; depth < names.length; depth++) {
      const group = names.slice(0, depth).join('.')
      const members = this.#members.get(group) ?? []
      members.push(key)
      this.#members.set(group, members)
    }
  }
}

/** A copy of a call's `defaultValue`, with each text in it rendered. It may be a client's, and nest without end. */
export function mapTexts (value: unknown, render: (text: string) => string, depth = MAX_NAMES): unknown {
  if (typeof value === 'string') return render(value)
  if (typeof value !== 'object' || value === null) return value
  if (depth === 0) return undefined
  const inner = (member: unknown): unknown => mapTexts(member, render, depth - 1)
  if (Array.isArray(value)) return value.map(inner)
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, inner(member)]))
}
