import type { SharedPolyglot } from '../../../catalog/polyglot/shared-polyglot.js'
import { stringify } from '../../../message/values.js'
import { fieldNames } from '../labels.js'
import type { WordTest } from '../schema-words.js'
import { builtInFor, isInCatalog } from './built-in.js'
import type { Issue } from './issue.js'
import { isTimeAlone, listedChoices, shownChoices, valuesFor } from './shown-values.js'

/** Formats that share a sentence, and Zod's names for Ajv's. */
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

const RULE_ALIASES = new Map(Object.entries({
  const: 'enum',
  format: 'pattern',
  formatExclusiveMinimum: 'formatMinimum',
  formatExclusiveMaximum: 'formatMaximum'
}))

/** The sentence for an issue. `field` is what a sentence of the app's prints as the field's label. */
export function sentenceFor (issue: Issue, polyglot: SharedPolyglot, field: unknown): string {
  const { ownMessage, stockMessage } = issue
  if (stockMessage !== undefined && issue.isBlank !== true) return stockMessage
  const isKey = ownMessage !== undefined && polyglot.has(ownMessage)
  if (ownMessage !== undefined && !isKey && !issue.isOwnRule) return ownMessage
  const values = valuesFor(issue, polyglot, polyglot.preferences.locale)
  if (isKey && printsUnlistedChoices(ownMessage, issue, polyglot)) {
    return sentenceFor({ ...issue, ownMessage: undefined }, polyglot, field)
  }
  if (isKey) return polyglot.message(ownMessage, { ...values, field })

  const override = overrideFor(issue, polyglot, values)
  if (override !== undefined) return polyglot.message(`validation.${override}`, { ...values, field })
  if (ownMessage !== undefined) return ownMessage
  const builtIn = builtInFor(polyglot)
  const builtInValues = builtIn.tag === polyglot.preferences.locale ? values : valuesFor(issue, polyglot, builtIn.tag)
  const sentence = builtIn.render(ruleKeys(issue).find(builtIn.has) as string, builtInValues)
  // A date may end in a full stop of its own, as Russian's does.
  return sentence.replace(/\.\.$/, '.')
}

/** The key below `validation` of the app's text for an issue: for its field, or else for its rule. */
function overrideFor (issue: Issue, polyglot: SharedPolyglot, values: object): string | undefined {
  const { path, rule, variant, isBlank, isSecret, pathInPart = path } = issue
  const isUsable = (name: string): boolean =>
    isInCatalog(name, polyglot) && !printsUnlistedChoices(`validation.${name}`, issue, polyglot)
  const names = [...new Set([pathInPart, path].flatMap(one => [one.join('.'), ...fieldNames(one)]))]
  const rules = [isBlank === true ? 'required' : undefined, variant, rule].filter(one => one !== undefined)
  const ofField = rules.flatMap(one => names.map(name => `messages.${name}.${one}`)).find(isUsable)
  if (ofField !== undefined) return ofField

  const keys = ruleKeys(issue)
  const hasOwnBuiltIn = builtInFor(polyglot).tag === polyglot.tag
  // The app's "at most %{limit} pieces" does not fit a file.
  const isAboutFile = (keys[0] as string).startsWith('files.')
  if (isAboutFile && hasOwnBuiltIn) return keys.slice(0, 1).find(isUsable)
  if (!hasSecret(issue)) return keys.find(isUsable)

  // A text for a whole rule was not written with this field in mind. Only that of `const` is meant for a constant.
  const mayPrintValue = (name: string): boolean => name === 'const' && rule === 'const' && isSecret !== true
  const printsValue = (name: string): boolean =>
    polyglot.message(`validation.${name}`, values) !== polyglot.message(`validation.${name}`)
  const isSafe = (name: string): boolean => isUsable(name) && (mayPrintValue(name) || !printsValue(name))
  if (hasOwnBuiltIn) return keys.find(isSafe)

  // Any sentence about choices in the user's language is better than `mismatch` in another.
  const isChoice = rule === 'enum' || (rule === 'const' && isSecret !== true)
  const inOwnLanguage = [...keys, ...isChoice ? ['enumUnlisted', 'const'] : []]
    .filter(name => polyglot.localePhrases.beatsBuiltIn(`validation.${name}`, () => true))
  return [...inOwnLanguage, ...keys].find(isSafe)
}

/** Such a text would show its placeholder. */
function printsUnlistedChoices (key: string, issue: Issue, polyglot: SharedPolyglot): boolean {
  if (!issue.choices || listedChoices(issue)) return false
  return polyglot.message(key, { choices: '' }) !== polyglot.message(key)
}

/** Whether the app wrote all that an issue's sentence is made from. Only such a sentence may be cached. */
export function isMadeOfAppsWords (issue: Issue, polyglot: SharedPolyglot, isInSchema: WordTest): boolean {
  const { path, limit, format, choices, alternatives, params, ownMessage, pathInPart = path } = issue
  if (issue.isForeign === true || issue.stockMessage !== undefined) return false
  if (params && Object.keys(params).length > 0) return false
  const isAppsWord = (value: unknown): boolean => value === undefined || isInSchema(value)
  return pathInPart.every(isInSchema) && isAppsWord(limit) && isAppsWord(format) &&
    (!choices || shownChoices(issue).every(isInSchema)) &&
    (!alternatives || alternatives.flat(2).every(isInSchema)) &&
    (isAppsWord(ownMessage) || polyglot.has(ownMessage as string))
}

/** All that decides the sentence of an issue with no `params`, as a key for the cache. */
export function factsOf (issue: Issue): string {
  const { path, pathInPart, rule, variant, limit, format, types, choices, alternatives, ownMessage } = issue
  const ofChoices = choices && [hasSecret(issue), listedChoices(issue), variantKeys(issue)]
  // Most issues have none of these, and `JSON.stringify` is the largest cost of finding a cached sentence.
  const hasDetails = (pathInPart ?? format ?? types ?? choices ?? alternatives ?? ownMessage) !== undefined
  const details = hasDetails ? JSON.stringify([pathInPart, format, types, ofChoices, alternatives, ownMessage]) : ''
  const flags =
    Number(issue.isOwnRule === true) + 2 * Number(issue.isSecret === true) + 4 * Number(issue.isBlank === true)
  return `${flags} ${rule} ${variant ?? ''} ${typeof limit} ${stringify(limit)}\0${details}\0${path.length} ` +
    path.join('\0')
}

/** The keys below `validation` that may word an issue, the best first. */
function ruleKeys (issue: Issue): string[] {
  const { rule, limit } = issue
  if (issue.ownMessage !== undefined) return [rule]
  if (issue.isBlank === true) return ['required']
  const general = [rule, RULE_ALIASES.get(rule) ?? 'invalid']
  if (!hasSecret(issue)) return [...variantKeys(issue), ...general]
  if (!rule.startsWith('format')) return ['mismatch', ...general, 'invalid']
  // The general sentences for a date's or a time's limit do not name it.
  return isTimeAlone(limit) ? [rule.endsWith('Minimum') ? 'times.later' : 'times.earlier', ...general] : general
}

/** A lone constant may be a key or a password. `true` is a box to tick, and a kind of file is no secret. */
function hasSecret (issue: Issue): boolean {
  const choices = shownChoices(issue)
  const isLone = new Set(choices.map(choice => typeof choice === 'number' ? String(choice) : choice)).size === 1
  return issue.isSecret === true || (isLone && choices[0] !== true && issue.variant !== 'files.enum')
}

/** Keys that say more than the rule's own. */
function variantKeys (issue: Issue): string[] {
  const { rule, variant, limit, format, types, choices } = issue
  if (format !== undefined) return [format, FORMAT_ALIASES.get(format) ?? format].map(name => `formats.${name}`)
  if (types) return [variant, `types.${types.join()}`].filter(key => key !== undefined)
  if (rule.startsWith('format')) return [`${isTimeAlone(limit) ? 'times' : 'dates'}.${rule}`]
  if (choices?.length === 1 && choices[0] === true) return ['confirm']
  if (variant === 'types.boolean' || (choices?.length === 2 && choices.every(one => typeof one === 'boolean'))) {
    return ['types.boolean']
  }
  if (choices && !listedChoices(issue)) return ['enumUnlisted']
  return variant === undefined ? [] : [variant]
}
