// Parses i18next's references to other phrases, such as `$t(key)`, `$t(role.{{name}})` and
// `$t(cat, {"count": {{n}} })`.
import { toDottedKey, listKeyCandidates, type KeySettings } from '../../keys.js'
import { findPlaceholders, type Tokens } from '../template.js'

export interface Reference {
  readonly start: number
  readonly written: string
  /** The key that the reference points to. It may contain placeholders, as in `role.{{name}}`. */
  readonly name: string
  /** The source text of the JSON options after the key, such as `{"count": 2}`. It is `'{}'` if there are none. */
  readonly options: string
  /** The source text of the formats at the end of the reference, such as `uppercase` in `$t(key, uppercase)`. */
  readonly formats: string
}

const OPENING = '$t('

export function findReferences (text: string): Reference[] {
  const references: Reference[] = []
  for (let start = text.indexOf(OPENING); start !== -1;) {
    const end = findClosingParenthesis(text, start + OPENING.length)
    if (end === undefined) break
    const inside = text.slice(start + OPENING.length, end)
    const name = (/^(?:\{\{[^{}]*\}\}|[^,])*/.exec(inside) as [string] & RegExpExecArray)[0]
    const rest = inside.slice(name.length + 1).trim()
    const options = rest.startsWith('{') ? rest.slice(0, rest.lastIndexOf('}') + 1) : '{}'
    const formats = rest.slice(rest.lastIndexOf('}') + 1)
    const written = text.slice(start, end + 1)
    const wholeName = prependNamespace(name.trim(), options)
    if (name.trim() !== '') references.push({ start, written, name: wholeName, options, formats })
    start = text.indexOf(OPENING, end)
  }
  return references
}

/**
 * Prepends the namespace from a reference's `ns` option, so that `$t(title, {"ns": "shop"})` means `$t(shop:title)`.
 */
function prependNamespace (name: string, options: string): string {
  const namespace = /["']ns["']\s*:\s*["']([^"']+)["']/.exec(options)?.[1]
  return namespace === undefined || name.includes(':') ? name : `${namespace}:${name}`
}

/** Returns the index of the parenthesis that closes a `$t(`. It skips nested pairs and parentheses in double quotes. */
function findClosingParenthesis (text: string, from: number): number | undefined {
  let depth = 1
  let isQuoted = false
  for (let position = from; position < text.length; position++) {
    const character = text[position]
    if (character === '"') isQuoted = !isQuoted
    else if (!isQuoted && character === '(') depth++
    else if (!isQuoted && character === ')' && --depth === 0) return position
  }
  return undefined
}

/**
 * Returns the literal start of a reference's key, such as `role.` for `$t(role.{{name}})`. `isWhole` is true if the key
 * has no placeholder.
 */
export function getLiteralStart ({ name }: Reference, tokens: Tokens): { start: string, isWhole: boolean } {
  const [first] = findPlaceholders(name, tokens)
  return { start: name.slice(0, first?.start), isWhole: first === undefined }
}

/**
 * Lists the catalog keys to try for a reference `$t(name)` that appears in the phrase at `key`.
 *
 * i18next looks for `name` in the namespace of the phrase that contains the reference. Our dotted keys do not show
 * where the namespace ends: `shop.cart.title` could be in the namespace `shop` or `shop/cart`. So for `$t(ok)` in that
 * phrase, the list starts with `ok`, `shop.ok` and `shop.cart.ok`.
 */
export function listReferenceCandidates (name: string, key: string, dialect: KeySettings): string[] {
  const path = toDottedKey(name)
  const inOwnNamespace = [...key.matchAll(/\./g)].map(dot => key.slice(0, dot.index + 1) + path)
  return [...new Set([path, ...inOwnNamespace, ...listKeyCandidates(name, dialect)])]
}
