// Defines the data that one `app.multilingual.routes()` call collects. A `Site` is the whole call, a `Page` is one
// registered path such as `/contact`, and a `PageVersion` is that page in one locale, such as `/de/kontakt`.
import type { FastifyContextConfig, FastifyInstance, RouteOptions } from 'fastify'
import { emitWarning, InvalidOption } from '../../common/error-codes.js'
import { foldTag, NO_LOCALE } from '../../locale/tag.js'
import type { LocaleInfo } from '../../message/types/register.js'
import { hasRouterOption } from '../../server/fastify-internals.js'
import type { Scope } from '../../server/scope.js'
import { checkRoutesOptions, resolveLocalePrefixes, resolvePathnames, type RoutesOptions } from './options.js'
import { Pattern, stripParamNames } from './pattern.js'
import { encodePath, splitSegments, type UrlLayout } from './url.js'

/** Groups the routes that the app registers under one path, such as `/about`, across all locales and methods. */
export interface Page {
  /** The untranslated path, as the app registered it. */
  readonly pattern: Pattern
  /**
   * The untranslated path, including the route prefix under which `routes()` was called, such as `/shop/contact`. The
   * app reads it as `config.multilingual.path`.
   */
  readonly fullPath: string
  /** The registered path and all its translations, keyed by the path without parameter names (`/posts/:`). */
  readonly patterns: Map<string, Pattern>
  readonly methods: Set<string>
  /** The page's version in each locale that has the page, keyed by locale tag. */
  readonly versions: Map<string, PageVersion>
  /** The page's GET routes, grouped by their Fastify route `constraints`. The key is the constraints as JSON. */
  readonly byConstraints: Map<string, GetRoutes>
}

export interface GetRoutes {
  readonly constraints: RouteOptions['constraints']
  /** The route `config` of each locale's GET route with these constraints, keyed by locale tag. */
  readonly configs: Map<string, FastifyContextConfig>
}

/** Describes a page in one locale: its translated path and the `config` of its routes. */
export interface PageVersion {
  /**
   * The page's path after the locale prefix. It is empty for the home page, so that the home page's canonical URL is
   * `/de` and not `/de/`.
   */
  readonly pattern: Pattern
  /**
   * Whether Fastify also serves the page with a trailing slash. That is true for the home page (`/de/`), and for the
   * `/` route of a plugin with a prefix (`/de/blog/`).
   */
  readonly isIndex: boolean
  /** The route `config` for each HTTP method that the page supports in this locale. */
  readonly configs: Partial<Record<string, FastifyContextConfig>>
}

export interface LocalePrefix {
  /** The locale prefix as it is registered with Fastify's router, not URL-encoded, such as `/pt-BR`. */
  readonly path: string
  /** The locale prefix, URL-encoded for links and redirects. */
  readonly encoded: string
  readonly segments: readonly string[]
  /** The locale prefix after `foldTag`, which gives `/pt-BR` and `/pt-br` the same form for comparison. */
  readonly folded: string
}

/** Holds the settings and the pages of one `app.multilingual.routes()` call. */
export interface Site extends UrlLayout {
  /** The route prefix of the Fastify instance on which `routes()` was called, without a trailing slash. */
  readonly prefix: Pattern
  readonly isCaseSensitive: boolean
  /** Whether Fastify adds a HEAD route for each GET route (its `exposeHeadRoutes` option). */
  readonly exposesHead: boolean
  readonly tags: readonly string[]
  readonly locales: readonly LocaleInfo[]
  readonly defaultTag: string
  /** The locale served without a URL prefix: the default locale if `prefixDefault` is false, or else `NO_LOCALE`. */
  readonly unprefixedTag: string
  readonly origin: string
  readonly basePath: RoutesOptions['basePath']
  /**
   * The URL prefix of each locale, keyed by tag. The locale that is served without a prefix has an entry too, because
   * `/en/about` must redirect to `/about`.
   */
  readonly prefixes: ReadonlyMap<string, LocalePrefix>
  readonly pathnames: ReadonlyMap<string, ReadonlyMap<string, string>>
  /** All pages, keyed by their registered path without parameter names, such as `/posts/:` for `/posts/:id`. */
  readonly pages: Map<string, Page>
  /** Indexes the registered and translated paths of all pages by first segment, to find a redirect's target quickly. */
  readonly pathsByFirstSegment: Map<string, Array<{ page: Page, pattern: Pattern }>>
  /**
   * Each locale's home page (the page at `/de`), keyed by locale tag. It is usually the page registered as `/`, but the
   * `pathnames` option can translate another page's path to `/`.
   */
  readonly homes: Map<string, PageVersion>
  /** Emits a process warning, unless this `routes()` call has already emitted a warning with the same code. */
  readonly warnOnce: (code: string, message: string) => void
}

/**
 * `routes()` creates a Fastify instance for each locale and one for the redirects. Each is decorated under this key
 * with a `Mount`, which tells which `routes()` call and which locale the instance belongs to.
 */
export const kMount = Symbol('polylingual.mount')

export interface Mount {
  readonly site: Site
  /** The locale of the instance's routes, or `NO_LOCALE` for the instance that holds the redirect routes. */
  readonly tag: string
}

export function createSite (app: FastifyInstance, { catalogs: { snapshot } }: Scope, options: RoutesOptions): Site {
  checkRoutesOptions(options)
  const { origin, basePath, prefixDefault = true } = options
  const { tags, locales, plan: { defaultTag } } = snapshot
  if (!prefixDefault && defaultTag === NO_LOCALE) throw new InvalidOption('prefixDefault', 'needs "defaultTranslation"')
  const warned = new Set<string>()
  return {
    prefix: new Pattern(app.prefix.replace(/\/$/, '')),
    depth: splitSegments(app.prefix).length,
    endOfPath: hasRouterOption(app, 'useSemicolonDelimiter', true) ? /[?;]/ : /\?/,
    isCaseSensitive: !hasRouterOption(app, 'caseSensitive', false),
    exposesHead: (app.initialConfig as { exposeHeadRoutes?: boolean }).exposeHeadRoutes !== false,
    tags,
    locales,
    defaultTag,
    unprefixedTag: prefixDefault ? NO_LOCALE : defaultTag,
    origin: origin === undefined ? '' : new URL(origin).origin,
    basePath,
    prefixes: new Map([...resolveLocalePrefixes(options, tags)].map(([tag, path]) =>
      [tag, { path, encoded: encodePath(path), segments: splitSegments(path), folded: foldTag(path) }])),
    pathnames: resolvePathnames(options, tags),
    pages: new Map(),
    pathsByFirstSegment: new Map(),
    homes: new Map(),
    warnOnce (code, message) {
      if (!warned.has(code)) emitWarning(code, message)
      warned.add(code)
    }
  }
}

export function getMount (instance: FastifyInstance): Mount | undefined {
  return (instance as { [kMount]?: Mount })[kMount]
}

/** Returns a locale's URL prefix, such as `/it`, or `''` for the locale that is served without a prefix. */
export function getLocalePrefix (tag: string, { unprefixedTag, prefixes }: Site): string {
  return tag === unprefixedTag ? '' : (prefixes.get(tag) as LocalePrefix).path
}

export function getEncodedPrefix (tag: string, { unprefixedTag, prefixes }: Site): string {
  return tag === unprefixedTag ? '' : (prefixes.get(tag) as LocalePrefix).encoded
}

export function listTagsWithMethod (method: string, { versions }: Page): string[] {
  return [...versions].filter(([, { configs }]) => Object.hasOwn(configs, method)).map(([tag]) => tag)
}

/** Chooses a locale from `tags`: `wanted` if it is listed, or else the default locale, or else the first tag. */
export function chooseTag (tags: readonly string[], wanted: string, { defaultTag }: Site): string {
  return [wanted, defaultTag].find(tag => tags.includes(tag)) ?? tags[0] as string
}

/**
 * Whether `pattern` is the page's path in the locale `tag`. For example, if the German path of the contact page is
 * `/kontakt`, the result for `de` is true for `/kontakt` and false for `/contact`.
 */
export function isPathOfLocale (pattern: Pattern, { versions }: Page, tag: string): boolean {
  return stripParamNames((versions.get(tag) as PageVersion).pattern.text) === stripParamNames(pattern.text)
}

export const ANY_SEGMENT = ':'

/**
 * Converts a path's first segment to its key in `Site.pathsByFirstSegment`. A fixed segment is lowercased: `About`
 * gives `about`. A segment with a parameter or wildcard, such as `:slug`, gives `ANY_SEGMENT`.
 */
export function toFirstSegmentKey (segment: string): string {
  return /[:*]/.test(segment) ? ANY_SEGMENT : segment.toLowerCase()
}
