import { nest, type Tree } from '../../message/keys.js'
import { isFilled, type LocaleCatalog, phraseText } from '../../message/message.js'

/** Each key's text from the first locale of the chain that has one. */
export function textsOf (chain: readonly LocaleCatalog[]): Map<string, string> {
  const texts = new Map<string, string>()
  for (const { phrases } of chain) {
    for (const key of phrases.keys()) {
      const phrase = phrases.get(key)
      if (!texts.get(key)) texts.set(key, isFilled(phrase) ? phraseText(phrase) : '')
    }
  }
  return texts
}

export function buildDictionary (chain: readonly LocaleCatalog[]): object {
  return freeze(nest(textsOf(chain)))
}

function freeze (tree: Tree<string>): object {
  const members = [...tree].map(([name, member]) =>
    [name, typeof member === 'string' ? member : freeze(member)] as const)
  const isList = tree.size > 0 && members.every((_, position) => tree.has(String(position)))
  const group = Object.fromEntries(members)
  // Without a prototype, `constructor` is a key like any other.
  return Object.freeze(isList ? Object.values(group) : Object.setPrototypeOf(group, null) as object)
}
