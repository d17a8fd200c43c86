// Finds the keys that `$t()` references lead to, without rendering anything.
import { phraseText } from '../../message.js'
import { splitFormKey } from '../../plurals/named-forms.js'
import type { Chain } from '../../translator.js'
import type { Dialect, StaticReference } from '../dialect.js'
import { findReferences, fixedStartOf, referenceCandidates } from './references.js'

export function findStaticReferences (key: string, text: string, dialect: Dialect): StaticReference[] {
  const references = findReferences(text).filter(reference => fixedStartOf(reference, dialect.tokens).isWhole)
  return references.map(({ name, options }) => ({
    name,
    candidates: referenceCandidates(name, key, dialect),
    hasContext: options.includes('context'),
    hasDefaultText: options.includes('defaultValue')
  }))
}

/** The targets of `$t()` come along with their plurals and contexts, if they are allowed themselves. */
export function addReferredKeys (keys: Set<string>, chain: Chain, allowed: string[], dialect: Dialect): void {
  const seenStarts = new Set<string>()
  // A set also visits what is added while it is walked.
  for (const key of keys) {
    for (const reference of chain.flatMap(({ phrases }) => findReferences(phraseText(phrases.get(key) ?? '')))) {
      const { start, isWhole } = fixedStartOf(reference, dialect.tokens)
      // `$t(shop:{{name}})` starts with `shop:`, which is a namespace only if something follows. `?` stands in for it.
      const targets = isWhole
        ? referenceCandidates(start, key, dialect)
        : referenceCandidates(`${start}?`, key, dialect).map(target => target.slice(0, -1))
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
