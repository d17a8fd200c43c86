// What a key translates.
import { isFilled, type Phrase } from '../../../../message/message.js'
import { ORDINAL_SUFFIX, stripOrdinalSuffix } from '../../../../message/plurals/form-suffixes.js'
import { referencePhrases } from '../reference.js'
import type { Comparison } from './comparison.js'
import { withoutContext } from './contexts.js'
import { formAt, keysOf, ofDefault } from './forms.js'

/** The phrases of the default locale that a key translates: its own, or all forms of its plural. */
export function originalsOf (key: string, comparison: Comparison): Phrase[] {
  const { dialect, reference } = comparison
  if (dialect.suffixes) {
    const originals = originalKeys(key, comparison).map(one => reference.phrases.get(one)).filter(isFilled)
    if (originals.length > 0) return originals
  }
  return referencePhrases(reference, key)
}

/** A language may need an ordinal or a context where the default has a plain phrase, and the other way round. */
export function originalKeys (key: string, comparison: Comparison): string[] {
  const base = formAt(key, comparison)?.base ?? key
  for (const candidate of [base, plainKeyOf(base, comparison), base + ORDINAL_SUFFIX]) {
    const keys = candidate === undefined ? [] : keysOf(candidate, ofDefault(comparison))
    if (keys.length > 0) return keys
  }
  return []
}

/** The key whose phrase answers for an ordinal or a context that a locale does not have. */
export function plainKeyOf (base: string, comparison: Comparison): string | undefined {
  const isOrdinal = comparison.dialect.suffixes !== undefined && base.endsWith(ORDINAL_SUFFIX)
  return isOrdinal ? stripOrdinalSuffix(base) : withoutContext(base, comparison)
}

/** The one original that is closest to a key. A form that the default locale lacks, such as `few`, gets its last. */
export function modelOf (key: string, originals: readonly Phrase[], comparison: Comparison): Phrase | undefined {
  const counterpart = comparison.reference.phrases.get(key)
  if (isFilled(counterpart)) return counterpart
  const form = formAt(key, comparison)
  const isOldSingular = form?.category === 'one' && (form.style === 'numbered' || form.style === 'paired')
  return originals.at(isOldSingular ? 0 : -1)
}

/** The default locale's phrases for the same key in any context, or none. */
export function otherContextsOf (key: string, comparison: Comparison): Phrase[] {
  const { phrases } = comparison.reference
  function stemOf (one: string, within: Comparison): string {
    const base = formAt(one, within)?.base ?? one
    return withoutContext(base, within) ?? base
  }
  if (!comparison.dialect.suffixes) return []
  const stem = stemOf(key, comparison)
  const keys = [...phrases.keys()].filter(one => one.startsWith(stem) && stemOf(one, ofDefault(comparison)) === stem)
  return keys.map(one => phrases.get(one)).filter(isFilled)
}
