import { UnknownLocale } from '../errors.js'
import { createMatcher, type Matcher } from '../locale/matcher.js'
import { parentsOf } from '../locale/parents.js'
import { foldTag } from '../locale/tag.js'
import type { CatalogSettings } from './settings.js'

/** The options that name locales, resolved against the catalogs that exist. */
export interface LocalePlan extends Matcher {
  /** `''` without a default. */
  readonly defaultTag: string
  /** A locale, then where its missing keys are looked for. */
  readonly chainOf: (tag: string) => string[]
}

export function planLocales (tags: readonly string[], { defaultTranslation, fallback, aliases }: CatalogSettings): LocalePlan {
  if (tags.length === 0) return { ...createMatcher([]), defaultTag: '', chainOf: () => [] }

  const registered = (option: string) => (name: string): string => {
    const tag = tags.find(tag => foldTag(tag) === foldTag(name))
    if (tag === undefined) throw new UnknownLocale(option, name, tags.join(', '))
    return tag
  }
  const defaults = defaultTranslation ? [registered('defaultTranslation')(defaultTranslation)] : []
  const defaultTag = defaults[0] ?? ''
  const targets = Object.entries(aliases).map(([alias, name]) => [alias, registered('aliases')(name)] as const)

  const inFallback = registered('fallback')
  const listed = new Map(typeof fallback === 'boolean'
    ? []
    : isList(fallback)
      ? tags.map(tag => [tag, fallback.map(inFallback)] as const)
      : Object.entries(fallback).map(([name, list]) => [inFallback(name), list.map(inFallback)] as const))

  const chains = new Map(tags.map(tag => [tag, fallback === false
    ? [tag]
    : [...new Set([tag, ...listed.get(tag) ?? [], ...defaults].flatMap(link => [link, ...parentsOf(link, tags)]))]]))

  return { ...createMatcher(tags, defaultTag, Object.fromEntries(targets)), defaultTag, chainOf: tag => chains.get(tag) ?? [] }
}

function isList (fallback: object): fallback is readonly string[] {
  return Array.isArray(fallback)
}
