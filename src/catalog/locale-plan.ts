import { UnknownLocale } from '../common/error-codes.js'
import { createMatcher, type Matcher } from '../locale/matcher.js'
import { isSameLocale } from '../locale/spelling.js'
import { NO_LOCALE, parentsOf } from '../locale/tag.js'
import type { CatalogSettings, Fallback } from './options/settings.js'

/** The options that name locales, resolved against the catalogs that exist. */
export interface LocalePlan extends Matcher {
  /** `NO_LOCALE` without a default. */
  readonly defaultTag: string
  /** A matched tag, or the default where nothing matched. */
  readonly orDefault: (matched: string) => string
  /** A locale, then where its missing keys are looked for. */
  readonly chainOf: (tag: string) => string[]
}

type NamingSettings = Pick<CatalogSettings, 'defaultTranslation' | 'fallback' | 'aliases'>

/** With no catalogs at all, keys are returned whatever the options name. */
const WITHOUT_CATALOGS: NamingSettings = { defaultTranslation: null, fallback: false, aliases: {} }

/** The catalogs that there are, or those of them that the option `locales` lists, in its order. */
export function servedTags (found: readonly string[], listed: readonly string[] | undefined): readonly string[] {
  return listed ? [...new Set(listed.map(name => registeredTag(name, 'locales', found)))] : found
}

export function planLocales (tags: readonly string[], settings: NamingSettings): LocalePlan {
  const { defaultTranslation, fallback, aliases } = tags.length === 0 ? WITHOUT_CATALOGS : settings
  const defaultTag = defaultTranslation ? registeredTag(defaultTranslation, 'defaultTranslation', tags) : NO_LOCALE
  const aliasTargets = Object.entries(aliases)
    .map(([alias, name]) => [alias, registeredTag(name, 'aliases', tags)] as const)
  const listed = listedFallbacks(fallback, tags)

  function buildChain (tag: string): string[] {
    if (fallback === false) return [tag]
    // What is listed for `de` also serves `de-AT`.
    const fallbacks = [tag, ...parentsOf(tag, tags)].flatMap(link => listed.get(link) ?? [])
    const links = [tag, ...fallbacks, defaultTag].filter(link => link !== NO_LOCALE)
    const withParents = links.flatMap(link => [link, ...parentsOf(link, tags)])
    return [...new Set(withParents)]
  }

  const chains = new Map(tags.map(tag => [tag, buildChain(tag)]))
  return {
    ...createMatcher(tags, defaultTag, Object.fromEntries(aliasTargets)),
    defaultTag,
    orDefault: matched => matched === NO_LOCALE ? defaultTag : matched,
    chainOf: tag => chains.get(tag) ?? []
  }
}

/** For each locale, what the option `fallback` lists for it. */
function listedFallbacks (fallback: Fallback, tags: readonly string[]): Map<string, string[]> {
  if (typeof fallback === 'boolean') return new Map()
  const toTag = (name: string): string => registeredTag(name, 'fallback', tags)
  const namesByLocale = isList(fallback) ? tags.map(tag => [tag, fallback] as const) : Object.entries(fallback)
  return new Map(namesByLocale.map(([locale, names]) => [toTag(locale), names.map(toTag)]))
}

/** The catalog that an option names, in the spelling that it was registered with. */
function registeredTag (name: string, option: string, tags: readonly string[]): string {
  const tag = tags.find(tag => isSameLocale(tag, name))
  if (tag === undefined) throw new UnknownLocale(option, name, tags.join(', '))
  return tag
}

function isList (fallback: object): fallback is readonly string[] {
  return Array.isArray(fallback)
}
