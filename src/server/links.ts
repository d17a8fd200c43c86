// What `routes()` offers to `app.multilingual` and to templates, which are there before it has loaded.
import type { FastifyInstance, FastifyRequest } from 'fastify'
import { UnknownPage } from '../common/error-codes.js'
import type { Locale, LocaleInfo } from '../message/types/register.js'

export interface UrlOptions {
  /** Matched as a request's is. Default: that of `request`, or else the default locale. */
  locale?: string | null
  /** The values of the path's parameters. `'*'` is its wildcard. */
  params?: object
  /** An object or `URLSearchParams`. A list repeats its name. `null` and `undefined` are left out. */
  query?: object
  /** Puts the `origin` of `routes()` in front. Default: `false`. */
  absolute?: boolean
  /** The request that the link is for. Without it, a function in `basePath` is not called. */
  request?: FastifyRequest
}

export interface Alternate extends LocaleInfo {
  readonly url: string
}

export interface PageInfo {
  /** As it was registered, and as `url` takes it. */
  readonly path: string
  readonly locales: Locale[]
}

/** A page's parameters in each locale that has it, as in `{ en: { slug: 'news' }, de: { slug: 'neues' } }`. */
export type ParamsByLocale = Readonly<Record<string, object | null | undefined>>

export interface Links {
  url: (instance: FastifyInstance, path: string, options: UrlOptions) => string
  alternates: (request: FastifyRequest) => Alternate[]
  setAlternates: (request: FastifyRequest, paramsByLocale: ParamsByLocale) => void
  pages: (instance: FastifyInstance) => PageInfo[]
}

export const NO_LINKS: Links = {
  url (_instance, path) { throw new UnknownPage(path) },
  alternates: () => [],
  setAlternates () {},
  pages: () => []
}
