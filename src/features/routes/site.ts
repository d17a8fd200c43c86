import type { FastifyInstance, FastifyRequest, RouteOptions } from 'fastify'
import { checkOptions, exactly, isBoolean, isString, optional } from '../../catalog/option-checks.js'
import { InvalidOption } from '../../errors.js'
import { NO_LOCALE } from '../../locale/tag.js'
import { endsPathAtSemicolon } from '../../server/fastify-internals.js'
import type { Scope } from '../../server/scope.js'
import { segmentsOf, type UrlLayout } from './url.js'

export interface RoutesOptions {
  /** Makes the `hreflang` URLs absolute, such as `'https://example.com'`. Default: none. */
  origin?: string
  /** `false` sends no `Link` header. Default: `true`. */
  alternates?: boolean
  /** `false` puts the default locale at the bare paths, and redirects its prefix there. Default: `true`. */
  prefixDefault?: boolean
}

export interface Page extends Pick<RouteOptions, 'url' | 'constraints'> {
  /** The locales that have it. */
  readonly tags: string[]
}

/** What one call of `routes()` mounts. */
export interface Site extends UrlLayout {
  readonly prefix: string
  readonly tags: readonly string[]
  readonly defaultTag: string
  /** The locale that has no prefix, or `NO_LOCALE`. */
  readonly bareTag: string
  readonly origin: string
  /** The GET routes, by URL and constraints. */
  readonly pages: Map<string, Page>
}

/** Marks the instances that `routes()` creates. */
export const kMount = Symbol('polylingual.mount')

export interface Mount {
  readonly site: Site
  /** `NO_LOCALE` for the bare paths that redirect. */
  readonly tag: string
}

const RULE = {
  accepts: exactly({ origin: optional(isOrigin), alternates: optional(isBoolean), prefixDefault: optional(isBoolean) }),
  expected: "given { origin, alternates, prefixDefault }: an origin such as 'https://example.com', and true or false"
}

export function createSite (app: FastifyInstance, { catalogs: { snapshot } }: Scope, options: RoutesOptions): Site {
  checkOptions({ routes: options }, { routes: RULE })
  const { origin, prefixDefault = true } = options
  const { defaultTag } = snapshot.plan
  if (!prefixDefault && defaultTag === NO_LOCALE) throw new InvalidOption('prefixDefault', 'needs "defaultTranslation"')
  return {
    prefix: app.prefix,
    depth: segmentsOf(app.prefix).length,
    endOfPath: endsPathAtSemicolon(app) ? /[?;]/ : /\?/,
    tags: snapshot.tags,
    defaultTag,
    bareTag: prefixDefault ? NO_LOCALE : defaultTag,
    origin: origin === undefined ? '' : new URL(origin).origin,
    pages: new Map()
  }
}

function isOrigin (value: unknown): boolean {
  return isString(value) && /^https?:\/\/[^/?#]+\/?$/i.test(value as string) && URL.canParse(value as string)
}

export function mountOf (request: FastifyRequest): Mount | undefined {
  return (request.server as { [kMount]?: Mount })[kMount]
}

/** `/it`, or nothing for the locale that lives at the bare paths. */
export function prefixOf (tag: string, { bareTag }: Site): string {
  return tag === bareTag ? '' : `/${tag}`
}
