import type { FastifyContextConfig, FastifyInstance, RouteOptions } from 'fastify'
import { emitWarning, InvalidOption } from '../../common/error-codes.js'
import { foldTag, NO_LOCALE } from '../../locale/tag.js'
import type { LocaleInfo } from '../../message/types/register.js'
import { hasRouterOption } from '../../server/fastify-internals.js'
import type { Scope } from '../../server/scope.js'
import { checkRoutesOptions, pathnamesOf, prefixesOf, type RoutesOptions } from './options.js'
import { Pattern, shapeOf } from './pattern.js'
import { encodePath, segmentsOf, type UrlLayout } from './url.js'

/** What the plugin registers under one path, in all locales and for all methods. */
export interface Page {
  /** As the plugin wrote it. */
  readonly pattern: Pattern
  /** The value of `config.multilingual.path`. */
  readonly fullPath: string
  /** The plugin's path and its translations, by shape. */
  readonly patterns: Map<string, Pattern>
  readonly methods: Set<string>
  readonly versions: Map<string, Version>
  /** The page's GET routes, for each set of constraints. */
  readonly byConstraints: Map<string, GetRoutes>
}

export interface GetRoutes {
  readonly constraints: RouteOptions['constraints']
  /** The `config` of each locale that has such a route. */
  readonly configs: Map<string, FastifyContextConfig>
}

/** A page in one locale. */
export interface Version {
  /** Below the locale's prefix. For the home page it is empty, which makes `/de` its own spelling and not `/de/`. */
  readonly pattern: Pattern
  /** Whether it also answers with a slash at its end, as the home page and a nested plugin's `/` do. */
  readonly isIndex: boolean
  /** The `config` of its route, for each method that it has. */
  readonly configs: Partial<Record<string, FastifyContextConfig>>
}

export interface Prefix {
  /** As the router takes it. */
  readonly path: string
  /** As a link has it. */
  readonly encoded: string
  readonly segments: readonly string[]
  readonly folded: string
}

/** What one call of `routes()` mounts. */
export interface Site extends UrlLayout {
  /** The instance's, with no slash at its end. */
  readonly prefix: Pattern
  readonly isCaseSensitive: boolean
  /** Whether Fastify gives each GET route a HEAD route. */
  readonly exposesHead: boolean
  readonly tags: readonly string[]
  readonly locales: readonly LocaleInfo[]
  readonly defaultTag: string
  /** The locale that has no prefix, or `NO_LOCALE`. */
  readonly bareTag: string
  readonly origin: string
  readonly basePath: RoutesOptions['basePath']
  /** Each locale's, also that of `bareTag`, which redirects. */
  readonly prefixes: ReadonlyMap<string, Prefix>
  readonly pathnames: ReadonlyMap<string, ReadonlyMap<string, string>>
  /** By the shape of their path. */
  readonly pages: Map<string, Page>
  /** Every page's paths in all languages, by their first segment. */
  readonly pathsByStart: Map<string, Array<{ page: Page, pattern: Pattern }>>
  /** The page that each locale serves at its root, which `pathnames` may change. */
  readonly homes: Map<string, Version>
  /** Emits a process warning, the first time that this site has one with that code. */
  readonly warnOnce: (code: string, message: string) => void
}

/** Marks the instances that `routes()` creates. */
export const kMount = Symbol('polylingual.mount')

export interface Mount {
  readonly site: Site
  /** `NO_LOCALE` for the routes that redirect. */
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
    depth: segmentsOf(app.prefix).length,
    endOfPath: hasRouterOption(app, 'useSemicolonDelimiter', true) ? /[?;]/ : /\?/,
    isCaseSensitive: !hasRouterOption(app, 'caseSensitive', false),
    exposesHead: (app.initialConfig as { exposeHeadRoutes?: boolean }).exposeHeadRoutes !== false,
    tags,
    locales,
    defaultTag,
    bareTag: prefixDefault ? NO_LOCALE : defaultTag,
    origin: origin === undefined ? '' : new URL(origin).origin,
    basePath,
    prefixes: new Map([...prefixesOf(options, tags)].map(([tag, path]) =>
      [tag, { path, encoded: encodePath(path), segments: segmentsOf(path), folded: foldTag(path) }])),
    pathnames: pathnamesOf(options, tags),
    pages: new Map(),
    pathsByStart: new Map(),
    homes: new Map(),
    warnOnce (code, message) {
      if (!warned.has(code)) emitWarning(code, message)
      warned.add(code)
    }
  }
}

export function mountOf (instance: FastifyInstance): Mount | undefined {
  return (instance as { [kMount]?: Mount })[kMount]
}

/** `/it`, or nothing for the locale that lives at the bare paths. */
export function prefixOf (tag: string, { bareTag, prefixes }: Site): string {
  return tag === bareTag ? '' : (prefixes.get(tag) as Prefix).path
}

export function encodedPrefixOf (tag: string, { bareTag, prefixes }: Site): string {
  return tag === bareTag ? '' : (prefixes.get(tag) as Prefix).encoded
}

export function tagsWith (method: string, { versions }: Page): string[] {
  return [...versions].filter(([, { configs }]) => Object.hasOwn(configs, method)).map(([tag]) => tag)
}

/** The wanted locale if it is among `tags`, or else the default, or else the first. */
export function bestAmong (tags: readonly string[], wanted: string, { defaultTag }: Site): string {
  return [wanted, defaultTag].find(tag => tags.includes(tag)) ?? tags[0] as string
}

export function isOwnPath (pattern: Pattern, { versions }: Page, tag: string): boolean {
  return shapeOf((versions.get(tag) as Version).pattern.text) === shapeOf(pattern.text)
}

export const ANY_SEGMENT = ':'

/** A key of `pathsByStart`. */
export function firstSegmentKey (segment: string): string {
  return /[:*]/.test(segment) ? ANY_SEGMENT : segment.toLowerCase()
}
