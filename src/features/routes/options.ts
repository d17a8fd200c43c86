import type { FastifyRequest } from 'fastify'
import {
  checkOptions, either, objectWithOnly, isString, isSyncFunction, matching, recordOf, BOOLEAN_RULE
} from '../../common/option-checks.js'
import { InvalidOption, UnknownLocale } from '../../common/error-codes.js'
import { memoize } from '../../common/cache.js'
import { isSameLocale } from '../../locale/spelling.js'
import { listParentTags } from '../../locale/tag.js'
import { Pattern } from './pattern.js'
import { tryDecodeUrl } from './url.js'

/** The options of `app.multilingual.routes()`, which serves your pages under a URL prefix for each locale. */
export interface RoutesOptions {
  /**
   * Your site's public origin. It makes the URLs of `alternates()` and of the `Link` header absolute, as search engines
   * expect, and `url(path, { absolute: true })` requires it. Without it, the URLs have only a path.
   * @example 'https://example.com'
   */
  origin?: string
  /**
   * Whether each page lists its URLs in all locales in a `Link` header with `hreflang`, for search engines. Set it to
   * `false` if your HTML has `<link rel="alternate">` tags instead.
   * @default true
   */
  alternates?: boolean
  /**
   * Whether the default locale has a URL prefix too. With `false`, the default locale is served at `/about`, and
   * `/en/about` redirects to `/about`. `false` requires the plugin option `defaultTranslation`.
   * @default true
   */
  prefixDefault?: boolean
  /**
   * The path prefix that a reverse proxy strips before it forwards a request. Links and redirects add the prefix back.
   * Pass a path, or a synchronous function that returns the path for a request.
   *
   * By default, the prefix that Fastify's `rewriteUrl` strips is added back, if there is one. Pass `''` to prevent
   * that.
   * @example '/shop'
   * @example request => request.headers['x-forwarded-prefix']
   */
  basePath?: string | ((request: FastifyRequest) => string | string[] | null | undefined)
  /**
   * Translated paths, keyed by the path that you registered and then by locale. A translation must have the same
   * parameters as the registered path. `de-AT` inherits the path of `de`, and other locales keep the registered path.
   * @example { '/contact': { de: '/kontakt' }, '/posts/:id': { it: '/articoli/:id' } }
   */
  pathnames?: Readonly<Record<string, Readonly<Record<string, string>>>>
  /**
   * Custom URL prefixes, keyed by locale. By default, a locale's prefix is its tag, such as `/pt-BR`. With the example
   * below, pages are served at `/br/about`, and `/pt-BR/about` redirects there.
   * @example { 'pt-BR': '/br' }
   */
  prefixes?: Readonly<Record<string, string>>
}

const RULES = {
  origin: { accepts: isOrigin, expected: "an origin such as 'https://example.com', with no path" },
  alternates: BOOLEAN_RULE,
  prefixDefault: BOOLEAN_RULE,
  basePath: {
    accepts: either(matching(/^(\/[^:?#\\]*)?$/), isSyncFunction),
    expected: "a path such as '/shop', or a synchronous function that gives one"
  },
  pathnames: {
    accepts: recordOf(recordOf(matching(/^\//))),
    expected: "paths by page and locale, as in { '/contact': { de: '/kontakt' } }"
  },
  prefixes: {
    accepts: recordOf(matching(/^(\/[^/:*?#\\]+){1,8}$/)),
    expected: "paths by locale, as in { 'pt-BR': '/br' }"
  }
}

export function checkRoutesOptions (options: RoutesOptions): void {
  const names = Object.keys(RULES)
  const accepts = objectWithOnly(Object.fromEntries(names.map(name => [name, () => true])))
  checkOptions({ routes: options }, { routes: { accepts, expected: `given only { ${names.join(', ')} }` } })
  checkOptions(options as Record<string, unknown>, RULES)
}

function isOrigin (value: unknown): boolean {
  return isString(value) && /^https?:\/\/[^/?#]+\/?$/i.test(value as string) && URL.canParse(value as string)
}

/**
 * Returns each locale's URL prefix, not URL-encoded: the value in the `prefixes` option, or else `/` plus the tag.
 * Throws if two locales would share a prefix.
 */
export function resolveLocalePrefixes ({ prefixes = {} }: RoutesOptions, tags: readonly string[]): Map<string, string> {
  const given = indexByTag(prefixes, createTagFinder('prefixes', tags))
  const all = new Map(tags.map(tag => [tag, given.get(tag) ?? `/${tag}`]))
  for (const [tag, prefix] of given) {
    const conflictingTag = tags.find(other => other !== tag && all.get(other)?.toLowerCase() === prefix.toLowerCase())
    if (conflictingTag !== undefined) {
      throw new InvalidOption('prefixes', `gives "${tag}" the prefix of "${conflictingTag}", ${prefix}`)
    }
  }
  return all
}

/**
 * Converts the `pathnames` option to nested Maps, so that `result.get('/contact').get('de')` is `'/kontakt'`. A
 * regional locale such as `de-AT` inherits the path of `de`. Throws if a translated path does not have the same
 * parameters as the original path.
 */
export function resolvePathnames (
  { pathnames = {} }: RoutesOptions,
  tags: readonly string[]
): Map<string, Map<string, string>> {
  const findTag = createTagFinder('pathnames', tags)
  const lineages = new Map(tags.map(tag => [tag, [tag, ...listParentTags(tag, tags)]]))
  return new Map(Object.entries(pathnames).map(([page, paths]) => {
    const given = indexByTag(paths, findTag)
    const listParamNames = (path: string): string => new Pattern(path).names.toSorted().join()
    const mismatch = [...given.values()].find(path => listParamNames(path) !== listParamNames(page))
    if (mismatch !== undefined) {
      throw new InvalidOption('pathnames', `gives ${mismatch} other parameters than ${page} has`)
    }

    const inherited = [...lineages].flatMap(([tag, lineage]) => {
      const path = lineage.map(one => given.get(one)).find(one => one !== undefined)
      return path === undefined ? [] : [[tag, path] as const]
    })
    return [page, new Map(inherited)]
  }))
}

/**
 * Converts `{ localeName: path }` to a map keyed by the registered locale tags. The paths are URL-decoded, because
 * Fastify's router matches routes against decoded paths.
 */
function indexByTag (paths: Readonly<Record<string, string>>, findTag: (name: string) => string): Map<string, string> {
  return new Map(Object.entries(paths).map(([name, path]) => [findTag(name), tryDecodeUrl(path)]))
}

/**
 * Returns a function that resolves a locale name in an option to its registered tag, and throws for an unknown name. It
 * is memoized because comparing locale names is slow, and every page in `pathnames` repeats the same names.
 */
function createTagFinder (option: string, tags: readonly string[]): (name: string) => string {
  return memoize(name => {
    const tag = tags.find(tag => isSameLocale(tag, name))
    if (tag === undefined) throw new UnknownLocale(option, name, tags.join(', '))
    return tag
  })
}
