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
 * Extends the set `keys` with the keys that its phrases refer to. If a phrase contains `$t(cat)`, this adds `cat` and
 * its plural and context variants, such as `cat_one` and `cat_male`. Only keys in `allowed` are added.
 */
export function addReferredKeys (keys: Set<string>, chain: Chain, allowed: string[], dialect: Dialect): void {
  const seenStarts = new Set<string>()
  // Iterating a `Set` also visits the keys added during the loop, so indirect references are followed too.
  for (const key of keys) {
    for (const reference of chain.flatMap(({ phrases }) => findReferences(getPhraseText(phrases.get(key) ?? '')))) {
      const { start, isWhole } = getLiteralStart(reference, dialect.tokens)
      // Work out which keys the `$t()` can point to. `$t(shop:title)` gives a whole key, `shop.title`.
      // `$t(shop:{{name}})` gives only a key prefix, `shop.`, because the value of `name` is not known yet.
      //
      // The `?` stands in for the unknown rest of the key, and is removed afterwards. Without a character after the
      // colon, `listReferenceCandidates` would not convert `shop:` to `shop.`.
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
