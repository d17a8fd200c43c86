// Validates the options that concern catalogs, and merges them with the defaults or the parent registration's settings.
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { emitWarning, InvalidOption } from '../../common/error-codes.js'
import { isTag } from '../../locale/tag.js'
import { FORM_DELIMITER } from '../../message/message.js'
import { normalizeFormatLocale, normalizeTimeZone } from '../../message/preferences.js'
import { isSyntax, SYNTAXES } from './dialects.js'
import {
  BOOLEAN_RULE, type Check, checkOptions, either, isBoolean, isFunction, isRecord, isString, isSyncFunction, listOf,
  matching, objectWith, objectWithOnly, oneOf, optional, type OptionRule, type OptionRules, recordOf
} from '../../common/option-checks.js'
import type { CatalogInput, CatalogOptions, CatalogSettings, PluralRules } from './settings.js'

const DEFAULTS: CatalogSettings = {
  defaultTranslation: null,
  fallback: true,
  aliases: {},
  defaultValues: [],
  syntax: 'polyglot',
  allowMissing: false,
  lazy: false
}

const isLocaleList = listOf(isString)
const isToken = optional(value => isString(value) && value !== FORM_DELIMITER)

export const LAYOUT_RULE: OptionRule = {
  accepts: isLayout,
  expected: "a path below the directory with {locale} and no extension, such as '{namespace}/{locale}'"
}

export const CATALOG_RULES: OptionRules<keyof CatalogOptions> = {
  phrases: { accepts: isRecord, expected: 'an object of catalogs by locale' },
  directory: {
    accepts: value => [value].flat().length > 0 && [value].flat().every(either(matching(/./), isFileUrl)),
    expected: 'a path or a file: URL, or a list of them'
  },
  layout: LAYOUT_RULE,
  defaultTranslation: { accepts: either(isString, oneOf(null)), expected: 'a locale or null' },
  locales: { accepts: value => isLocaleList(value) && (value as string[]).length > 0, expected: 'a list of locales' },
  fallback: {
    accepts: either(isBoolean, isLocaleList, recordOf(isLocaleList)),
    expected: 'true, false, a list of locales, or such lists by locale'
  },
  aliases: { accepts: isAliases, expected: 'an object from language tags to locales' },
  syntax: { accepts: isSyntax, expected: "'polyglot', 'icu' or 'i18next'" },
  defaultNamespace: { accepts: matching(/^\S+$/), expected: "a namespace such as 'translation'" },
  emptyIsMissing: BOOLEAN_RULE,
  invalidPhrases: { accepts: oneOf('fail', 'skip'), expected: "'fail' or 'skip'" },
  timeZone: {
    accepts: value => isSyncFunction(value) || normalizeTimeZone(value) !== undefined,
    expected: "an IANA name such as 'Asia/Tokyo', or a synchronous function that gives one"
  },
  formatLocale: {
    accepts: value => value === 'request' || isSyncFunction(value) || normalizeFormatLocale(value) !== undefined,
    expected: "'request', a tag that Intl knows such as 'en-GB', or a synchronous function that gives one"
  },
  defaultValues: {
    accepts: either(isRecord, isSyncFunction),
    expected: 'an object of values, or a synchronous function that gives one'
  },
  formats: {
    accepts: recordOf(isSyncFunction),
    expected: 'an object of synchronous functions, as in { money: (value, { format }) => format.number(value) }'
  },
  interpolation: {
    accepts: objectWithOnly({ prefix: isToken, suffix: isToken, escapeValue: optional(isBoolean) }),
    expected: `{ prefix, suffix, escapeValue }, with strings other than ${FORM_DELIMITER}, and true or false`
  },
  pluralRules: {
    accepts: isPluralRules,
    expected: '{ pluralTypes, pluralTypeToLanguages } with a synchronous function for each type'
  },
  allowMissing: BOOLEAN_RULE,
  onMissingKey: { accepts: isFunction, expected: 'a function' },
  lazy: BOOLEAN_RULE
}

/**
 * @fastify/autoload and fastify-cli pass the same options object to all plugins, and some of our option names are used
 * by other plugins too. Each function here returns true if an option's value is meant for another plugin.
 * For example, `layout: 'main.eta'` is meant for @fastify/view.
 */
const IS_OF_OTHER_PLUGIN: Readonly<Record<string, Check>> = {
  layout: value => {
    const namesLocale = matching(/\b(locale|lng|lang)\b/i)(value)
    const hasPlaceholder = matching(/[{}]/)(value)
    const isTemplateFile = matching(/\.(?!json|ya?ml)\w+$/)(value)
    return !namesLocale && (!hasPlaceholder || isTemplateFile)
  },
  formats: value => {
    if (isFunction(value) || recordOf(isSyncFunction)(value)) return false
    return !isRecord(value) || !Object.values(value).some(either(isFunction, isIntlOptions))
  },
  locales: either(matching(/[/\\]/), isRecord),
  defaultValues: isBoolean,
  translateErrors: value => !isBoolean(value)
}

/**
 * Whether a value looks like `Intl` options: `{ style: 'currency' }`, or `{ money: { style: 'currency' } }`.
 * Users of FormatJS may pass such a value as our option `formats`, which expects functions. This check lets us report
 * that mistake. Otherwise we would assume that the option is meant for another plugin, and silently ignore it.
 */
function isIntlOptions (value: unknown): boolean {
  const isIntlName = matching(/^(style|currency|unit|year|month|day|hour|\w+Style|\w+Digits)$/)
  return isRecord(value) && [value, ...Object.values(value).filter(isRecord)].flatMap(Object.keys).some(isIntlName)
}

function omitOtherPluginsOptions (options: Record<string, unknown>): Record<string, unknown> {
  let ours = options
  for (const [name, isOfOtherPlugin] of Object.entries(IS_OF_OTHER_PLUGIN)) {
    if (options[name] === undefined || !isOfOtherPlugin(options[name])) continue
    const { expected } = (CATALOG_RULES as Partial<OptionRules>)[name] ?? BOOLEAN_RULE
    emitWarning('FST_ML_WARN_UNKNOWN_OPTION', `The option "${name}" is ignored, because it is not ${expected}. ` +
      "If it is another plugin's, put ours in { multilingual: { … } } to stop this warning.")
    ours = { ...ours, [name]: undefined }
  }
  return ours
}

/**
 * Returns this plugin's options, which may be given directly or wrapped in `{ multilingual: { … } }`. If they are
 * wrapped, top-level options such as `cookie` are assumed to belong to other plugins, and are ignored.
 */
export function unwrapOptions (given: unknown): Record<string, unknown> {
  if (typeof given !== 'object' || given === null) throw new InvalidOption('options', 'must be an object')
  const flat = given as Record<string, unknown>
  const wrapped = flat.multilingual
  if (wrapped === undefined) return omitOtherPluginsOptions(flat)
  if (!isRecord(wrapped)) throw new InvalidOption('multilingual', 'must be an object of options')

  const hasCatalogs = wrapped.phrases !== undefined || wrapped.directory !== undefined
  const surelyOurs = ['phrases', 'defaultTranslation', ...hasCatalogs ? [] : ['directory']]
  for (const name of surelyOurs.filter(name => flat[name] !== undefined && wrapped[name] === undefined)) {
    emitWarning('FST_ML_WARN_UNKNOWN_OPTION', `The option "${name}" is ignored beside "multilingual". Move it inside.`)
  }
  return wrapped
}

/** Validates the catalog options, and merges them into the settings of the parent registration or the defaults. */
export function readCatalogOptions (
  options: Record<string, unknown>,
  inherited = DEFAULTS
): { input: CatalogInput, settings: CatalogSettings } {
  const { phrases = {}, directory = [], defaultValues, ...own }: CatalogOptions = checkOptions(options, CATALOG_RULES)
  if (own.interpolation?.escapeValue === true && !SYNTAXES[own.syntax ?? inherited.syntax].canEscapeValues) {
    throw new InvalidOption('interpolation.escapeValue', "needs syntax: 'i18next'. In other syntaxes, use html()")
  }
  const folders = { directories: [directory].flat().map(toPath), layout: own.layout ?? inherited.layout }
  // When the plugin is registered again in a child scope, these three options are merged with the parent's values
  // instead of replacing them. The child inherits phrases that may need the parent's `formats` and `defaultValues`.
  const merged = {
    aliases: { ...inherited.aliases, ...own.aliases },
    formats: { ...inherited.formats, ...own.formats },
    defaultValues: defaultValues ? [...inherited.defaultValues, defaultValues] : inherited.defaultValues
  }
  return {
    input: { phrases, folders },
    settings: { ...inherited, ...own, ...merged }
  }
}

function toPath (directory: string | URL): string {
  const isUrl = typeof directory !== 'string' || directory.startsWith('file:')
  return resolve(isUrl ? fileURLToPath(directory) : directory)
}

function isFileUrl (value: unknown): boolean {
  return value instanceof URL && value.protocol === 'file:'
}

function isLayout (value: unknown): boolean {
  if (typeof value !== 'string' || !value.includes('{locale}')) return false
  const literal = value.replace('{locale}', '\0').replace('{namespace}', '\0')
  const leavesFolder = literal.split('/').some(name => name === '' || name.startsWith('.'))
  return !leavesFolder && !literal.includes('\0\0') && !/[{}\\*]|\.(jsonc?|ya?ml|[cm]?js|ts)$/i.test(literal)
}

function isAliases (value: unknown): boolean {
  return recordOf(isString)(value) && Object.keys(value as object).every(isTag)
}

function isPluralRules (value: unknown): boolean {
  const hasShape = objectWith({ pluralTypes: recordOf(isSyncFunction), pluralTypeToLanguages: recordOf(isLocaleList) })
  if (!hasShape(value)) return false
  const { pluralTypes, pluralTypeToLanguages } = value as PluralRules
  return Object.keys(pluralTypeToLanguages).every(type => Object.hasOwn(pluralTypes, type))
}
