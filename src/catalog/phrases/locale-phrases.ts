import { BoundedCache } from '../../common/cache.js'
import { NO_LOCALE, tagOf } from '../../locale/tag.js'
import { keyCandidates, nest, toPlain } from '../../message/keys.js'
import { isFilled, type LocaleCatalog, phraseText, type StoredPhrase } from '../../message/message.js'
import { stripFormSuffix } from '../../message/plurals/form-suffixes.js'
import { translates } from '../../message/plurals/named-forms.js'
import { isKnownToIntl } from '../../message/preferences.js'
import type { Dialect } from '../../message/syntaxes/dialect.js'
import type { Translator, TranslatorOptions } from '../../message/translator.js'
import { flatten } from './flatten.js'
import type { CatalogSettings, Log } from '../options/settings.js'
import type { LayeredPhrases } from './layered-phrases.js'

export interface ServedCatalog extends LocaleCatalog {
  readonly tag: string
  readonly phrases: LayeredPhrases
}

/** A locale's catalog, then those of its fallbacks. */
export type FallbackChain = readonly [ServedCatalog, ...ServedCatalog[]]

/** What a store gives all its snapshots. */
export interface StoreServices {
  readonly settings: CatalogSettings
  readonly dialect: Dialect
  readonly isPublicKey: (key: string) => boolean
  readonly log: Log
  readonly reportMissing: (key: string, locale: string) => void
  readonly onUnsupported: (name: string) => void
  /** Starts to load a lazy locale that a call could not wait for. */
  readonly loadLater: (tag: string) => void
}

export interface LocaleSetup extends StoreServices {
  /** Every locale of this snapshot and of the related scopes'. Each adds itself, and a change to one reaches all. */
  readonly relatives: Set<LocalePhrases>
}

/** One locale of one snapshot: its fallback chain, its compiled messages, and all that follows from them. */
export class LocalePhrases {
  readonly tag: string
  /** The first locale of the chain that `Intl` has data for. `ht`, which it lacks, may take its formats from `fr`. */
  readonly intlTag: string
  readonly chain: FallbackChain
  readonly setup: LocaleSetup
  readonly translator: Translator
  /** Counts the changes made at run time, for those who keep something derived from the phrases. */
  revision = 0
  #dictionary: object | undefined
  #pluralKeys: Set<string> | undefined
  #remembered: BoundedCache<boolean | object> | undefined

  constructor (chain: FallbackChain, setup: LocaleSetup, hooks: Pick<TranslatorOptions, 'onMissing' | 'otherLocale'>) {
    const { dialect, isPublicKey, onUnsupported, settings: { allowMissing, emptyIsMissing } } = setup
    const mayHave = this.#mayHave
    const options = { ...dialect, ...hooks, allowMissing, emptyIsMissing, isPublicKey, onUnsupported, mayHave }
    this.tag = chain[0].tag
    this.intlTag = chain.find(({ tag }) => tag !== NO_LOCALE && isKnownToIntl(tag))?.tag ?? 'en'
    this.chain = chain
    this.setup = setup
    this.translator = new dialect.Translator(chain[0].language, chain, options)
    setup.relatives.add(this)
  }

  readonly #mayHave = (key: string): boolean =>
    this.chain.some(({ phrases }) => phrases.get(key) !== undefined) ||
    (this.#pluralKeys ??= possiblePluralKeys(this.chain)).has(key)

  /** Each key's text, from the first locale of the chain that has one. */
  texts (): Map<string, string> {
    const texts = new Map<string, string>()
    for (const { phrases } of this.chain) {
      for (const key of phrases.keys()) {
        const phrase = phrases.get(key)
        if (!texts.get(key)) texts.set(key, isFilled(phrase) ? phraseText(phrase) : '')
      }
    }
    return texts
  }

  get dictionary (): object {
    // Without a prototype, `constructor` is a key like any other.
    const seal = (group: object): object =>
      Object.freeze(Array.isArray(group) ? group : Object.setPrototypeOf(group, null) as object)
    return (this.#dictionary ??= toPlain(nest(this.texts()), seal))
  }

  /** Keeps what was worked out from the phrases, until they change. */
  remember<Value extends boolean | object> (key: string, compute: () => Value): Value {
    return (this.#remembered ??= new BoundedCache(500)).get(key, compute) as Value
  }

  /**
   * Whether the catalogs' text for a key beats one that is built in for some locales. The first language of the
   * fallback chain that has either decides: `pt-BR` takes `pt`'s text, but built-in Portuguese before `en`'s.
   */
  beatsBuiltIn (key: string, isBuiltIn: (tag: string) => boolean): boolean {
    if (!this.translator.find(key)) return false
    const hasText = (catalog: ServedCatalog): boolean => hasTextFor(catalog, key, this.setup.dialect)
    const chain = this.chain.filter(({ tag }) => tag !== NO_LOCALE)
    const deciding = chain.find(catalog => hasText(catalog) || isBuiltIn(catalog.tag))
    if (!deciding) return false
    const { language } = tagOf(deciding.tag)
    return chain.some(catalog => tagOf(catalog.tag).language === language && hasText(catalog))
  }

  /** Reads all of them at once, so that an invalid phrase is refused before anything changes. */
  flatten (phrases: object | null | undefined, prefix?: string): Map<string, StoredPhrase> {
    const flat = new Map<string, StoredPhrase>()
    const context = { locale: this.tag, dialect: this.setup.dialect, prefix }
    flatten(phrases ?? {}, context, (key, phrase) => flat.set(key, phrase))
    return flat
  }

  /** Changes the locale's own phrases, for all requests. */
  change (edit: (own: LayeredPhrases) => void): void {
    edit(this.chain[0].phrases)
    for (const locale of this.setup.relatives) {
      locale.translator.forget()
      locale.#dictionary = undefined
      locale.#pluralKeys = undefined
      locale.#remembered = undefined
      locale.revision++
    }
  }
}

/** Whether one catalog has text for a key, under any name that `t` would try. */
export function hasTextFor (catalog: LocaleCatalog, key: string, dialect: Dialect): boolean {
  return keyCandidates(key, dialect).some(candidate => translates(catalog, candidate))
}

/** Every key of which the catalogs may hold named forms. */
function possiblePluralKeys (catalogs: readonly LocaleCatalog[]): Set<string> {
  const bases = new Set<string>()
  for (const { phrases } of catalogs) {
    for (const key of phrases.keys()) {
      const base = stripFormSuffix(key)
      if (base !== key) bases.add(base)
    }
  }
  return bases
}
