// Validates the plugin's options, and merges them with the defaults or with the options of a parent registration.
import {
  checkOptions, objectWith, isBoolean, isString, listOf, oneOf, optional, type OptionRules, BOOLEAN_RULE
} from '../common/option-checks.js'
import { CATALOG_RULES, readCatalogOptions, unwrapOptions } from '../catalog/options/read.js'
import type { CatalogInput, CatalogSettings } from '../catalog/options/settings.js'
import { warnOfForeignOptions } from '../catalog/start-warnings.js'
import type { CookieOptions } from './locale/cookie.js'
import { type DetectOption, isDetectOption } from './locale/sources.js'

export interface ServerSettings {
  /**
   * Where to look for a request's locale, in order. The first source that matches one of your locales wins. If none
   * does, the default locale is used.
   * @default ['cookie', 'accept-language']
   * @example detect: [{ query: 'lang' }, 'cookie', 'accept-language']
   */
  detect: readonly DetectOption[]
  /**
   * The name and attributes of the cookie that stores the user's locale. Your settings are merged with the defaults.
   * @default { name: 'locale', persist: true, path: '/', sameSite: 'lax', secure: 'auto', maxAge: 31536000 }
   * @example cookie: { name: 'lang', domain: 'example.com' }
   */
  cookie: CookieOptions
  /**
   * When to send the `Content-Language` and `Vary` response headers. `'auto'` sends them only if the request used its
   * locale, for example by reading `request.polyglot`. `'always'` sends them with every response, and `false` never.
   * @default 'auto'
   */
  responseHeaders: 'auto' | 'always' | false
  /**
   * Whether to translate errors and the default 404 response before they reach an error handler. With `false`, the
   * plugin does not wrap `reply.send`, and your handler can call `request.polyglot.errorMessage(error)` itself. The
   * `validation` option requires `true`.
   * @default true
   */
  translateErrors: boolean
}

/** The validated options of one `app.register()` call, including those inherited from an earlier registration. */
export interface Registration {
  readonly settings: ServerSettings
  /** The options of the optional features, such as `views`, by name. It includes those inherited from the parent. */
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
    accepts: objectWith({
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
  translateErrors: BOOLEAN_RULE
}

/** Validates the options of one `app.register()` call, and merges them over the parent's options or the defaults. */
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
  // If either `maxAge` or `expires` is given, discard both inherited values. Otherwise an inherited `maxAge` would
  // defeat a new `expires`, because browsers give `Max-Age` precedence.
  const setsLifetime = 'maxAge' in own || own.expires !== undefined
  const noLifetime = setsLifetime ? { maxAge: undefined, expires: undefined } : {}
  // An explicit `undefined` removes an inherited attribute. For example, `maxAge: undefined` makes a session cookie.
  // Exception: `name: undefined` keeps the inherited name, because a cookie must have a name.
  return { ...inherited, ...noLifetime, ...own, name: own.name ?? inherited.name }
}
