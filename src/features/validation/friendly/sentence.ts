import type { SharedPolyglot } from '../../../catalog/polyglot/shared-polyglot.js'
import { stringify } from '../../../message/values.js'
import { fieldNames, labelOf } from '../labels.js'
import { builtInFor, hasBuiltInSentences } from './built-in.js'
import type { Issue } from './issue.js'

/** A longer list would be no help in a sentence. */
const MAX_LISTED_CHOICES = 12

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

interface Wording {
  readonly field: string
  readonly message: string
  /** What stands for it in the error's own message. */
  readonly line: string
}

/** Users make the same few mistakes, and finding a sentence takes a dozen lookups. */
export function wordingOf (issue: Issue, polyglot: SharedPolyglot): Wording {
  const { path, rule, limit, choices, types, format, ownMessage, isOwnRule, isSecret } = issue
  const ofChoices = choices && [variantKeys(issue), hasSecret(issue), listedChoices(issue)]
  const facts = [path, rule, stringify(limit), ofChoices, types, format, ownMessage, isOwnRule, isSecret]
  return polyglot.remember(JSON.stringify(facts), () => word(issue, polyglot))
}

function word (issue: Issue, polyglot: SharedPolyglot): Wording {
  const field = issue.path.join('.')
  const label = labelOf(issue.path, polyglot) ?? field
  let prefix = label === '' ? '' : `${label}: `
  // A text of the catalog may print the label itself.
  const message = textFor(issue, polyglot, () => {
    prefix = ''
    return label
  })
  return { field, message, line: prefix + message }
}

function textFor (issue: Issue, polyglot: SharedPolyglot, readLabel: () => string): string {
  const { rule, limit, ownMessage } = issue
  const builtIn = builtInFor(polyglot)
  const listed = listedChoices(issue)
  const choices = listed && builtIn.list(listed)
  const values = { get field () { return readLabel() }, limit, count: limit, choices }
  if (ownMessage !== undefined && polyglot.has(ownMessage)) return polyglot.message(ownMessage, values)
  if (ownMessage !== undefined && !issue.isOwnRule) return ownMessage

  const forField = [issue.path.join('.'), ...fieldNames(issue.path)].map(name => `messages.${name}.${rule}`)
  const forRule = ownMessage === undefined ? ruleKeys(issue) : [rule]
  const isInCatalog = (name: string): boolean =>
    polyglot.localePhrases.beatsBuiltIn(`validation.${name}`, hasBuiltInSentences)
  // A text for a whole rule was not written with this field in mind. Only that of `const` is meant for a constant.
  const tellsSecret = (name: string): boolean => hasSecret(issue) && (name !== 'const' || issue.isSecret === true) &&
    polyglot.message(`validation.${name}`, { limit, count: limit, choices }) !== polyglot.message(`validation.${name}`)

  const override = forField.find(isInCatalog) ?? forRule.find(name => isInCatalog(name) && !tellsSecret(name))
  if (override !== undefined) return polyglot.message(`validation.${override}`, values)
  return ownMessage ?? builtIn.render(forRule.find(builtIn.has) as string, values, polyglot.preferences)
}

/** The keys below `validation` that may word an issue, the best first. */
function ruleKeys (issue: Issue): string[] {
  const { rule } = issue
  const general = [rule, RULE_ALIASES.get(rule) ?? 'invalid']
  // The built-in sentence for a date's limit does not name it, and so may stay.
  const needsMismatch = hasSecret(issue) && !rule.startsWith('format')
  return needsMismatch ? ['mismatch', ...general, 'invalid'] : [...variantKeys(issue), ...general]
}

/** A lone constant may be a key or a password. `true` is a box to tick. */
function hasSecret (issue: Issue): boolean {
  const choices = shownChoices(issue)
  const isLone = new Set(choices.map(choice => typeof choice === 'number' ? String(choice) : choice)).size === 1
  return issue.isSecret === true || (isLone && choices[0] !== true)
}

/** Keys that say more than the rule's own. */
function variantKeys (issue: Issue): string[] {
  const { format, types, choices } = issue
  if (format !== undefined) return [format, FORMAT_ALIASES.get(format) ?? format].map(name => `formats.${name}`)
  if (types) return [`types.${types.join()}`]
  if (choices?.length === 1 && choices[0] === true) return ['confirm']
  return choices && !listedChoices(issue) ? ['enumUnlisted'] : []
}

function shownChoices ({ choices = [] }: Issue): unknown[] {
  // Through `$data`, a client may have sent a list of any length.
  return choices.slice(0, 2 * MAX_LISTED_CHOICES).filter(choice => choice != null && choice !== '')
}

/** Gives nothing for choices that a sentence cannot list. */
function listedChoices (issue: Issue): Array<string | number> | undefined {
  const shown = shownChoices(issue)
  const arePlain = shown.every(choice => typeof choice === 'string' || typeof choice === 'number')
  return arePlain && shown.length > 0 && shown.length <= MAX_LISTED_CHOICES ? shown : undefined
}
