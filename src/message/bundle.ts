// Defines the JSON that the server sends to the browser client. Released clients read it, so keep its field names.
import type { Syntax } from './keys.js'
import type { Phrase } from './message.js'
import type { Interpolation } from './syntaxes/template.js'
import type { LocaleInfo } from './types/register.js'

/** The special namespace name that requests all exposed namespaces at once. */
export const ALL_NAMESPACES = '*'

/** The phrases of one namespace in one locale, with the settings that the browser client needs to render them. */
export interface Bundle {
  readonly locale: string
  /**
   * A substitute for `locale` when formatting numbers and dates. It is set only if the server's `Intl` does not support
   * `locale`.
   */
  readonly intlLocale?: string
  /** The app's `formatLocale` option. It is set only if that option is one fixed tag for all users. */
  readonly formatLocale?: string
  readonly syntax: Syntax
  readonly interpolation?: Interpolation
  readonly defaultNamespace?: string
  readonly allowMissing?: boolean
  readonly emptyIsMissing?: boolean
  /**
   * The phrases of the locale, followed by those of each fallback locale. They are not merged, so that a fallback
   * phrase is rendered with the plural rules of its own language.
   */
  readonly sources: ReadonlyArray<{
    readonly locale: string
    readonly phrases: Readonly<Record<string, Phrase | null>>
    /** The results of the app's custom `pluralRules`: the index of the plural form for each count from 0 to 1000. */
    readonly formIndexes?: readonly number[]
  }>
}

/**
 * The state that a browser client starts with. The client fetches it from the server, or reads it from the page. Only
 * the version embedded in the page includes `bundles`.
 */
export interface Initial {
  readonly locale: string
  readonly locales: readonly LocaleInfo[]
  readonly namespaces: readonly string[]
  /** The user's IANA time zone, such as `Europe/Rome`. It is omitted for UTC. */
  readonly timeZone?: string
  /** The tag for this user's number and date formats, such as `en-GB`. It is omitted if it equals `locale`. */
  readonly formatLocale?: string
  readonly bundles?: Readonly<Record<string, Bundle>>
}
