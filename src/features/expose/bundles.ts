import { splitKey } from '../../catalog/nest.js'
import type { ServedCatalog, SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import type { CatalogSettings } from '../../catalog/settings.js'
import type { Bundle } from '../../message/bundle.js'
import { isComplete, phraseText, type StoredPhrase } from '../../message/message.js'
import { LARGEST_TABLED_COUNT } from '../../message/plurals/language.js'
import { namedForms, splitFormKey } from '../../message/plurals/named-forms.js'
import { referenceCandidates, referencesIn } from '../../message/syntaxes/i18next.js'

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

/** The phrases that a client needs to render the wanted keys as `polyglot` does. */
export function buildBundle (polyglot: SharedPolyglot, settings: CatalogSettings, filters: KeyFilters): Bundle {
  const { syntax, interpolation, allowMissing } = settings
  const allKeys = polyglot.chain.flatMap(({ phrases }) => phrases.keys())
  const keys = new Set(allKeys.filter(key => filters.isWanted(key) && filters.isAllowed(key)))
  if (syntax === 'i18next') addReferredKeys(keys, polyglot, filters)

  const catalogs = polyglot.chain.map(catalog => {
    const phrases = takePhrases(keys, catalog)
    const { formIndex } = catalog.language
    const formIndexes = formIndex && Array.from({ length: LARGEST_TABLED_COUNT + 1 }, (_, count) => formIndex(count))
    return { locale: catalog.tag, phrases, formIndexes }
  })
  return { locale: polyglot.tag, syntax, interpolation, allowMissing, sources: catalogs }
}

/** The targets of `$t()` come along, if they are allowed themselves. */
function addReferredKeys (keys: Set<string>, { chain, has }: SharedPolyglot, { isAllowed }: KeyFilters): void {
  // A set also visits what is added while it is walked.
  for (const key of keys) {
    const names = chain.flatMap(({ phrases }) => referencesIn(phraseText(phrases.get(key) ?? '')))
    const targets = names.flatMap(name => referenceCandidates(name, key).find(has) ?? [])
    for (const target of targets) {
      const formKeys = chain.flatMap(catalog => [...namedForms(catalog, target).values()])
      for (const needed of [target, ...formKeys].filter(isAllowed)) keys.add(needed)
    }
  }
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
    if (isComplete(phrase) && !lacksOther) openKeys.delete(key)
  }
  return Object.fromEntries(taken)
}
