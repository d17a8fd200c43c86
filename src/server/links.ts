// Declares the types for building links to the localized pages of `app.multilingual.routes()`, and the stub `NO_LINKS`.
// They are kept outside the routes feature, because that feature is not loaded until `routes()` is called.
// `app.multilingual.url()` and the template helpers need them before then.
import type { FastifyInstance, FastifyRequest } from 'fastify'
import { UnknownPage } from '../common/error-codes.js'
import type { Locale, LocaleInfo } from '../message/types/register.js'

/** The options of `app.multilingual.url()`. */
export interface UrlOptions {
  /**
   * The locale to link to. It is matched against your catalogs like a request's locale, so `de-AT` can select `de`.
   * @default The locale of `request`, or else the default locale
   */
  locale?: string | null
  /**
   * The values of the path's parameters. Use the key `'*'` for a wildcard.
   * @example url('/posts/:id', { params: { id: 7 } })
   */
  params?: object
  /**
   * The query parameters, as an object or `URLSearchParams`. An array repeats the parameter, so `{ tag: ['a', 'b'] }`
   * becomes `?tag=a&tag=b`. Values that are `null` or `undefined` are omitted.
   */
  query?: object
  /**
   * Whether to return an absolute URL. This requires the `origin` option of `routes()`.
   * @default false
   */
  absolute?: boolean
  /**
   * The current request. If you omit `locale`, the link uses this request's locale.
   *
   * Always pass the request if you gave `routes()` a function as its `basePath` option. Without a request, that
   * function cannot be called, and the URL has no base path.
   */
  request?: FastifyRequest
}

/** One locale's version of the current page, for a language switcher or an `hreflang` link. */
export interface Alternate extends LocaleInfo {
  /** The URL of the page in this locale. */
  readonly url: string
}

/** A page that was registered through `routes()`, as `app.multilingual.pages()` lists it. */
export interface PageInfo {
  /** The route's path as it was registered, such as `/posts/:id`. Pass it to `app.multilingual.url()` to get a URL. */
  readonly path: string
  /** The locales in which the page exists. */
  readonly locales: Locale[]
}

/**
 * Maps each locale in which a page exists to the page's path parameters in that locale.
 * @example { en: { slug: 'news' }, de: { slug: 'neues' } }
 */
export type ParamsByLocale = Readonly<Record<string, object | null | undefined>>

export interface Links {
  url: (instance: FastifyInstance, path: string, options: UrlOptions) => string
  alternates: (request: FastifyRequest) => Alternate[]
  setAlternates: (request: FastifyRequest, paramsByLocale: ParamsByLocale) => void
  pages: (instance: FastifyInstance) => PageInfo[]
}

/** The implementation that is used until `routes()` is called. It has no pages, so `url` always throws. */
export const NO_LINKS: Links = {
  url (_instance, path) { throw new UnknownPage(path) },
  alternates: () => [],
  setAlternates () {},
  pages: () => []
}
