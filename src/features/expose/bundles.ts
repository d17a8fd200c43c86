import { splitKey } from '../../message/keys.js'
import type { FallbackChain, ServedCatalog, SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import type { CatalogSettings } from '../../catalog/settings.js'
import type { Bundle } from '../../message/bundle.js'
import { isComplete, phraseText, type StoredPhrase } from '../../message/message.js'
import { LARGEST_TABLED_COUNT } from '../../message/plurals/language.js'
import { splitFormKey } from '../../message/plurals/named-forms.js'
import type { Syntax } from '../../message/syntaxes/compile.js'
import { i18nextTokens } from '../../message/syntaxes/i18next/compile.js'
import { findReferences, fixedStartOf, referenceCandidates } from '../../message/syntaxes/i18next/references.js'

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
export function isInNamespace (key: string, syntax: Syntax, isMeant: (namespace: string) => boolean): boolean {
  if (isMeant(namespaceOf(key))) return true
  return syntax === 'i18next' && isMeant(key.replace(/_(plural|[0-5]|ordinal_[a-z]+)$/, ''))
}

/** The phrases that a client needs to render the wanted keys as `polyglot` does. */
export function buildBundle (polyglot: SharedPolyglot, settings: CatalogSettings, filters: KeyFilters): Bundle {
  const { syntax, interpolation, defaultNamespace, allowMissing, emptyIsMissing } = settings
  const allowedKeys = [...new Set(polyglot.chain.flatMap(({ phrases }) => phrases.keys()))].filter(filters.isAllowed)
  const keys = new Set(allowedKeys.filter(filters.isWanted))
  if (syntax === 'i18next') addReferredKeys(keys, polyglot.chain, allowedKeys, settings)

  const catalogs = polyglot.chain.map(catalog => {
    const phrases = takePhrases(keys, catalog)
    const { formIndex } = catalog.language
    const formIndexes = formIndex && Array.from({ length: LARGEST_TABLED_COUNT + 1 }, (_, count) => formIndex(count))
    return { locale: catalog.tag, phrases, formIndexes }
  })
  const options = { syntax, interpolation, defaultNamespace, allowMissing, emptyIsMissing }
  return { locale: polyglot.tag, ...options, sources: catalogs }
}

/** The targets of `$t()` come along with their plurals and contexts, if they are allowed themselves. */
function addReferredKeys (keys: Set<string>, chain: FallbackChain, allowed: string[], dialect: CatalogSettings): void {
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
    // Whether `step_0` is a plural of i18next's version 3 depends on the fallbacks too.
    if (isComplete(phrase) && !lacksOther && !key.endsWith('_0')) openKeys.delete(key)
  }
  return Object.fromEntries(taken)
}
