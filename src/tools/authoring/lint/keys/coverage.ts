// How much of the default locale another has translated. `polylingual check` and the editor both count here.
import { isFilled, type LocaleCatalog } from '../../../../message/message.js'
import { type Comparison, isMetadata } from './comparison.js'
import { withoutContext } from './contexts.js'
import { formAt, keysOf, ofDefault } from './forms.js'
import { originalsOf, plainKeyOf } from './originals.js'

export interface ComparisonWithParents extends Comparison {
  /** The locales of its own language that a regional one takes phrases from. */
  readonly parents: readonly LocaleCatalog[]
}

export interface Tally {
  readonly translated: number
  readonly total: number
}

export function tallyOf (comparison: ComparisonWithParents): Tally {
  const keys = keysToTranslate(comparison)
  return { translated: keys.filter(key => isCovered(key, comparison)).length, total: keys.length }
}

/** Whether the locale or one of its parents translates a counted key. */
export function isCovered (key: string, comparison: ComparisonWithParents): boolean {
  return [comparison.own, ...comparison.parents].some(own => translates(key, { ...comparison, own }))
}

export function translates (key: string, comparison: Comparison): boolean {
  const keys = keysOf(key, comparison)
  // A plain phrase stands for an ordinal, unless it translates a plain original.
  const plainKey = plainKeyOf(key, comparison)
  if (plainKey !== undefined && keysOf(plainKey, ofDefault(comparison)).length === 0) keys.push(plainKey)
  return keys.some(one => isFilled(comparison.own.phrases.get(one)))
}

export function keysToTranslate (comparison: Comparison): string[] {
  const { own, reference } = comparison
  const inDefault = ofDefault(comparison)
  const keys = new Set<string>()
  for (const key of reference.phrases.keys()) {
    // What is blank in the default cannot be translated yet.
    if (isMetadata(key) || (own !== reference && !isFilled(reference.phrases.get(key)))) continue
    keys.add(countedKeyOf(key, inDefault))
  }
  return [...keys]
}

/** A key counts once, however many forms and contexts the language has for it: `cat_male_one` counts as `cat`. */
export function countedKeyOf (key: string, comparison: Comparison): string {
  const base = formAt(key, comparison)?.base ?? key
  return withoutContext(base, comparison) ?? base
}

/** Whether a key that the locale has is blank, and should not be. */
export function awaitsText (key: string, comparison: Comparison): boolean {
  const { own, reference } = comparison
  const phrase = own.phrases.get(key)
  // As in `months: [null, January, …]`.
  const padsList = phrase === null && key.endsWith('.0') && isFilled(own.phrases.get(`${key.slice(0, -1)}1`))
  if (padsList || isFilled(phrase)) return false
  // A blank that the default locale has too is reported only there.
  return own === reference || originalsOf(key, comparison).length > 0
}
