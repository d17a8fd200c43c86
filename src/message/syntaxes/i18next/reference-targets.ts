// Finds the keys that i18next's `$t(key)` references point to, by reading the phrases without rendering them.
import { getPhraseText } from '../../message.js'
import { splitFormKey } from '../../plurals/named-forms.js'
import type { Chain } from '../../translator.js'
import type { Dialect, StaticReference } from '../dialect.js'
import { findReferences, getLiteralStart, listReferenceCandidates } from './references.js'

export function findStaticReferences (key: string, text: string, dialect: Dialect): StaticReference[] {
  const references = findReferences(text).filter(reference => getLiteralStart(reference, dialect.tokens).isWhole)
  return references.map(({ name, options }) => ({
    name,
    candidates: listReferenceCandidates(name, key, dialect),
    hasContext: options.includes('context'),
    hasDefaultText: options.includes('defaultValue')
  }))
}

/**
 * Extends `keys` with the keys that their phrases refer to with `$t()`, including the plural and context variants of
 * those keys. Only keys in `allowed` are added.
 */
export function addReferredKeys (keys: Set<string>, chain: Chain, allowed: string[], dialect: Dialect): void {
  const seenStarts = new Set<string>()
  // Iterating a `Set` also visits the keys added during the loop, so indirect references are followed too.
  for (const key of keys) {
    for (const reference of chain.flatMap(({ phrases }) => findReferences(getPhraseText(phrases.get(key) ?? '')))) {
      const { start, isWhole } = getLiteralStart(reference, dialect.tokens)
      // For a dynamic name such as `$t(shop:{{name}})`, find the key prefixes that it can reach. `shop:` is parsed as a
      // namespace only if a character follows it, so append a dummy `?` and remove it afterwards.
      const targets = isWhole
        ? listReferenceCandidates(start, key, dialect)
        : listReferenceCandidates(`${start}?`, key, dialect).map(target => target.slice(0, -1))
      for (const target of targets.filter(target => !seenStarts.has(`${String(isWhole)} ${target}`))) {
        seenStarts.add(`${String(isWhole)} ${target}`)
        const isNeeded = (other: string): boolean => isWhole ? isVariantOf(other, target) : other.startsWith(target)
        for (const needed of allowed.filter(isNeeded)) keys.add(needed)
      }
    }
  }
}

function isVariantOf (key: string, target: string): boolean {
  if (!key.startsWith(target)) return false
  return key === target || key[target.length] === '_' || splitFormKey(key)?.base === target
}
