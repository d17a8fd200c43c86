import type { Syntax } from './keys.js'
import type { Phrase } from './message.js'
import type { Interpolation } from './syntaxes/template.js'
import type { LocaleInfo } from './types/register.js'

/** As a namespace: all that are exposed. */
export const ALL_NAMESPACES = '*'

/** One namespace of one locale, as the server sends it to the client. */
export interface Bundle {
  readonly locale: string
  /** The fallback that gives the formats, if the server's `Intl` has no data for `locale`. */
  readonly intlLocale?: string
  /** The app's, if it is one tag for all users. */
  readonly formatLocale?: string
  readonly syntax: Syntax
  readonly interpolation?: Interpolation
  readonly defaultNamespace?: string
  readonly allowMissing?: boolean
  readonly emptyIsMissing?: boolean
  /** The locale and then its fallbacks, kept apart so that a borrowed phrase keeps its own plural rules. */
  readonly sources: ReadonlyArray<{
    readonly locale: string
    readonly phrases: Readonly<Record<string, Phrase | null>>
    /** The app's `pluralRules`, as the form for each count from 0 to 1000. */
    readonly formIndexes?: readonly number[]
  }>
}

/** What a client starts from. A page that embeds it adds the bundles. */
export interface Initial {
  readonly locale: string
  readonly locales: readonly LocaleInfo[]
  readonly namespaces: readonly string[]
  /** Left out for UTC. */
  readonly timeZone?: string
  /** The user's for `locale`. Left out where it is that tag itself. */
  readonly formatLocale?: string
  readonly bundles?: Readonly<Record<string, Bundle>>
}
