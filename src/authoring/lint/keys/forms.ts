// Which plural a key is a form of, in every spelling that its syntax has.
import type { LocaleCatalog } from '../../../message/message.js'
import type { Category } from '../../../message/plurals/language.js'
import { namedForms, splitFormKey } from '../../../message/plurals/named-forms.js'
import { numberedCategories, version3Key } from '../../../message/syntaxes/i18next/version-3.js'
import { mentionsCount, pluralOf } from '../reference.js'
import type { Comparison } from './comparison.js'

export interface Form {
  /** `cat` of `cat_plural`, and `place_ordinal` of `place_ordinal_two`. */
  readonly base: string
  readonly category: Category
  /** `cat_one`, `place_ordinal_one`, `cat` with `cat_plural`, or `cat_0`. */
  readonly style: 'named' | 'ordinal' | 'paired' | 'numbered'
}

export const ORDINAL = '_ordinal'
export const PLURAL = '_plural'
const NUMBERED_KEY = /^(.+)_(\d)$/s

export function formAt (key: string, comparison: Comparison): Form | undefined {
  const { dialect, own, reference } = comparison
  const special = dialect.syntax === 'i18next' ? i18nextForm(key, comparison) : undefined
  if (special) return special
  const named = pluralOf(key, own, reference)
  return named && { ...named, style: 'named' }
}

function i18nextForm (key: string, comparison: Comparison): Form | undefined {
  const { own, reference } = comparison
  const named = splitFormKey(key)
  if (named?.separator === '_') {
    if (named.base.endsWith(ORDINAL)) return { ...named, style: 'ordinal' }
    if (has(reference, named.base + PLURAL)) return { ...named, style: 'named' }
  }
  if (key.endsWith(PLURAL)) {
    const base = key.slice(0, -PLURAL.length)
    return isPaired(base, comparison) ? { base, category: 'other', style: 'paired' } : undefined
  }
  if (has(own, key + PLURAL) || has(reference, key + PLURAL)) return { base: key, category: 'one', style: 'paired' }
  return numberedForm(key, comparison)
}

/** The app itself chooses between `x_singular` and `x_plural`. And a lone `noun_plural` with no count is a word. */
function isPaired (base: string, { own, reference }: Comparison): boolean {
  const catalogs = [own, reference]
  const hasOtherForm = (catalog: LocaleCatalog): boolean =>
    has(catalog, base) || has(catalog, `${base}_0`) || namedForms(catalog, base).size > 0
  if (catalogs.some(hasOtherForm)) return true
  return !has(reference, `${base}_singular`) && catalogs.some(catalog => mentionsCount(catalog, base + PLURAL))
}

function numberedForm (key: string, { own, reference }: Comparison): Form | undefined {
  const [, base, position] = NUMBERED_KEY.exec(key) ?? []
  if (base === undefined) return undefined
  const category = numberedCategories(own.language)[Number(position)]
  if (category === undefined) return undefined
  const isPluralInDefault = has(reference, base + PLURAL) || namedForms(reference, base).has('other')
  const isForm = (isPluralInDefault && !has(reference, key)) ||
    [own, reference].some(catalog => version3Key(catalog, base, 'other', [own, reference])?.match(NUMBERED_KEY))
  return isForm ? { base, category, style: 'numbered' } : undefined
}

/** The keys, blank or not, under which a locale has a phrase or the forms of a plural. The general form comes last. */
export function keysOf (base: string, comparison: Comparison): string[] {
  const { own, dialect } = comparison
  const keys = [base, ...namedForms(own, base).values()]
  if (dialect.syntax === 'i18next') {
    keys.push(base + PLURAL)
    const mayBeNumbered = has(own, `${base}_0`) || has(own, `${base}_1`)
    if (mayBeNumbered) keys.push(...numberedKeys(base, own).filter(key => numberedForm(key, comparison)))
  }
  return keys.filter(key => has(own, key))
}

export function numberedKeys (base: string, { language }: LocaleCatalog): string[] {
  return numberedCategories(language).map((_, position) => `${base}_${position}`)
}

export function has ({ phrases }: LocaleCatalog, key: string): boolean {
  return phrases.get(key) !== undefined
}

/** The default locale beside itself. */
export function ofDefault (comparison: Comparison): Comparison {
  return { ...comparison, own: comparison.reference }
}
