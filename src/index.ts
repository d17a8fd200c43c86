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
    readonly multilingual: Multilingual
  }

  interface FastifyRequest extends LocaleAccessors {
    /** The Polyglot of this request's locale. */
    readonly polyglot: MultilingualPolyglot
    /** Every locale, such as `"en,it,pt-BR"`. */
    readonly availableTranslations: string
    /** This request's locale, or `''`. Assign a tag to switch; one that matches nothing changes nothing. */
    get currentTranslation (): ChosenLocale
    set currentTranslation (tag: string | null | undefined)
  }

  interface FastifyContextConfig {
    /** For a page of `routes()`. */
    multilingual?: {
      /** The query parameters that belong to the page's URL, such as `['page']`. */
      query?: readonly string[]
      /**
       * Set by the plugin, also on the page's redirects: the path as registered, with the instance's prefix and without
       * the locale's. It is the same in every locale, so guards, rate limits and metrics can key on it.
       */
      readonly path?: string
    }
  }

  interface FastifySchemaValidationError {
    /** With `validation: 'friendly'`, the dotted path of the field, such as `items.1.qty`. */
    field?: string
  }

  interface FastifyReply {
    /** Switches this request's locale and remembers it in the cookie. `null` clears the cookie. */
    setTranslation: (tag: string | null) => this
  }
}
