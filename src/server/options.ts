import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { inspect, types } from 'node:util'
import { isRecord } from '../catalog/is-record.js'
import type { CatalogInput } from '../catalog/settings.js'
import { InvalidOption } from '../errors.js'
import { isTag } from '../locale/tag.js'
import { FORM_DELIMITER } from '../message/message.js'
import type { CookieOptions, MultilingualOptions, MultilingualPluginOptions, Settings } from './types.js'

const ONE_YEAR_S = 365 * 24 * 60 * 60

export const DEFAULTS: Settings = {
  defaultTranslation: null,
  fallback: true,
  aliases: {},
  syntax: 'polyglot',
  allowMissing: false,
  lazy: false,
  detect: ['cookie', 'accept-language'],
  cookie: { name: 'locale', persist: true, path: '/', sameSite: 'lax', secure: 'auto', maxAge: ONE_YEAR_S },
  responseHeaders: 'auto',
  watch: false,
  validation: false,
  context: false,
  views: false,
  expose: false,
  editor: false
}

type Test = (value: unknown) => boolean

const isBoolean: Test = value => typeof value === 'boolean'
const isString: Test = value => typeof value === 'string'
const isFunction: Test = value => typeof value === 'function'
const matching = (pattern: RegExp): Test => value => typeof value === 'string' && pattern.test(value)
const oneOf = (...allowed: unknown[]): Test => value => allowed.includes(value)
const either = (...tests: Test[]): Test => value => tests.some(test => test(value))
const optional = (test: Test): Test => either(oneOf(undefined), test)
const listOf = (test: Test): Test => value => Array.isArray(value) && value.every(test)
const recordOf = (test: Test): Test => value => isRecord(value) && Object.values(value).every(test)
const having = (fields: Record<string, Test>): Test => value => isRecord(value) && Object.entries(fields).every(([name, test]) => test(value[name]))
const exactly = (fields: Record<string, Test>): Test => value => having(fields)(value) && Object.keys(value as object).every(name => name in fields)

const isToken = optional(value => isString(value) && value !== FORM_DELIMITER)
const isSource = either(
  oneOf('cookie', 'accept-language'),
  value => isFunction(value) && !types.isAsyncFunction(value),
  exactly({ query: matching(/./) }),
  exactly({ param: matching(/./) }),
  exactly({ header: matching(/^[\w!#$%&'+.^`|~-]+$/) })
)
const isPluralRules: Test = value => {
  if (!having({ pluralTypes: recordOf(isFunction), pluralTypeToLanguages: recordOf(listOf(isString)) })(value)) return false
  const { pluralTypes, pluralTypeToLanguages } = value as NonNullable<Settings['pluralRules']>
  return Object.keys(pluralTypeToLanguages).every(type => Object.hasOwn(pluralTypes, type))
}

const SWITCH = [isBoolean, 'true or false'] as const
const RULES: Record<keyof MultilingualOptions, readonly [Test, string]> = {
  phrases: [isRecord, 'an object of catalogs by locale'],
  directory: [either(matching(/./), value => value instanceof URL && value.protocol === 'file:'), 'a path or a file: URL'],
  defaultTranslation: [either(isString, oneOf(null)), 'a locale or null'],
  fallback: [either(isBoolean, listOf(isString), recordOf(listOf(isString))), 'true, false, a list of locales, or such lists by locale'],
  aliases: [value => recordOf(isString)(value) && Object.keys(value as object).every(isTag), 'an object from language tags to locales'],
  syntax: [oneOf('polyglot', 'icu', 'i18next'), "'polyglot', 'icu' or 'i18next'"],
  interpolation: [exactly({ prefix: isToken, suffix: isToken }), `{ prefix, suffix } with texts other than ${FORM_DELIMITER}`],
  pluralRules: [isPluralRules, '{ pluralTypes, pluralTypeToLanguages } with a function for each type'],
  allowMissing: SWITCH,
  onMissingKey: [isFunction, 'a function'],
  lazy: SWITCH,
  detect: [listOf(isSource), "a list of 'cookie', 'accept-language', { query }, { param }, { header } or synchronous functions"],
  cookie: [
    having({ name: optional(isString), persist: optional(isBoolean), signed: optional(isBoolean), httpOnly: optional(isBoolean), secure: oneOf(undefined, true, false, 'auto') }),
    "an object of cookie attributes, with a text for name, true or false for each switch, or 'auto' for secure"
  ],
  responseHeaders: [oneOf('auto', 'always', false), "'auto', 'always' or false"],
  watch: SWITCH,
  validation: SWITCH,
  context: SWITCH,
  views: SWITCH,
  expose: [
    either(oneOf(false), exactly({ prefix: optional(matching(/^(\/[\w.~-]+)+\/?$/)), namespaces: either(oneOf('*'), listOf(matching(/^[^.]+$/))) })),
    "false or { prefix, namespaces }, with a path such as '/i18n' and a list of top-level namespaces or '*'"
  ],
  editor: [either(isBoolean, exactly({ authorize: optional(isFunction) })), 'true, false or { authorize(request) }']
}

export const OPTION_NAMES = Object.keys(RULES)

/** Checks one registration's options and lays them over the settings that it inherits. */
export function readOptions (pluginOptions: MultilingualPluginOptions, inherited: Settings): { input: CatalogInput, settings: Settings } {
  // Beside the wrapped form, flat keys such as `cookie` belong to other plugins.
  const options: unknown = pluginOptions.multilingual === undefined ? pluginOptions : pluginOptions.multilingual
  if (!isRecord(options)) throw new InvalidOption('multilingual', 'must be an object of options')

  const given: Record<string, unknown> = {}
  for (const [name, [test, expected]] of Object.entries(RULES)) {
    const value = options[name]
    if (value === undefined) continue
    if (!test(value)) throw new InvalidOption(name, `must be ${expected}, but is ${inspect(value, { depth: 1, breakLength: Infinity })}`)
    given[name] = value
  }

  const { phrases = {}, directory, ...own } = given as MultilingualOptions
  const cookie = mergeCookie(inherited.cookie, own.cookie)
  return {
    input: { phrases, directory: directory === undefined ? undefined : toPath(directory) },
    settings: { ...inherited, ...own, cookie, aliases: { ...inherited.aliases, ...own.aliases } }
  }
}

function mergeCookie (inherited: CookieOptions, own: CookieOptions = {}): CookieOptions {
  // A browser lets `Max-Age` override `Expires`, so a lifetime given in either way replaces both.
  const setsLifetime = 'maxAge' in own || own.expires !== undefined
  const noLifetime = setsLifetime ? { maxAge: undefined, expires: undefined } : {}
  // An undefined `maxAge` makes a session cookie, but the cookie cannot do without a name.
  return { ...inherited, ...noLifetime, ...own, name: own.name ?? inherited.name }
}

function toPath (directory: string | URL): string {
  return resolve(directory instanceof URL || directory.startsWith('file:') ? fileURLToPath(directory) : directory)
}
