// Builds the bundles that the browser client downloads. A bundle holds one locale's phrases and their fallbacks.
import type { LocalePhrases, ServedCatalog } from '../../catalog/phrases/locale-phrases.js'
import type { Bundle } from '../../message/bundle.js'
import { splitKey } from '../../message/keys.js'
import { isComplete, type StoredPhrase } from '../../message/message.js'
import { mayStartNumberedForms } from '../../message/plurals/form-suffixes.js'
import { LARGEST_TABLED_COUNT } from '../../message/plurals/language.js'
import { splitFormKey } from '../../message/plurals/named-forms.js'
import { normalizeFormatLocale } from '../../message/preferences.js'
import type { Dialect } from '../../message/syntaxes/dialect.js'

interface KeyFilters {
  /** Whether the browser client has requested this translation key. */
  readonly isWanted: (key: string) => boolean
  /** Whether the `expose` option allows this translation key to be sent to browsers. */
  readonly isAllowed: (key: string) => boolean
}

/**
 * Returns a key's namespace, which is its first segment: `shop` for `shop.cart.title`. For a top-level plural form, the
 * suffix is removed, so `items_one` is in the namespace `items`.
 */
export function getKeyNamespace (key: string): string {
  const [first, second] = splitKey(key) as [string, ...string[]]
  return second === undefined ? splitFormKey(first)?.base ?? first : first
}

/**
 * Whether `matches` returns true for the key's namespace, such as `shop` for `shop.title`. With the i18next syntax, the
 * key is also tested without its plural suffix, so `cat_plural` belongs to the namespace `cat`.
 */
export function isInNamespace (key: string, { suffixes }: Dialect, matches: (namespace: string) => boolean): boolean {
  if (matches(getKeyNamespace(key))) return true
  return suffixes !== undefined && matches(suffixes.stripPluralSuffix(key))
}

/**
 * Builds a bundle with the phrases and settings that a browser needs to render the requested keys exactly as the server
 * does. That includes phrases from fallback locales, and phrases that the requested phrases refer to.
 */
export function buildBundle (locale: LocalePhrases, filters: KeyFilters): Bundle {
  const { tag, intlTag, chain, setup: { settings, dialect } } = locale
  const { syntax, interpolation, defaultNamespace, allowMissing, emptyIsMissing } = settings
  const allowedKeys = [...new Set(chain.flatMap(({ phrases }) => phrases.keys()))].filter(filters.isAllowed)
  const keys = new Set(allowedKeys.filter(filters.isWanted))
  dialect.references?.addTargets(keys, chain, allowedKeys)

  const catalogs = chain.map(catalog => {
    const phrases = takePhrases(keys, catalog)
    const { formIndex } = catalog.language
    const formIndexes = formIndex && Array.from({ length: LARGEST_TABLED_COUNT + 1 }, (_, count) => formIndex(count))
    return { locale: catalog.tag, phrases, formIndexes }
  })
  const options = { syntax, interpolation, defaultNamespace, allowMissing, emptyIsMissing }
  const intlLocale = intlTag === tag ? undefined : intlTag
  const formatLocale = normalizeFormatLocale(settings.formatLocale)
  return { locale: tag, intlLocale, formatLocale, ...options, sources: catalogs }
}

/**
 * Returns the phrases that one locale's catalog has for the keys in `pendingKeys`.
 *
 * It also deletes each fully translated key from `pendingKeys`. The caller then passes the remaining keys to the next
 * fallback locale. So if `de` translates `title`, the bundle does not also carry the English `title`.
 */
function takePhrases (pendingKeys: Set<string>, { phrases }: ServedCatalog): Record<string, StoredPhrase> {
  const taken: Array<[string, StoredPhrase]> = []
  for (const key of pendingKeys) {
    const phrase = phrases.get(key)
    if (phrase === undefined) continue
    taken.push([key, phrase])
    // Delete the key from `pendingKeys`, so that the bundle omits the fallback locales' phrases for it.
    // Exception: keep the key if rendering may still need a fallback phrase. That is the case if:
    // - One of its plural forms is blank.
    // - Its `other` plural form is missing.
    // - It may be the first of i18next's numbered plural forms, such as `step_0`.
    const form = splitFormKey(key)
    const lacksOther = form !== undefined && !isComplete(phrases.get(`${form.base}${form.separator}other`))
    if (isComplete(phrase) && !lacksOther && !mayStartNumberedForms(key)) pendingKeys.delete(key)
  }
  return Object.fromEntries(taken)
}
