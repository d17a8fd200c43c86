import { UnknownLocale } from '../common/error-codes.js'
import { createMatcher, type Matcher } from '../locale/matcher.js'
import { isSameLocale } from '../locale/spelling.js'
import { NO_LOCALE, listParentTags } from '../locale/tag.js'
import type { CatalogSettings, Fallback } from './options/settings.js'

/**
 * Decides which locale serves a request and which locales it falls back to. It is built from the options
 * `defaultTranslation`, `fallback` and `aliases`, and from the catalogs that exist.
 */
export interface LocalePlan extends Matcher {
  /** The tag of the default locale, or `NO_LOCALE` (the empty string) if the app has no default locale. */
  readonly defaultTag: string
  /** Returns `matched` unchanged, or the default locale's tag if `matched` is `NO_LOCALE` (nothing matched). */
  readonly orDefault: (matched: string) => string
  /** Returns a locale's fallback chain, starting with the locale itself, such as `['de-AT', 'de', 'en']`. */
  readonly getFallbackChain: (tag: string) => string[]
}

type NamingSettings = Pick<CatalogSettings, 'defaultTranslation' | 'fallback' | 'aliases'>

/**
 * The settings to use if no catalog was found. With the app's own settings, an option such as
 * `defaultTranslation: 'en'` would throw, because no locale `en` exists.
 */
const WITHOUT_CATALOGS: NamingSettings = { defaultTranslation: null, fallback: false, aliases: {} }

/** Returns the tags to serve: the locales in the option `locales`, in that order, or else all that were found. */
export function selectServedTags (found: readonly string[], listed: readonly string[] | undefined): readonly string[] {
  return listed ? [...new Set(listed.map(name => resolveRegisteredTag(name, 'locales', found)))] : found
}

export function planLocales (tags: readonly string[], settings: NamingSettings): LocalePlan {
  const { defaultTranslation, fallback, aliases } = tags.length === 0 ? WITHOUT_CATALOGS : settings
  const defaultTag = defaultTranslation
    ? resolveRegisteredTag(defaultTranslation, 'defaultTranslation', tags)
    : NO_LOCALE
  const aliasTargets = Object.entries(aliases)
    .map(([alias, name]) => [alias, resolveRegisteredTag(name, 'aliases', tags)] as const)
  const listed = resolveFallbackOption(fallback, tags)

  function buildChain (tag: string): string[] {
    if (fallback === false) return [tag]
    // A regional locale inherits the fallbacks of its language: `fallback: { de: ['fr'] }` applies to `de-AT` too.
    const fallbacks = [tag, ...listParentTags(tag, tags)].flatMap(link => listed.get(link) ?? [])
    const links = [tag, ...fallbacks, defaultTag].filter(link => link !== NO_LOCALE)
    const withParents = links.flatMap(link => [link, ...listParentTags(link, tags)])
    return [...new Set(withParents)]
  }

  const chains = new Map(tags.map(tag => [tag, buildChain(tag)]))
  return {
    ...createMatcher(tags, defaultTag, Object.fromEntries(aliasTargets)),
    defaultTag,
    orDefault: matched => matched === NO_LOCALE ? defaultTag : matched,
    getFallbackChain: tag => chains.get(tag) ?? []
  }
}

/**
 * Converts the option `fallback` to a `Map` from each locale to its fallback locales. An object such as
 * `{ ca: ['es'] }` gives one entry. A list such as `['es']` applies to every locale.
 */
function resolveFallbackOption (fallback: Fallback, tags: readonly string[]): Map<string, string[]> {
  if (typeof fallback === 'boolean') return new Map()
  const toTag = (name: string): string => resolveRegisteredTag(name, 'fallback', tags)
  const namesByLocale = isList(fallback) ? tags.map(tag => [tag, fallback] as const) : Object.entries(fallback)
  return new Map(namesByLocale.map(([locale, names]) => [toTag(locale), names.map(toTag)]))
}

/** Returns the registered spelling of a locale named in an option, such as `pt-BR` for `pt_br`. Throws if unknown. */
function resolveRegisteredTag (name: string, option: string, tags: readonly string[]): string {
  const tag = tags.find(tag => isSameLocale(tag, name))
  if (tag === undefined) throw new UnknownLocale(option, name, tags.join(', '))
  return tag
}

function isList (fallback: object): fallback is readonly string[] {
  return Array.isArray(fallback)
}
