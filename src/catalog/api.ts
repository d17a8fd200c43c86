import type Polyglot from 'node-polyglot'
import type { Format } from '../message/formats/index.js'
import type { PreferenceChanges } from '../message/preferences.js'
import type { ChosenLocale, Dictionary, LocaleInfo } from '../message/types/register.js'
import type { KeyPrefix, Translate } from '../message/types/translate.js'
import type { JoinedKey } from '../message/types/tree.js'
import type { FieldError } from './error-translation/text.js'
import type { CatalogStore } from './store.js'

/** A node-polyglot instance for one locale. `Prefix` is the `keyPrefix` that it has. */
export interface MultilingualPolyglot<Prefix extends string = ''> extends Omit<Polyglot, 't'> {
  /** Does not escape, unless `interpolation.escapeValue` is on. */
  t: Translate<string, Prefix>
  /** As `t`, with the values HTML-escaped. */
  html: Translate<string, Prefix>
  /** The phrase's text, with the values between it untouched. */
  parts: Translate<unknown[], Prefix>
  /** The text that a reply would carry for this error, for a framework that formats errors itself. */
  errorMessage: (error: unknown) => string
  /** The sentences for a `ZodError`, Standard Schema issues or Ajv's errors. Needs `validation: 'friendly'`. */
  fieldErrors: (error: unknown) => FieldError[]
  /** Numbers, dates and lists in the user's format locale and time zone. */
  readonly format: Format
  /** The zone that dates print in. */
  readonly timeZone: string
  /** The same phrases with other preferences. */
  with: <Added extends string = never>(
    changes: PreferenceChanges<KeyPrefix<Added, Prefix>>
  ) => MultilingualPolyglot<JoinedKey<Prefix, Added>>
  /** The same phrases, with dates in another zone. An unknown name changes nothing. */
  inZone: (name: string | null | undefined) => MultilingualPolyglot<Prefix>
  /** The nested phrases, with fallbacks filled in. */
  readonly dictionary: Dictionary
  readonly dir: 'ltr' | 'rtl'
}

/** The catalogs outside a request. Tags are matched as a request's are. One that matches nothing gives the default. */
export interface CatalogApi {
  readonly locales: readonly LocaleInfo[]
  /** The locale for an `Accept-Language` value, or `''`. */
  match: (header: string | undefined) => ChosenLocale
  /** A Polyglot outside a request. */
  polyglot: (tag?: string | null) => MultilingualPolyglot
  /** Loads a lazy locale. */
  load: (tag?: string | null) => Promise<MultilingualPolyglot>
  /** Reads every catalog again. On failure it rejects, and the last good ones stay. */
  reload: () => Promise<void>
}

export function createCatalogApi (currentStore: () => CatalogStore): CatalogApi {
  return {
    get locales () {
      return currentStore().snapshot.locales
    },
    match (header) {
      const { plan } = currentStore().snapshot
      return plan.orDefault(plan.matchHeader(typeof header === 'string' ? header : ''))
    },
    polyglot: tag => currentStore().snapshot.polyglotFor(tag),
    async load (tag) {
      const store = currentStore()
      const { plan } = store.snapshot
      await store.load(plan.orDefault(plan.matchTag(tag)))
      return store.snapshot.polyglotFor(tag)
    },
    reload: () => currentStore().reload()
  }
}
