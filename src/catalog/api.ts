import type Polyglot from 'node-polyglot'
import type { Format } from '../message/formats/index.js'
import type { PreferenceChanges } from '../message/preferences.js'
import type { ChosenLocale, Dictionary, LocaleInfo } from '../message/types/register.js'
import type { KeyPrefix, Translate } from '../message/types/translate.js'
import type { JoinedKey } from '../message/types/tree.js'
import type { FieldError } from './error-translation/text.js'
import type { CatalogStore } from './store.js'

/**
 * Translates and formats for one locale. It is a node-polyglot instance with more methods.
 * `Prefix` is the text that is put before every key. It is `'shop'` after `with({ keyPrefix: 'shop' })`.
 */
export interface MultilingualPolyglot<Prefix extends string = ''> extends Omit<Polyglot, 't'> {
  /**
   * Translates a key and fills in its placeholders.
   * The values are not HTML-escaped, unless the option `interpolation.escapeValue` is on. If you insert the result into
   * a page as raw HTML, call `html` instead of `t`.
   * @example
   * polyglot.t('welcome', { name: 'Ada' })
   */
  t: Translate<string, Prefix>
  /** Translates like `t`, and HTML-escapes the values. Markup in the phrase itself is kept. */
  html: Translate<string, Prefix>
  /**
   * Translates like `t`, but returns an array of the text pieces and the values. The values are not converted to
   * strings, so they can be JSX elements.
   */
  parts: Translate<unknown[], Prefix>
  /**
   * Returns the translated message of an error, or its own message if there is no translation. Use this where you or a
   * framework such as NestJS build the error response.
   */
  errorMessage: (error: unknown) => string
  /**
   * Returns a translated message for each invalid field. Pass a `ZodError`, Standard Schema issues or Ajv's errors.
   * This method needs the option `validation: 'friendly'`, and throws without it.
   */
  fieldErrors: (error: unknown) => FieldError[]
  /** Formats numbers, dates and lists in the user's format locale and time zone. */
  readonly format: Format
  /** The time zone in which dates are formatted, such as `'Asia/Tokyo'`. */
  readonly timeZone: string
  /**
   * Returns a Polyglot for the same locale with other preferences, such as a time zone, a format locale or a key
   * prefix. The Polyglot that you call `with` on is not changed.
   * @example
   * const { t } = polyglot.with({ keyPrefix: 'shop' })
   */
  with: <Added extends string = never>(
    changes: PreferenceChanges<KeyPrefix<Added, Prefix>>
  ) => MultilingualPolyglot<JoinedKey<Prefix, Added>>
  /** Returns a Polyglot for the same locale that formats dates in another time zone. An unknown zone is ignored. */
  inZone: (name: string | null | undefined) => MultilingualPolyglot<Prefix>
  /** All phrases as a frozen, nested object. Keys that the locale lacks have the text of its fallback locales. */
  readonly dictionary: Dictionary
  /** The locale's writing direction, for HTML's `dir` attribute. */
  readonly dir: 'ltr' | 'rtl'
}

/**
 * Gives access to the catalogs outside a request, as in a background job.
 * A method that takes a language tag uses the closest available locale, such as `de` for `de-AT`. If no locale matches,
 * the method uses the default locale.
 */
export interface CatalogApi {
  /** The locales that are served, each with its tag, native name and writing direction. */
  readonly locales: readonly LocaleInfo[]
  /**
   * Returns the best locale for an `Accept-Language` header. If no locale matches, returns the default locale, or `''`
   * if there is no default locale.
   */
  match: (header: string | undefined) => ChosenLocale
  /**
   * Returns the Polyglot for a tag, or for the default locale if you pass no tag. With the option `lazy`, this throws
   * `FST_ML_NOT_LOADED` for a locale that is not loaded yet, so use `load` instead.
   * @example
   * app.multilingual.polyglot(user.locale).t('mail.subject')
   */
  polyglot: (tag?: string | null) => MultilingualPolyglot
  /** Loads a locale if the option `lazy` has deferred it, and resolves to the locale's Polyglot. */
  load: (tag?: string | null) => Promise<MultilingualPolyglot>
  /** Reads all files and calls all loaders again. If any fails, this rejects and the old catalogs stay in use. */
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
    polyglot: tag => currentStore().snapshot.matchPolyglot(tag),
    async load (tag) {
      const store = currentStore()
      const { plan } = store.snapshot
      await store.load(plan.orDefault(plan.matchTag(tag)))
      return store.snapshot.matchPolyglot(tag)
    },
    reload: () => currentStore().reload()
  }
}
