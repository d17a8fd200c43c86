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

/** Each turns on a feature. */
export interface FeatureOptions {
  /** Make `currentPolyglot()` work. Default: `false`. */
  context: boolean
  /** Give `@fastify/view` templates `t`, `html`, `format`, `locale`, `dir` and `locales`. Default: `false`. */
  views: boolean
  /** Translate schema errors. `'friendly'` gives sentences that a form can show. Default: `false`. */
  validation: boolean | 'friendly'
  /** Serve phrases to the browser client. Default: `false`. */
  expose: ExposeOptions | false
  /** Edit phrases on the page. Default: `false`. */
  editor: EditorOptions | boolean
  /** Reload when a file in `directory` changes. Default: `false`. */
  watch: boolean
}

export interface MultilingualOptions extends CatalogOptions, Partial<ServerSettings>, Partial<FeatureOptions> {
  /** The IANA zone that dates print in, or a function that gives the request's. Default: `'UTC'`. */
  timeZone?: string | ((request: FastifyRequest) => string | string[] | null | undefined)
  /**
   * Whose conventions numbers and dates follow: a tag, a function that gives the request's, or `'request'` for the
   * region that the request names, such as `en-GB` with an `en` catalog. Default: the catalog's tag.
   */
  formatLocale?: string | ((request: FastifyRequest) => string | string[] | null | undefined)
  /** Values that every phrase gets, or a function that gives the request's. A call's own win. Default: none. */
  defaultValues?: object | ((request: FastifyRequest) => object | null | undefined)
}

export interface MultilingualPluginOptions extends MultilingualOptions {
  /** The same options, kept apart from those of other plugins. */
  multilingual?: MultilingualOptions
}

/**
 * The compiler compares the parameters of a method in both directions, so a stub may take less than the real function,
 * as `(tag: string, namespaces?: readonly string[], timeZone?: string) => ''` does.
 */
interface Methods {
  initial (tag: string, namespaces?: readonly string[], user?: string | Pick<MultilingualPolyglot, 'timeZone'>): string
}

/** `app.multilingual`. */
export interface Multilingual extends CatalogApi {
  /** Runs a job in which `currentPolyglot()` gives this locale. */
  run: <Result>(tag: string | null | undefined, job: () => Result) => Result
  /** Mounts a plugin's routes under `/<locale>` for each catalog. */
  routes: (plugin: LocalizedPlugin, options?: RoutesOptions) => FastifyInstance & PromiseLike<undefined>
  /** The URL of a page of `routes()`, from its path as it was registered. An unknown path throws. */
  url: (path: string, options?: UrlOptions) => string
  /** The request's page in each locale that has it: for a switcher, the canonical link and `hreflang` tags. */
  alternates: (request: FastifyRequest) => Alternate[]
  /**
   * Gives this request's parameters in each locale, for a page whose slug is translated. Parameters that you leave out
   * keep the request's values, and a locale that you leave out has no version of the page. The `Link` header,
   * `alternates(request)` and templates follow it.
   * @example setAlternates(request, { en: { slug: 'news' }, de: { slug: 'neues' } })
   */
  setAlternates: (request: FastifyRequest, paramsByLocale: ParamsByLocale) => void
  /** Each GET page of `routes()`, for a sitemap. */
  pages: () => PageInfo[]
  /**
   * The client's `initial`, as JSON that is safe inside a `<script>` element. Default: all exposed namespaces.
   * `user` is `request.polyglot`, whose time zone and format locale the client then takes, or a zone's name.
   */
  initial: Methods['initial']
}

/** `request['polyglot-it']`, for each locale. */
export type LocaleAccessors = Readonly<Record<`polyglot-${Locale}`, MultilingualPolyglot>>
