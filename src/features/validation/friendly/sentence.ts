// Chooses and renders the message for one validation issue, from the app's catalogs or from the built-in messages.
import type { SharedPolyglot } from '../../../catalog/polyglot/shared-polyglot.js'
import { stringify } from '../../../message/values.js'
import { listFieldNames } from '../labels.js'
import type { SchemaValueTest } from '../schema-values.js'
import { getBuiltInSentences, isInCatalog } from './built-in.js'
import type { Issue } from './issue.js'
import { buildSentenceValues, getListableChoices, getNonEmptyChoices, isTimeOnly } from './shown-values.js'

/** Lets a format reuse the message of another format. For example, Zod's `url` uses the message `formats.uri`. */
const FORMAT_ALIASES = new Map(Object.entries({
  url: 'uri',
  guid: 'uuid',
  ipv4: 'ip',
  ipv6: 'ip',
  datetime: 'date-time',
  'iso-date-time': 'date-time',
  'iso-time': 'time',
  'idn-email': 'email'
}))

/** Maps a rule to the rule whose message it falls back to. For example, `const` uses the message of `enum`. */
const RULE_ALIASES = new Map(Object.entries({
  const: 'enum',
  format: 'pattern',
  formatExclusiveMinimum: 'formatMinimum',
  formatExclusiveMaximum: 'formatMaximum'
}))

/**
 * Returns the translated message for a validation issue. `field` is the value of the `%{field}` placeholder in the
 * app's own messages.
 */
export function renderSentence (issue: Issue, polyglot: SharedPolyglot, field: unknown): string {
  const { customMessage, stockMessage } = issue
  if (stockMessage !== undefined && issue.isBlank !== true) return stockMessage
  const isKey = customMessage !== undefined && polyglot.has(customMessage)
  if (customMessage !== undefined && !isKey && !issue.isCustomKeyword) return customMessage
  const values = buildSentenceValues(issue, polyglot, polyglot.preferences.locale)
  if (isKey && printsUnlistedChoices(customMessage, issue, polyglot)) {
    return renderSentence({ ...issue, customMessage: undefined }, polyglot, field)
  }
  if (isKey) return polyglot.message(customMessage, { ...values, field })

  const override = findOverrideKey(issue, polyglot, values)
  if (override !== undefined) return polyglot.message(`validation.${override}`, { ...values, field })
  if (customMessage !== undefined) return customMessage
  const builtIn = getBuiltInSentences(polyglot)
  const builtInValues =
    builtIn.tag === polyglot.preferences.locale ? values : buildSentenceValues(issue, polyglot, builtIn.tag)
  const sentence = builtIn.render(listRuleKeys(issue).find(builtIn.has) as string, builtInValues)
  // Remove a doubled period, which occurs when the sentence ends in a date with its own period (Russian "2026 г.").
  return sentence.replace(/\.\.$/, '.')
}

/**
 * Finds the message that the app wrote for an issue, and returns its key without the `validation.` prefix. Returns
 * `undefined` if the app's catalogs have no such message.
 *
 * A message for one field (`messages.password.minLength`) takes precedence over a message for all fields (`minLength`).
 */
function findOverrideKey (issue: Issue, polyglot: SharedPolyglot, values: object): string | undefined {
  const { path, rule, variant, isBlank, isSecret, pathInPart = path } = issue
  const isUsable = (name: string): boolean =>
    isInCatalog(name, polyglot) && !printsUnlistedChoices(`validation.${name}`, issue, polyglot)
  const names = [...new Set([pathInPart, path].flatMap(one => [one.join('.'), ...listFieldNames(one)]))]
  const rules = [isBlank === true ? 'required' : undefined, variant, rule].filter(one => one !== undefined)
  const ofField = rules.flatMap(one => names.map(name => `messages.${name}.${one}`)).find(isUsable)
  if (ofField !== undefined) return ofField

  const keys = listRuleKeys(issue)
  const hasOwnBuiltIn = getBuiltInSentences(polyglot).tag === polyglot.tag
  // For a file, accept only a file-specific override such as `files.maximum`. The app's general `maximum` message, such
  // as "At most %{limit} pieces", would be wrong for a file size.
  const isAboutFile = (keys[0] as string).startsWith('files.')
  if (isAboutFile && hasOwnBuiltIn) return keys.slice(0, 1).find(isUsable)
  if (!hasSecret(issue)) return keys.find(isUsable)

  // The expected value may be a secret, such as an API key. Skip the app's messages that would print it, such as
  // `validation.enum: "Choose %{choices}"`.
  // Exception: the app's `validation.const` is allowed to print the value of a `const` rule, since the app clearly
  // intends that. Values marked `isSecret`, such as the expected value of a header, get no such exception.
  const mayPrintValue = (name: string): boolean => name === 'const' && rule === 'const' && isSecret !== true
  const printsValue = (name: string): boolean =>
    polyglot.message(`validation.${name}`, values) !== polyglot.message(`validation.${name}`)
  const isSafe = (name: string): boolean => isUsable(name) && (mayPrintValue(name) || !printsValue(name))
  if (hasOwnBuiltIn) return keys.find(isSafe)

  // We have no built-in messages in the user's language, so our "This value does not match." would appear in a foreign
  // language. To avoid that, first try the messages that the app wrote in the user's language.
  // For an `enum` or `const` error, also try the app's `validation.enumUnlisted` and `validation.const`.
  const isChoice = rule === 'enum' || (rule === 'const' && isSecret !== true)
  const inOwnLanguage = [...keys, ...isChoice ? ['enumUnlisted', 'const'] : []]
    .filter(name => polyglot.localePhrases.overridesBuiltIn(`validation.${name}`, () => true))
  return [...inOwnLanguage, ...keys].find(isSafe)
}

/**
 * Whether the message `key` uses `%{choices}` although the issue's choices cannot be listed, for example because there
 * are too many. Such a message must be skipped, or the user would see the raw placeholder.
 */
function printsUnlistedChoices (key: string, issue: Issue, polyglot: SharedPolyglot): boolean {
  if (!issue.choices || getListableChoices(issue)) return false
  return polyglot.message(key, { choices: '' }) !== polyglot.message(key)
}

/**
 * Whether an issue's message may be cached. That requires every name and value in the message to come from the route's
 * schema or the catalogs, so that the cache never holds user input.
 */
export function isCacheable (issue: Issue, polyglot: SharedPolyglot, isInSchema: SchemaValueTest): boolean {
  const { path, limit, format, choices, alternatives, params, customMessage, pathInPart = path } = issue
  if (issue.isPassThrough === true || issue.stockMessage !== undefined) return false
  if (params && Object.keys(params).length > 0) return false
  const isFromSchema = (value: unknown): boolean => value === undefined || isInSchema(value)
  return pathInPart.every(isInSchema) && isFromSchema(limit) && isFromSchema(format) &&
    (!choices || getNonEmptyChoices(issue).every(isInSchema)) &&
    (!alternatives || alternatives.flat(2).every(isInSchema)) &&
    (isFromSchema(customMessage) || polyglot.has(customMessage as string))
}

/**
 * Builds a cache key from every property that affects an issue's message. It omits `params`, because issues with
 * `params` are never cached.
 */
export function buildCacheKey (issue: Issue): string {
  const { path, pathInPart, rule, variant, limit, format, types, choices, alternatives, customMessage } = issue
  const ofChoices = choices && [hasSecret(issue), getListableChoices(issue), listVariantKeys(issue)]
  // `JSON.stringify` is the slowest part of a cache lookup. Most issues have none of the optional properties that it
  // would serialize, so skip the call for those issues.
  const hasDetails = (pathInPart ?? format ?? types ?? choices ?? alternatives ?? customMessage) !== undefined
  const details = hasDetails ? JSON.stringify([pathInPart, format, types, ofChoices, alternatives, customMessage]) : ''
  const flags =
    Number(issue.isCustomKeyword === true) + 2 * Number(issue.isSecret === true) + 4 * Number(issue.isBlank === true)
  return `${flags} ${rule} ${variant ?? ''} ${typeof limit} ${stringify(limit)}\0${details}\0${path.length} ` +
    path.join('\0')
}

/**
 * Returns the message keys to try for an issue, the most specific first and without the `validation.` prefix. For an
 * invalid email address, they are `formats.email`, then `format`, then `pattern`.
 */
function listRuleKeys (issue: Issue): string[] {
  const { rule, limit } = issue
  if (issue.customMessage !== undefined) return [rule]
  if (issue.isBlank === true) return ['required']
  const general = [rule, RULE_ALIASES.get(rule) ?? 'invalid']
  if (!hasSecret(issue)) return [...listVariantKeys(issue), ...general]
  if (!rule.startsWith('format')) return ['mismatch', ...general, 'invalid']
  // A rule such as `formatMinimum` sets the earliest or latest allowed date or time. Here that value may come from
  // another field of the request, so the message must not reveal it. Use a message such as "Enter a later date."
  return isTimeOnly(limit) ? [rule.endsWith('Minimum') ? 'times.later' : 'times.earlier', ...general] : general
}

/**
 * Whether the message must hide the issue's limit or allowed values. That is the case if the issue is marked
 * `isSecret`. It is also the case if only one value is allowed, because that value may be an API key or a password.
 *
 * Exception: a single allowed value may be shown if it is `true` (a checkbox to tick) or a file type.
 */
function hasSecret (issue: Issue): boolean {
  const choices = getNonEmptyChoices(issue)
  const isLone = new Set(choices.map(choice => typeof choice === 'number' ? String(choice) : choice)).size === 1
  return issue.isSecret === true || (isLone && choices[0] !== true && issue.variant !== 'files.enum')
}

/** Returns the keys of messages that are more specific than the rule's general message, such as `formats.email`. */
function listVariantKeys (issue: Issue): string[] {
  const { rule, variant, limit, format, types, choices } = issue
  if (format !== undefined) return [format, FORMAT_ALIASES.get(format) ?? format].map(name => `formats.${name}`)
  if (types) return [variant, `types.${types.join()}`].filter(key => key !== undefined)
  if (rule.startsWith('format')) return [`${isTimeOnly(limit) ? 'times' : 'dates'}.${rule}`]
  if (choices?.length === 1 && choices[0] === true) return ['confirm']
  if (variant === 'types.boolean' || (choices?.length === 2 && choices.every(one => typeof one === 'boolean'))) {
    return ['types.boolean']
  }
  if (choices && !getListableChoices(issue)) return ['enumUnlisted']
  return variant === undefined ? [] : [variant]
}
