// Recognises the plural keys that only i18next has: ordinals (`place_ordinal_one`), and the pairs (`cat_plural`) and
// numbered forms (`cat_0`) of its JSON format version 3.
import { hasKey, type LocaleCatalog } from '../../message.js'
import { ORDINAL_SUFFIX, PLURAL_SUFFIX } from '../../plurals/form-suffixes.js'
import type { Language } from '../../plurals/language.js'
import { mentionsCount, findNamedForms, splitFormKey } from '../../plurals/named-forms.js'
import type { CatalogPair, PluralForm } from '../dialect.js'
import { listNumberedCategories, findVersion3Key } from './version-3.js'

const NUMBERED_KEY = /^(.+)_(\d)$/s

export function findForm (key: string, catalogs: CatalogPair): PluralForm | undefined {
  const { own, reference } = catalogs
  const named = splitFormKey(key)
  if (named?.separator === '_') {
    if (named.base.endsWith(ORDINAL_SUFFIX)) return { ...named, style: 'ordinal' }
    if (hasKey(reference, named.base + PLURAL_SUFFIX)) return { ...named, style: 'named' }
  }
  if (key.endsWith(PLURAL_SUFFIX)) {
    const base = key.slice(0, -PLURAL_SUFFIX.length)
    return isPaired(base, catalogs) ? { base, category: 'other', style: 'paired' } : undefined
  }
  const pluralKey = key + PLURAL_SUFFIX
  if (hasKey(own, pluralKey) || hasKey(reference, pluralKey)) return { base: key, category: 'one', style: 'paired' }
  return findNumberedForm(key, catalogs)
}

/**
 * Whether a key such as `cat_plural` is a plural form of `cat`, and not an ordinary key. The first rule that applies
 * decides:
 * 1. If another form exists, such as `cat`, `cat_0` or `cat_one`, it is a plural form.
 * 2. If the default locale has `cat_singular`, it is an ordinary key. i18next has no `_singular` suffix, so the app's
 *    own code must be choosing between the two keys.
 * 3. Otherwise it is a plural form only if its text mentions a count, as in "{{count}} cats".
 */
function isPaired (base: string, { own, reference }: CatalogPair): boolean {
  const catalogs = [own, reference]
  const hasOtherForm = (catalog: LocaleCatalog): boolean =>
    hasKey(catalog, base) || hasKey(catalog, `${base}_0`) || findNamedForms(catalog, base).size > 0
  if (catalogs.some(hasOtherForm)) return true
  if (hasKey(reference, `${base}_singular`)) return false
  return catalogs.some(catalog => mentionsCount(catalog, base + PLURAL_SUFFIX))
}

function findNumberedForm (key: string, { own, reference }: CatalogPair): PluralForm | undefined {
  const [, base, position] = NUMBERED_KEY.exec(key) ?? []
  if (base === undefined) return undefined
  const category = listNumberedCategories(own.language)[Number(position)]
  if (category === undefined) return undefined
  const isPluralInDefault = hasKey(reference, base + PLURAL_SUFFIX) || findNamedForms(reference, base).has('other')
  const isForm = (isPluralInDefault && !hasKey(reference, key)) ||
    [own, reference].some(catalog => findVersion3Key(catalog, base, 'other', [own, reference])?.match(NUMBERED_KEY))
  return isForm ? { base, category, style: 'numbered' } : undefined
}

export function listFormKeys (base: string, catalogs: CatalogPair): string[] {
  const { own } = catalogs
  const mayBeNumbered = hasKey(own, `${base}_0`) || hasKey(own, `${base}_1`)
  const numbered = mayBeNumbered ? listNumberedKeys(base, own.language) : []
  return [base + PLURAL_SUFFIX, ...numbered.filter(key => findNumberedForm(key, catalogs))]
}

export function listNumberedKeys (base: string, language: Language): string[] {
  return listNumberedCategories(language).map((_, position) => `${base}_${position}`)
}

export function stripPluralSuffix (key: string): string {
  return key.replace(/_(plural|[0-5]|ordinal_[a-z]+)$/, '')
}
