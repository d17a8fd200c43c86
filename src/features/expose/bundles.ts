import type { LocalePhrases, ServedCatalog } from '../../catalog/phrases/locale-phrases.js'
import type { Bundle } from '../../message/bundle.js'
import { splitKey } from '../../message/keys.js'
import { isComplete, type StoredPhrase } from '../../message/message.js'
import { mayStartNumberedForms } from '../../message/plurals/form-suffixes.js'
import { LARGEST_TABLED_COUNT } from '../../message/plurals/language.js'
import { splitFormKey } from '../../message/plurals/named-forms.js'
import { formatLocaleOf } from '../../message/preferences.js'
import type { Dialect } from '../../message/syntaxes/dialect.js'

interface KeyFilters {
  /** The keys that the client asks for. */
  readonly isWanted: (key: string) => boolean
  /** The keys that may leave the server. */
  readonly isAllowed: (key: string) => boolean
}

/** The first name of a key. At the top level, `items_one` belongs to `items`. */
export function namespaceOf (key: string): string {
  const [first, second] = splitKey(key) as [string, ...string[]]
  return second === undefined ? splitFormKey(first)?.base ?? first : first
}

/** Whether a key is in a namespace. In i18next's syntax, a top-level `cat_plural` is in `cat` too. */
export function isInNamespace (key: string, { suffixes }: Dialect, isMeant: (namespace: string) => boolean): boolean {
  if (isMeant(namespaceOf(key))) return true
  return suffixes !== undefined && isMeant(suffixes.stripPluralSuffix(key))
}

/** The phrases that a client needs to render the wanted keys as the server does. */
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
  const formatLocale = formatLocaleOf(settings.formatLocale)
  return { locale: tag, intlLocale, formatLocale, ...options, sources: catalogs }
}

/** A catalog's phrases for `openKeys`. Those that it answers in full leave the set, so no fallback is sent for them. */
function takePhrases (openKeys: Set<string>, { phrases }: ServedCatalog): Record<string, StoredPhrase> {
  const taken: Array<[string, StoredPhrase]> = []
  for (const key of openKeys) {
    const phrase = phrases.get(key)
    if (phrase === undefined) continue
    taken.push([key, phrase])
    // A plural with a blank form or no `other` may still borrow the fallback's forms.
    const form = splitFormKey(key)
    const lacksOther = form !== undefined && !isComplete(phrases.get(`${form.base}${form.separator}other`))
    if (isComplete(phrase) && !lacksOther && !mayStartNumberedForms(key)) openKeys.delete(key)
  }
  return Object.fromEntries(taken)
}
