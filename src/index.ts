// The package's main entry point. It exports the server API, and adds the plugin's decorators to Fastify's types.
import type { ChosenLocale } from './message/types/register.js'
import type { LocaleAccessors, Multilingual, MultilingualPolyglot } from './types.js'

export { multilingual, multilingual as default } from './plugin.js'
export { createMultilingual } from './standalone.js'
export { dt, icu } from './catalog/phrases/builders.js'
export { currentPolyglot } from './features/context.js'
export { TranslatedError } from './catalog/error-translation/translated-error.js'

export type { IcuPhrase, NestedPhrases } from './catalog/options/settings.js'
export type { Formats } from './message/formats/app-formats.js'
export type { Generated, Locale, LocaleInfo, Register, TranslationKey } from './message/types/register.js'
export type { Translate } from './message/types/translate.js'
export type { Multilingual, MultilingualPluginOptions, MultilingualPolyglot } from './types.js'

declare module 'fastify' {
  interface FastifyInstance {
    /**
     * The translation plugin's API: the list of locales, translators for use outside a request, and localized routes.
     */
    readonly multilingual: Multilingual
  }

  interface FastifyRequest extends LocaleAccessors {
    /**
     * The translator for this request's locale.
     * @example request.polyglot.t('greeting.welcome', { name: 'Ada' })
     */
    readonly polyglot: MultilingualPolyglot
    /** All locales as one comma-separated string, such as `'en,it,pt-BR'`. */
    readonly availableTranslations: string
    /**
     * This request's locale, such as `'pt-BR'`. It is `''` if no locale was detected and the app has no default locale.
     *
     * Assign a language tag to switch the locale for this request. A tag that matches none of your locales is ignored.
     */
    get currentTranslation (): ChosenLocale
    set currentTranslation (tag: string | null | undefined)
  }

  interface FastifyContextConfig {
    /** Settings for a page that is registered with `app.multilingual.routes()`. */
    multilingual?: {
      /**
       * The query parameters to keep in the page's canonical and alternate URLs, such as `['page']`. All others are
       * left out.
       */
      query?: readonly string[]
      /**
       * The page's path without the locale prefix, such as `/posts/:id` for the route `/de/posts/:id`. The path is the
       * same in every locale, so use it to identify the page in guards, rate limits and metrics. It includes Fastify's
       * own `prefix`.
       *
       * The plugin sets this value on requests for the page, and on requests that it redirects to the page.
       */
      readonly path?: string
    }
  }

  interface FastifySchemaValidationError {
    /** The dotted path of the invalid field, such as `items.1.qty`. It is set only with `validation: 'friendly'`. */
    field?: string
  }

  interface FastifyReply {
    /** Switches this request's locale, and stores the choice in the locale cookie. Pass `null` to clear the cookie. */
    setTranslation: (tag: string | null) => this
  }
}
