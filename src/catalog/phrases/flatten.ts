import { InvalidPhrase } from '../../common/error-codes.js'
import { FORM_DELIMITER, type StoredPhrase, type Untranslated } from '../../message/message.js'
import type { Dialect } from '../../message/syntaxes/dialect.js'
import { findSyntaxProblem } from '../options/dialects.js'
import { isModule, isRecord } from '../../common/option-checks.js'

export const MAX_DEPTH = 64
/**
 * The maximum length of the key of a group of phrases, such as `shop.cart` in `shop.cart.title`.
 * Without a limit, a huge group key would make every key in that group huge. V8 hashes a huge string by its length
 * alone, so many of those keys would collide and slow down the `Map` of phrases.
 */
export const MAX_GROUP_KEY_LENGTH = 10_000
export const GROUP_KEY_TOO_LONG = `holds phrases under a key of over ${MAX_GROUP_KEY_LENGTH} characters. Shorten it`

export interface FlattenContext {
  readonly locale: string
  readonly dialect: Dialect
  /** A prefix for every key. With `shop`, the key `title` becomes `shop.title`. */
  readonly prefix?: string
  /** Called for each phrase that does not parse. Without this callback, such a phrase throws. */
  readonly onInvalid?: (key: string, problem: string, phrase: StoredPhrase) => void
}

/** Receives a flattened phrase. If the phrase is written as an object, such as `{ $icu }`, `holder` is that object. */
type AddPhrase = (key: string, phrase: StoredPhrase, holder?: object) => void

/**
 * Returns the fields that hold the text of a phrase that is written as an object. Returns `undefined` if the object is
 * a group of phrases instead.
 * - `{ $icu: 'Hi' }` gives `['$icu']`.
 * - `{ value: 'Hi', locations: [] }` gives `['value']`. The `locations` list marks the object as a single phrase.
 * - `{ value: 'Hi' }` gives `undefined`. It is a group with one key, named `value`.
 */
export function findTextFields (has: (field: string) => boolean, hasLocationsList: boolean): string[] | undefined {
  if (has('$icu')) return ['$icu']
  if (!hasLocationsList) return undefined
  if (has('single_value') && has('plural_value')) return ['single_value', 'plural_value']
  return has('value') ? ['value'] : undefined
}

export function joinTextFields (fields: string[], texts: Array<string | Untranslated>): StoredPhrase {
  if (texts.every(text => text === null)) return null
  const text = texts.filter(Boolean).join(` ${FORM_DELIMITER} `)
  return fields[0] === '$icu' ? { $icu: text } : text
}

/**
 * Calls `add` for each phrase in a nested object, with its dotted key: `{ a: { b: 'Hi' } }` gives `a.b`. Throws for a
 * value that cannot be a phrase, such as a function, and for a cycle.
 */
export function flatten (phrases: object, context: FlattenContext, add: AddPhrase): void {
  const { locale, dialect, prefix, onInvalid } = context
  const ancestors: object[] = []

  function toText (value: unknown, key: string): string | Untranslated {
    if (typeof value === 'string') return value
    if (value == null) return null
    if (typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint') return String(value)
    const kind = Object.prototype.toString.call(value).slice('[object '.length, -1).toLowerCase()
    throw new InvalidPhrase(key, locale, `is of the type ${kind}. Give it text, or an object of phrases`)
  }

  function addChecked (key: string, phrase: StoredPhrase, holder?: object): void {
    const problem = findSyntaxProblem(phrase, dialect)
    if (problem === undefined) add(key, phrase, holder)
    else if (onInvalid) onInvalid(key, problem, phrase)
    else throw new InvalidPhrase(key, locale, problem)
  }

  function visit (value: unknown, key: string): void {
    const isGroup = typeof value === 'object' && (isRecord(value) || Array.isArray(value))
    if (!isGroup) {
      addChecked(key, toText(value, key))
      return
    }
    const group = value as Record<string, unknown>
    const fields = findTextFields(field => Object.hasOwn(group, field), Array.isArray(group.locations))
    if (fields) {
      addChecked(key, joinTextFields(fields, fields.map(field => toText(group[field], key))), group)
      return
    }
    if (ancestors.includes(group)) throw new InvalidPhrase(key, locale, 'contains itself. Remove the cycle')
    if (ancestors.length === MAX_DEPTH) {
      throw new InvalidPhrase(key, locale, `is more than ${MAX_DEPTH} levels deep. Flatten it`)
    }
    if (key.length > MAX_GROUP_KEY_LENGTH) throw new InvalidPhrase(`${key.slice(0, 40)}…`, locale, GROUP_KEY_TOO_LONG)
    visitGroup(group, key + '.')
  }

  function visitGroup (group: Record<string, unknown>, keyStart: string): void {
    ancestors.push(group)
    for (const name of Object.keys(group)) visit(group[name], keyStart + name)
    ancestors.pop()
  }

  visitGroup(phrases as Record<string, unknown>, prefix ? prefix + '.' : '')
}

/** Returns the phrases that a module exports as `phrases` or `default`. Any other value is returned unchanged. */
export function unwrapModule (value: unknown): unknown {
  if (!isRecord(value)) return value
  const isExports = isModule(value) || value.__esModule === true
  const looksLikeExports = Object.keys(value).every(name => name === 'default' || name === 'phrases')
  if (!isExports && !looksLikeExports) return value

  const exported = [value.phrases, value.default].find(isRecord)
  // Importing a CommonJS module puts its `exports` object under `default`, so the result may need unwrapping again.
  if (isExports) return unwrapModule(exported)
  return exported ?? value
}
