import { prefersCatalogText } from '../../../catalog/polyglot/built-in-text.js'
import type { SharedPolyglot } from '../../../catalog/polyglot/shared-polyglot.js'
import { fieldNames } from '../labels.js'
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

interface Sentence {
  readonly text: string
  /** Set when a text of the catalog prints the label itself. */
  readonly namesField: boolean
}

/** `label` is what the catalog's own texts get as `field`. */
export function sentenceFor (issue: Issue, label: string, polyglot: SharedPolyglot): Sentence {
  let namesField = false
  const text = textFor(issue, polyglot, () => {
    namesField = true
    return label
  })
  return { text, namesField }
}

function textFor (issue: Issue, polyglot: SharedPolyglot, readLabel: () => string): string {
  const { rule, limit, ownMessage } = issue
  const builtIn = builtInFor(polyglot)
  const listed = listedChoices(issue)
  const choices = listed && builtIn.list(listed)
  const values = { get field () { return readLabel() }, limit, count: limit, choices }
  if (ownMessage !== undefined && polyglot.has(ownMessage)) return polyglot.t(ownMessage, values)
  if (ownMessage !== undefined && !issue.isOwnRule) return ownMessage

  const forField = [issue.path.join('.'), ...fieldNames(issue.path)].map(name => `messages.${name}.${rule}`)
  const forRule = [...variantKeys(issue), rule, RULE_ALIASES.get(rule) ?? 'invalid']
  const keys = [...forField, ...ownMessage === undefined ? forRule : [rule]].map(key => `validation.${key}`)
  const override = keys.find(key => prefersCatalogText(polyglot, key, hasBuiltInSentences))
  if (override !== undefined) return polyglot.t(override, values)
  return ownMessage ?? builtIn.render(forRule.find(builtIn.has) as string, values)
}

/** Keys that say more than the rule's own. */
function variantKeys (issue: Issue): string[] {
  const { format, types, choices } = issue
  if (format !== undefined) return [format, FORMAT_ALIASES.get(format) ?? format].map(name => `formats.${name}`)
  if (types) return [`types.${types.join()}`]
  if (choices?.length === 1 && choices[0] === true) return ['confirm']
  return choices && !listedChoices(issue) ? ['enumUnlisted'] : []
}

/** Gives nothing for choices that a sentence cannot list. */
function listedChoices ({ choices = [] }: Issue): Array<string | number> | undefined {
  const shown = choices.filter(choice => choice != null && choice !== '')
  const arePlain = shown.every(choice => typeof choice === 'string' || typeof choice === 'number')
  return arePlain && shown.length > 0 && shown.length <= MAX_LISTED_CHOICES ? shown : undefined
}
