// `$t(key)`, `$t(role.{{name}})` and `$t(cat, {"count": {{n}} })`.
import { dottedKey, keyCandidates, type KeySettings } from '../../keys.js'
import { findPlaceholders, type Tokens } from '../template.js'

export interface Reference {
  readonly start: number
  readonly written: string
  /** It may hold placeholders. */
  readonly name: string
  /** The object after the name as it was written, or `'{}'`. */
  readonly options: string
  /** What follows the options, or stands in their place. */
  readonly formats: string
}

const OPENING = '$t('

export function findReferences (text: string): Reference[] {
  const references: Reference[] = []
  for (let start = text.indexOf(OPENING); start !== -1;) {
    const end = closingBracket(text, start + OPENING.length)
    if (end === undefined) break
    const inside = text.slice(start + OPENING.length, end)
    const name = (/^(?:\{\{[^{}]*\}\}|[^,])*/.exec(inside) as [string] & RegExpExecArray)[0]
    const rest = inside.slice(name.length + 1).trim()
    const options = rest.startsWith('{') ? rest.slice(0, rest.lastIndexOf('}') + 1) : '{}'
    const formats = rest.slice(rest.lastIndexOf('}') + 1)
    const written = text.slice(start, end + 1)
    const wholeName = inNamespace(name.trim(), options)
    if (name.trim() !== '') references.push({ start, written, name: wholeName, options, formats })
    start = text.indexOf(OPENING, end)
  }
  return references
}

/** `$t(title, {"ns": "shop"})` means `$t(shop:title)`. */
function inNamespace (name: string, options: string): string {
  const namespace = /["']ns["']\s*:\s*["']([^"']+)["']/.exec(options)?.[1]
  return namespace === undefined || name.includes(':') ? name : `${namespace}:${name}`
}

/** Brackets may nest, and those inside the options' double quotes do not count. */
function closingBracket (text: string, from: number): number | undefined {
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

/** The part of a reference's name before its first placeholder, and whether that is the whole name. */
export function fixedStartOf ({ name }: Reference, tokens: Tokens): { start: string, isWhole: boolean } {
  const [first] = findPlaceholders(name, tokens)
  return { start: name.slice(0, first?.start), isWhole: first === undefined }
}

/**
 * The keys that `$t(name)` may mean in the phrase at `key`. i18next reads the name within the phrase's
 * namespace, which here is some start of its key.
 */
export function referenceCandidates (name: string, key: string, dialect: KeySettings): string[] {
  const path = dottedKey(name)
  const inOwnNamespace = [...key.matchAll(/\./g)].map(dot => key.slice(0, dot.index + 1) + path)
  return [...new Set([path, ...inOwnNamespace, ...keyCandidates(name, dialect)])]
}
