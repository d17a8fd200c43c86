import { getValueAtPath } from '../../../../message/values.js'
import { isUsablePath, MAX_ERRORS } from '../../limits.js'
import { isAbsent, type Issue, type Validated } from '../issue.js'
import { MAX_SEGMENTS_SHOWN } from './budget.js'
import { addIssueDetails } from './issue-details.js'

/**
 * The order in which Ajv checks its rules. If a field breaks several rules, the earliest in this list is shown, so that
 * the message is the same as with Ajv's default of stopping at the first error.
 */
const RULE_ORDER = [
  'required', 'additionalProperties', 'const', 'enum', 'type', 'maximum', 'minimum', 'exclusiveMaximum',
  'exclusiveMinimum', 'multipleOf', 'maxLength', 'minLength', 'pattern', 'format', 'maxItems', 'minItems'
]

/**
 * Keeps one issue for each field, for up to `MAX_ERRORS` fields. If a field breaks several rules, `getRank` decides
 * which issue is kept.
 *
 * Exception: a field can keep several issues that show the validator's own message (`isPassThrough`).
 */
export function keepOnePerField (issues: readonly Issue[], validated: Validated): Issue[] {
  const kept = new Map<string | Issue, Issue>()
  let segmentsShown = 0
  for (const reported of issues) {
    if (!isUsablePath(reported.path)) continue
    const field = reported.path.join('.')
    const key = reported.isPassThrough === true ? reported : field
    const existing = kept.get(key)
    if (!existing && (kept.size === MAX_ERRORS || segmentsShown >= MAX_SEGMENTS_SHOWN)) continue
    if (!existing) segmentsShown += reported.path.length
    const issue = normalizeIssue(reported, validated)
    if (!existing || getRank(issue) < getRank(existing)) kept.set(key, issue)
  }
  const shown: Issue[] = []
  for (const issue of kept.values()) shown.push(addIssueDetails(issue, validated))
  return shown
}

/** Returns an issue's priority among the issues of its field. The lowest wins, and a custom message ranks first. */
function getRank ({ rule, customMessage }: Issue): number {
  if (customMessage !== undefined) return -1
  return RULE_ORDER.includes(rule) ? RULE_ORDER.indexOf(rule) : RULE_ORDER.length
}

function normalizeIssue (issue: Issue, { route, data }: Validated): Issue {
  const { path, origin, customMessage } = issue
  if (issue.choices && isAbsent(data, path)) return { path, origin, customMessage, rule: 'required' }
  if (!issue.types) return issue
  // If an integer field gets text such as `abc`, say "Enter a number" instead of "Enter a whole number". Zod already
  // reports "expected number" for such text, and we want the same message with every validator.
  const isNumber = !route || /^\s*-?[\d.]+\s*$/.test(toText(getValueAtPath(data, path)))
  const types = issue.types.filter(type => type !== 'null')
  return { ...issue, types: types.map(type => type === 'integer' && !isNumber ? 'number' : type) }
}

function toText (value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : ''
}
