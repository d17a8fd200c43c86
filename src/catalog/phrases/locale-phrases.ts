import { BoundedCache } from '../../common/cache.js'
import { NO_LOCALE, parseValidTag } from '../../locale/tag.js'
import { listKeyCandidates, nestKeys, treeToPlainObject } from '../../message/keys.js'
import { hasKey, isFilled, type LocaleCatalog, getPhraseText, type StoredPhrase } from '../../message/message.js'
import { stripFormSuffix } from '../../message/plurals/form-suffixes.js'
import { canTranslateKey } from '../../message/plurals/named-forms.js'
import { isKnownToIntl } from '../../message/preferences.js'
import type { Dialect } from '../../message/syntaxes/dialect.js'
import type { Translator, TranslatorOptions } from '../../message/translator.js'
import { flatten } from './flatten.js'
import type { CatalogSettings, Log } from '../options/settings.js'
import type { LayeredPhrases } from './layered-phrases.js'

/** The phrases of a single locale, without its fallbacks, in the form that translation reads at run time. */
export interface ServedCatalog extends LocaleCatalog {
  readonly tag: string
  readonly phrases: LayeredPhrases
}

/** The catalogs to search for a key, in order: the locale's own catalog, then those of its fallback locales. */
export type FallbackChain = readonly [ServedCatalog, ...ServedCatalog[]]

/** The settings and callbacks that a `CatalogStore` passes to each version (snapshot) of its catalogs. */
export interface StoreServices {
  readonly settings: CatalogSettings
  readonly dialect: Dialect
  readonly isPublicKey: (key: string) => boolean
  readonly log: Log
  readonly reportMissing: (key: string, locale: string) => void
  readonly onUnsupported: (name: string) => void
  /**
   * Starts loading a lazy locale in the background. It is called when `t(key, { lng: 'de' })` needs a locale that is
   * not loaded yet. `t` is synchronous, so only later calls can use that locale.
   */
  readonly loadLater: (tag: string) => void
}

export interface LocaleSetup extends StoreServices {
  /**
   * The locales whose caches must be cleared when any phrase changes, because one locale can fall back to another.
   * The set has all locales of this plugin registration and of its parent and child registrations. Each `LocalePhrases`
   * adds itself to the set.
   */
  readonly relatedLocales: Set<LocalePhrases>
}

/**
 * Holds what all requests in one locale share: the fallback chain of catalogs, the translator with its compiled
 * messages, and caches of values derived from the phrases. A reload creates new instances.
 */
export class LocalePhrases {
  readonly tag: string
  /**
   * The locale to pass to `Intl`: the first locale of the fallback chain that `Intl` supports, or else `en`. For
   * example, `Intl` has no data for Haitian Creole (`ht`), so with a fallback to `fr` it gets French formats.
   */
  readonly intlTag: string
  readonly chain: FallbackChain
  readonly setup: LocaleSetup
  readonly translator: Translator
  /** Increases whenever phrases change at run time, as with `extend()`. Caches compare it to detect stale data. */
  revision = 0
  #dictionary: object | undefined
  #pluralKeys: Set<string> | undefined
  #derivedValues: BoundedCache<boolean | object> | undefined

  constructor (chain: FallbackChain, setup: LocaleSetup, hooks: Pick<TranslatorOptions, 'onMissing' | 'otherLocale'>) {
    const { dialect, isPublicKey, onUnsupported, settings: { allowMissing, emptyIsMissing } } = setup
    const mayHave = this.#mayHave
    const options = { ...dialect, ...hooks, allowMissing, emptyIsMissing, isPublicKey, onUnsupported, mayHave }
    this.tag = chain[0].tag
    this.intlTag = chain.find(({ tag }) => tag !== NO_LOCALE && isKnownToIntl(tag))?.tag ?? 'en'
    this.chain = chain
    this.setup = setup
    this.translator = new dialect.Translator(chain[0].language, chain, options)
    setup.relatedLocales.add(this)
  }

  /**
   * A quick check that avoids the full lookup for most missing keys. For the key `item`, it returns false if no catalog
   * in the fallback chain has `item` or a plural form such as `item_one`.
   */
  readonly #mayHave = (key: string): boolean =>
    this.chain.some(catalog => hasKey(catalog, key)) ||
    (this.#pluralKeys ??= collectPluralBaseKeys(this.chain)).has(key)

  /** Returns the raw text of every key, such as "Hi, %{name}". A key that the locale lacks gets a fallback's text. */
  collectTexts (): Map<string, string> {
    const texts = new Map<string, string>()
    for (const { phrases } of this.chain) {
      for (const key of phrases.keys()) {
        const phrase = phrases.get(key)
        if (!texts.get(key)) texts.set(key, isFilled(phrase) ? getPhraseText(phrase) : '')
      }
    }
    return texts
  }

  get dictionary (): object {
    // Remove each group's prototype, so that a key such as `constructor` does not find a member of `Object`.
    const seal = (group: object): object =>
      Object.freeze(Array.isArray(group) ? group : Object.setPrototypeOf(group, null) as object)
    return (this.#dictionary ??= treeToPlainObject(nestKeys(this.collectTexts()), seal))
  }

  /** Caches a value that is computed from the phrases. The cache is cleared when any phrase changes. */
  remember<Value extends boolean | object> (key: string, compute: () => Value): Value {
    return (this.#derivedValues ??= new BoundedCache(500)).get(key, compute) as Value
  }

  /**
   * Whether to use the app's text for a key instead of a built-in text, such as Fastify's English error message.
   * The text whose language comes first in the fallback chain wins. If both texts exist in that language, the app's
   * text wins. For the chain `pt-BR`, `pt`, `en`, the order of preference is:
   * 1. the app's Portuguese text
   * 2. the built-in Portuguese text
   * 3. the app's English text
   * @param isBuiltIn Tells whether the built-in text exists in a locale.
   */
  overridesBuiltIn (key: string, isBuiltIn: (tag: string) => boolean): boolean {
    if (!this.translator.find(key)) return false
    const hasText = (catalog: ServedCatalog): boolean => hasTextFor(catalog, key, this.setup.dialect)
    const chain = this.chain.filter(({ tag }) => tag !== NO_LOCALE)
    const deciding = chain.find(catalog => hasText(catalog) || isBuiltIn(catalog.tag))
    if (!deciding) return false
    const { language } = parseValidTag(deciding.tag)
    return chain.some(catalog => parseValidTag(catalog.tag).language === language && hasText(catalog))
  }

  /**
   * Flattens nested phrases to dotted keys and validates them. All phrases are processed before the caller stores any,
   * so an invalid phrase throws without leaving the catalog half changed.
   */
  flatten (phrases: object | null | undefined, prefix?: string): Map<string, StoredPhrase> {
    const flat = new Map<string, StoredPhrase>()
    const context = { locale: this.tag, dialect: this.setup.dialect, prefix }
    flatten(phrases ?? {}, context, (key, phrase) => flat.set(key, phrase))
    return flat
  }

  /** Edits the locale's own phrases, which affects all requests, and clears every cache that depends on them. */
  change (edit: (own: LayeredPhrases) => void): void {
    edit(this.chain[0].phrases)
    for (const locale of this.setup.relatedLocales) {
      locale.translator.forget()
      locale.#dictionary = undefined
      locale.#pluralKeys = undefined
      locale.#derivedValues = undefined
      locale.revision++
    }
  }
}

/**
 * Whether one catalog, without its fallbacks, has a text for a key. Like `t`, this also looks in the default namespace:
 * with `defaultNamespace: 'common'`, a text for `common.save` counts for `save`.
 */
export function hasTextFor (catalog: LocaleCatalog, key: string, dialect: Dialect): boolean {
  return listKeyCandidates(key, dialect).some(candidate => canTranslateKey(catalog, candidate))
}

/** Lists the base keys of all keys that end in a plural suffix. For example, `item_one` gives `item`. */
function collectPluralBaseKeys (catalogs: readonly LocaleCatalog[]): Set<string> {
  const bases = new Set<string>()
  for (const { phrases } of catalogs) {
    for (const key of phrases.keys()) {
      const base = stripFormSuffix(key)
      if (base !== key) bases.add(base)
    }
  }
  return bases
}
