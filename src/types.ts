// Declares the plugin's options and the `app.multilingual` API.
import type { FastifyInstance, FastifyRequest } from 'fastify'
import type { CatalogApi, MultilingualPolyglot } from './catalog/api.js'
import type { CatalogOptions } from './catalog/options/settings.js'
import type { EditorOptions } from './tools/editor/guard.js'
import type { ExposeOptions } from './features/expose/state.js'
import type { LocalizedPlugin } from './features/routes/index.js'
import type { RoutesOptions } from './features/routes/options.js'
import type { Locale } from './message/types/register.js'
import type { Alternate, PageInfo, ParamsByLocale, UrlOptions } from './server/links.js'
import type { ServerSettings } from './server/options.js'

export type { MultilingualPolyglot }

/** The options that turn on optional features. All features are off by default. */
export interface FeatureOptions {
  /**
   * Enables `currentPolyglot()`, which returns the current request's translator in code that has no `request`.
   * @default false
   */
  context: boolean
  /**
   * Adds `t`, `html`, `format`, `locale`, `dir` and `locales` to the templates of `@fastify/view`.
   * @default false
   */
  views: boolean
  /**
   * Translates schema validation errors. `'friendly'` gives sentences that a form can show, and `true` keeps Ajv's
   * wording.
   * @default false
   */
  validation: boolean | 'friendly'
  /**
   * Adds routes that serve the listed namespaces of your phrases to the browser client.
   * @default false
   * @example expose: { namespaces: ['shop'] }
   */
  expose: ExposeOptions | false
  /**
   * Enables the in-page editor, which lets you change phrases in the browser and saves them to your catalog files.
   * @default false
   */
  editor: EditorOptions | boolean
  /**
   * Reloads the catalogs when a file in `directory` changes.
   * @default false
   */
  watch: boolean
}

/** All options of the plugin. */
export interface MultilingualOptions extends CatalogOptions, Partial<ServerSettings>, Partial<FeatureOptions> {
  /**
   * The IANA time zone in which dates are printed, or a function that returns the time zone for a request.
   * @default 'UTC'
   * @example timeZone: request => request.headers['x-time-zone']
   */
  timeZone?: string | ((request: FastifyRequest) => string | string[] | null | undefined)
  /**
   * The locale used to format numbers and dates: a language tag, a function that returns the tag for a request, or
   * `'request'`. With `'request'`, a user who asks for `en-GB` gets British formats with your `en` catalog.
   * @default The locale of the catalog
   */
  formatLocale?: string | ((request: FastifyRequest) => string | string[] | null | undefined)
  /**
   * Placeholder values that every phrase can use, or a function that returns such values for a request. A value passed
   * to `t()` overrides the default value of the same name.
   * @example defaultValues: { appName: 'Shop' }
   */
  defaultValues?: object | ((request: FastifyRequest) => object | null | undefined)
}

/** The options of `app.register(multilingual, options)`. */
export interface MultilingualPluginOptions extends MultilingualOptions {
  /**
   * An alternative place for the options, as in `{ multilingual: { directory: 'locales' } }`. Use this if you share one
   * options object between several plugins.
   */
  multilingual?: MultilingualOptions
}

/**
 * Lets an app's tests stub `app.multilingual.initial` with narrower parameter types. For example, a stub may declare
 * `user?: string`, although the real function also accepts an object.
 *
 * TypeScript allows such a stub for a method (`initial (…): string`), but not for a function property
 * (`initial: (…) => string`). This interface exists only to declare `initial` as a method.
 */
interface Methods {
  initial (tag: string, namespaces?: readonly string[], user?: string | Pick<MultilingualPolyglot, 'timeZone'>): string
}

/** The type of `app.multilingual`, the plugin's API on the Fastify instance. */
export interface Multilingual extends CatalogApi {
  /**
   * Calls `job` and returns its result. Inside the job, `currentPolyglot()` returns the translator for `tag`. This
   * needs the option `context: true`.
   * @example await app.multilingual.run(user.locale, () => sendWelcomeMail(user))
   */
  run: <Result>(tag: string | null | undefined, job: () => Result) => Result
  /**
   * Registers a set of routes once for each locale, under a prefix such as `/it`. Pass a Fastify plugin that declares
   * the routes.
   * @example app.multilingual.routes(async pages => { pages.get('/about', handler) })
   */
  routes: (plugin: LocalizedPlugin, options?: RoutesOptions) => FastifyInstance & PromiseLike<undefined>
  /**
   * Returns the localized URL of a page that was registered with `routes()`. Pass the path as you registered it. An
   * unknown path throws `FST_ML_UNKNOWN_PAGE`.
   * @example url('/posts/:id', { locale: 'it', params: { id: 7 } }) // '/it/posts/7'
   */
  url: (path: string, options?: UrlOptions) => string
  /**
   * Lists the URLs of the current page in all its locales, such as `/en/about` and `/it/about`. Use them for a language
   * switcher, the canonical link and `hreflang` tags.
   */
  alternates: (request: FastifyRequest) => Alternate[]
  /**
   * Tells the plugin the current page's route parameters in each locale, for a page whose slug is translated. The
   * `Link` header, `alternates(request)` and templates use them to link to the page in other languages.
   * - If you omit a parameter, it keeps its value from the current request.
   * - If you omit a locale, the page is treated as not existing in that locale.
   * @example setAlternates(request, { en: { slug: 'news' }, de: { slug: 'neues' } })
   */
  setAlternates: (request: FastifyRequest, paramsByLocale: ParamsByLocale) => void
  /** Lists every GET page registered with `routes()`, for example to build a sitemap. */
  pages: () => PageInfo[]
  /**
   * Returns a locale's phrases as JSON that is safe to embed in a `<script>` element. Pass that JSON to the browser
   * client as its `initial` option.
   * - `namespaces` selects the phrases. It defaults to all namespaces in the `expose` option.
   * - `user` is either `request.polyglot` or the name of a time zone. With `request.polyglot`, the client gets the
   *   request's `timeZone` and `formatLocale`.
   * @example initial(request.currentTranslation, ['shop'], request.polyglot)
   */
  initial: Methods['initial']
}

/** The request's properties that hold the translator of each locale, such as `request['polyglot-it']`. */
export type LocaleAccessors = Readonly<Record<`polyglot-${Locale}`, MultilingualPolyglot>>
