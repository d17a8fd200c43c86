import {
  checkOptions, having, isBoolean, isString, listOf, oneOf, optional, type OptionRules, SWITCH
} from '../common/option-checks.js'
import { CATALOG_RULES, readCatalogOptions, unwrapOptions } from '../catalog/options/read.js'
import type { CatalogInput, CatalogSettings } from '../catalog/options/settings.js'
import { warnOfForeignOptions } from '../catalog/start-warnings.js'
import type { CookieOptions } from './locale/cookie.js'
import { type DetectOption, isDetectOption } from './locale/sources.js'

export interface ServerSettings {
  /** The sources to try, in order. Default: `['cookie', 'accept-language']`. */
  detect: readonly DetectOption[]
  /** The cookie that remembers a choice. */
  cookie: CookieOptions
  /** When to send `Content-Language` and `Vary`. Default: `'auto'`, when the locale was read. */
  responseHeaders: 'auto' | 'always' | false
  /**
   * Translate errors and the default 404 before they reach an error handler. With `false`, the plugin leaves
   * `reply.send` alone, and your handler can call `request.polyglot.errorMessage(error)`. `validation` needs `true`.
   * @default true
   */
  translateErrors: boolean
}

export interface Registration {
  readonly settings: ServerSettings
  /** By name, as given here or inherited. */
  readonly featureOptions: Readonly<Record<string, unknown>>
  readonly input: CatalogInput
  readonly catalogSettings: CatalogSettings
}

const ONE_YEAR_S = 365 * 24 * 60 * 60

const DEFAULTS: ServerSettings = {
  detect: ['cookie', 'accept-language'],
  cookie: { name: 'locale', persist: true, path: '/', sameSite: 'lax', secure: 'auto', maxAge: ONE_YEAR_S },
  responseHeaders: 'auto',
  translateErrors: true
}

const SERVER_RULES: OptionRules<keyof ServerSettings> = {
  detect: {
    accepts: listOf(isDetectOption),
    expected: "a list of 'cookie', 'accept-language', { query }, { param }, { header } or synchronous functions"
  },
  cookie: {
    accepts: having({
      name: optional(isString),
      persist: optional(isBoolean),
      signed: optional(isBoolean),
      httpOnly: optional(isBoolean),
      secure: optional(oneOf(true, false, 'auto'))
    }),
    expected: 'an object of cookie attributes, with a string for name, true or false for each switch, ' +
      "or 'auto' for secure"
  },
  responseHeaders: { accepts: oneOf('auto', 'always', false), expected: "'auto', 'always' or false" },
  translateErrors: SWITCH
}

/** Checks one registration's options and lays them over those that it inherits. */
export function readOptions (given: object, featureRules: OptionRules, parent?: Registration): Registration {
  const options = unwrapOptions(given)
  const { input, settings: catalogSettings } = readCatalogOptions(options, parent?.catalogSettings)
  const inherited = parent?.settings ?? DEFAULTS
  const own = checkOptions(options, SERVER_RULES) as Partial<ServerSettings>
  const featureOptions = { ...parent?.featureOptions, ...checkOptions(options, featureRules) }
  warnOfForeignOptions(options, Object.keys({ ...CATALOG_RULES, ...SERVER_RULES, ...featureRules }))

  const settings = { ...inherited, ...own, cookie: mergeCookie(inherited.cookie, own.cookie) }
  return { input, catalogSettings, settings, featureOptions }
}

function mergeCookie (inherited: CookieOptions, own: CookieOptions = {}): CookieOptions {
  // A browser lets `Max-Age` override `Expires`, so a lifetime given in either way replaces both.
  const setsLifetime = 'maxAge' in own || own.expires !== undefined
  const noLifetime = setsLifetime ? { maxAge: undefined, expires: undefined } : {}
  // An undefined `maxAge` makes a session cookie, but the cookie cannot do without a name.
  return { ...inherited, ...noLifetime, ...own, name: own.name ?? inherited.name }
}
