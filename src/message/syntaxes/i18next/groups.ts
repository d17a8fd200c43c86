// Supports i18next's `returnObjects` and `joinArrays` options. Catalogs are stored as flat dotted keys, so this file
// finds the "groups": the nested objects and arrays that those keys came from.
import { isFilled, type LocaleCatalog } from '../../message.js'
import type { Values } from '../../values.js'
import { listCallSuffixes } from './suffixes.js'
import { withVersion4Keys } from './version-3.js'

export interface NestedGroup {
  readonly key: string
  /** The full keys of all phrases in the group, such as `menu.open` and `menu.file.save` for the group `menu`. */
  readonly members: readonly string[]
}

/**
 * The maximum number of dot-separated segments to index in one key. Nested objects in a catalog never produce more
 * segments. The limit is for sentences that are used as keys, which can contain any number of dots.
 */
const MAX_KEY_SEGMENTS = 65

/** Indexes a catalog's keys by their dotted prefixes, so that `menu` finds `menu.open` and `menu.close`. */
export class Groups {
  readonly #catalog: LocaleCatalog
  readonly #members = new Map<string, string[]>()
  /**
   * Finds the key at which a group is really stored. For example, looking up `list_other` gives `'list_plural'` if the
   * catalog uses i18next's older plural suffixes.
   *
   * This is a fake catalog, in which each group's key is also its text. That lets us reuse `withVersion4Keys`, which
   * converts the suffixes but accepts only a catalog.
   */
  readonly #keys: LocaleCatalog

  constructor (catalog: LocaleCatalog) {
    this.#catalog = catalog
    for (const key of catalog.phrases.keys()) this.#add(key)
    const phrases = { get: (key: string) => this.#members.has(key) ? key : undefined, keys: catalog.phrases.keys }
    this.#keys = withVersion4Keys({ language: catalog.language, phrases }, [])
  }

  /** Whether `key` is a group, which means that at least one phrase has a key that starts with `key` and a dot. */
  has (key: string): boolean {
    return this.#members.has(key)
  }

  /**
   * Finds the nested object or array stored at `key`. The `context` and `count` in `values` add suffixes to try first,
   * as in `menu_male` or `menu_one`. Returns `'phrase'` if a single phrase is found instead, and `undefined` if nothing
   * is found.
   */
  find (key: string, values: Values): NestedGroup | 'phrase' | undefined {
    const { language, phrases } = this.#catalog
    // If the call has a count, add `_other` as the last suffix to try. A missing `list_few` then falls back to
    // `list_other`, just as a missing plural form of a single phrase does.
    for (const suffix of [...listCallSuffixes(values, language), ...values.count === undefined ? [] : ['_other']]) {
      const found = this.#keys.phrases.get(key + suffix) as string | undefined
      if (found !== undefined) return { key: found, members: this.#members.get(found) as string[] }
      if (isFilled(phrases.get(key + suffix))) return 'phrase'
    }
    return undefined
  }

  #add (key: string): void {
    const names = key.split('.', MAX_KEY_SEGMENTS)
    for (let depth = 1; depth < names.length; depth++) {
      const group = names.slice(0, depth).join('.')
      const members = this.#members.get(group) ?? []
      members.push(key)
      this.#members.set(group, members)
    }
  }
}

/**
 * Deep-copies an object or array passed as `defaultValue`, and renders each string in it. The depth is limited because
 * the value may come from a client.
 */
export function mapTexts (value: unknown, render: (text: string) => string, depth = MAX_KEY_SEGMENTS): unknown {
  if (typeof value === 'string') return render(value)
  if (typeof value !== 'object' || value === null) return value
  if (depth === 0) return undefined
  const mapMember = (member: unknown): unknown => mapTexts(member, render, depth - 1)
  if (Array.isArray(value)) return value.map(mapMember)
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, mapMember(member)]))
}
