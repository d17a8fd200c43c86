import type { FastifyRequest } from 'fastify'
import {
  checkOptions, either, exactly, isString, isSyncFunction, matching, recordOf, SWITCH
} from '../../common/option-checks.js'
import { InvalidOption, UnknownLocale } from '../../common/error-codes.js'
import { memoize } from '../../common/cache.js'
import { isSameLocale } from '../../locale/spelling.js'
import { parentsOf } from '../../locale/tag.js'
import { Pattern } from './pattern.js'
import { decode } from './url.js'

export interface RoutesOptions {
  /** Makes the `hreflang` URLs absolute, such as `'https://example.com'`. Default: none. */
  origin?: string
  /** `false` sends no `Link` header. Default: `true`. */
  alternates?: boolean
  /** `false` puts the default locale at the bare paths, and redirects its prefix there. Default: `true`. */
  prefixDefault?: boolean
  /**
   * What a proxy strips from the path, such as `'/shop'`. Links and redirects get it back. Default: what Fastify's
   * `rewriteUrl` strips, if anything. `''` turns that off.
   */
  basePath?: string | ((request: FastifyRequest) => string | string[] | null | undefined)
  /** A page's path in each language, as in `{ '/contact': { de: '/kontakt' } }`. Default: the same in all. */
  pathnames?: Readonly<Record<string, Readonly<Record<string, string>>>>
  /** A locale's prefix, where it is not the tag, as in `{ 'pt-BR': '/br' }`. Default: none. */
  prefixes?: Readonly<Record<string, string>>
}

const RULES = {
  origin: { accepts: isOrigin, expected: "an origin such as 'https://example.com', with no path" },
  alternates: SWITCH,
  prefixDefault: SWITCH,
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
  const accepts = exactly(Object.fromEntries(names.map(name => [name, () => true])))
  checkOptions({ routes: options }, { routes: { accepts, expected: `given only { ${names.join(', ')} }` } })
  checkOptions(options as Record<string, unknown>, RULES)
}

function isOrigin (value: unknown): boolean {
  return isString(value) && /^https?:\/\/[^/?#]+\/?$/i.test(value as string) && URL.canParse(value as string)
}

/** Each locale's prefix, as the router takes it. */
export function prefixesOf ({ prefixes = {} }: RoutesOptions, tags: readonly string[]): Map<string, string> {
  const given = byTag(prefixes, createTagFinder('prefixes', tags))
  const all = new Map(tags.map(tag => [tag, given.get(tag) ?? `/${tag}`]))
  for (const [tag, prefix] of given) {
    const rival = tags.find(other => other !== tag && all.get(other)?.toLowerCase() === prefix.toLowerCase())
    if (rival !== undefined) throw new InvalidOption('prefixes', `gives "${tag}" the prefix of "${rival}", ${prefix}`)
  }
  return all
}

/** For each page, its path in each locale that has its own. `de-AT` takes that of `de`. */
export function pathnamesOf (
  { pathnames = {} }: RoutesOptions,
  tags: readonly string[]
): Map<string, Map<string, string>> {
  const findTag = createTagFinder('pathnames', tags)
  const lineages = new Map(tags.map(tag => [tag, [tag, ...parentsOf(tag, tags)]]))
  return new Map(Object.entries(pathnames).map(([page, paths]) => {
    const given = byTag(paths, findTag)
    const namesIn = (path: string): string => new Pattern(path).names.toSorted().join()
    const misfit = [...given.values()].find(path => namesIn(path) !== namesIn(page))
    if (misfit !== undefined) throw new InvalidOption('pathnames', `gives ${misfit} other parameters than ${page} has`)

    const inherited = [...lineages].flatMap(([tag, lineage]) => {
      const path = lineage.map(one => given.get(one)).find(one => one !== undefined)
      return path === undefined ? [] : [[tag, path] as const]
    })
    return [page, new Map(inherited)]
  }))
}

/** The paths are decoded, because the router compares them so. */
function byTag (paths: Readonly<Record<string, string>>, findTag: (name: string) => string): Map<string, string> {
  return new Map(Object.entries(paths).map(([name, path]) => [findTag(name), decode(path)]))
}

/** Comparing spellings is slow, and every page names the same locales. So each name is looked up once. */
function createTagFinder (option: string, tags: readonly string[]): (name: string) => string {
  return memoize(name => {
    const tag = tags.find(tag => isSameLocale(tag, name))
    if (tag === undefined) throw new UnknownLocale(option, name, tags.join(', '))
    return tag
  })
}
