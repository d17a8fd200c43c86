// The keys that belong with a key, for those who send a part of a catalog elsewhere.
import { phraseText } from '../../message.js'
import { splitFormKey } from '../../plurals/named-forms.js'
import type { Chain } from '../../translator.js'
import type { Dialect } from '../compile.js'
import { i18nextTokens } from './compile.js'
import { findReferences, fixedStartOf, referenceCandidates } from './references.js'

/** `cat` for `cat_plural`, `cat_0` and `cat_ordinal_one`. */
export function withoutPluralEnding (key: string): string {
  return key.replace(/_(plural|[0-5]|ordinal_[a-z]+)$/, '')
}

/** Whether `step_0` or `step_1` is a plural of version 3 depends on the fallbacks too. */
export function dependsOnFallbacks (key: string): boolean {
  return /_[01]$/.test(key)
}

/** The targets of `$t()` come along with their plurals and contexts, if they are allowed themselves. */
export function addReferredKeys (keys: Set<string>, chain: Chain, allowed: string[], dialect: Dialect): void {
  const tokens = i18nextTokens(dialect.interpolation)
  const seenStarts = new Set<string>()
  // A set also visits what is added while it is walked.
  for (const key of keys) {
    for (const reference of chain.flatMap(({ phrases }) => findReferences(phraseText(phrases.get(key) ?? '')))) {
      const { start, isWhole } = fixedStartOf(reference, tokens)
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
