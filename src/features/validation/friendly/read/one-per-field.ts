import { valueAt } from '../../../../message/values.js'
import { isUsablePath, MAX_ERRORS } from '../../limits.js'
import { isAbsent, type Issue, type Validated } from '../issue.js'
import { MAX_NAMES_SHOWN } from './budget.js'
import { withCircumstances } from './circumstances.js'

/** The order in which Ajv tries its rules. Without `allErrors` it reports only the first, so that one is chosen. */
const RULE_ORDER = [
  'required', 'additionalProperties', 'const', 'enum', 'type', 'maximum', 'minimum', 'exclusiveMaximum',
  'exclusiveMinimum', 'multipleOf', 'maxLength', 'minLength', 'pattern', 'format', 'maxItems', 'minItems'
]

/** Evens out what validators report differently, and keeps one issue for each of the first fields. */
export function onePerField (issues: readonly Issue[], validated: Validated): Issue[] {
  const kept = new Map<string | Issue, Issue>()
  let namesShown = 0
  for (const reported of issues) {
    if (!isUsablePath(reported.path)) continue
    const field = reported.path.join('.')
    const place = reported.isForeign === true ? reported : field
    const rival = kept.get(place)
    if (!rival && (kept.size === MAX_ERRORS || namesShown >= MAX_NAMES_SHOWN)) continue
    if (!rival) namesShown += reported.path.length
    const issue = normalizeIssue(reported, validated)
    if (!rival || rankOf(issue) < rankOf(rival)) kept.set(place, issue)
  }
  const shown: Issue[] = []
  for (const issue of kept.values()) shown.push(withCircumstances(issue, validated))
  return shown
}

/** The app's own message comes first. */
function rankOf ({ rule, ownMessage }: Issue): number {
  if (ownMessage !== undefined) return -1
  return RULE_ORDER.includes(rule) ? RULE_ORDER.indexOf(rule) : RULE_ORDER.length
}

function normalizeIssue (issue: Issue, { route, data }: Validated): Issue {
  const { path, origin, ownMessage } = issue
  if (issue.choices && isAbsent(data, path)) return { path, origin, ownMessage, rule: 'required' }
  if (!issue.types) return issue
  // Zod asks for a number first, and for a whole one only once it has a number.
  const isNumber = !route || /^\s*-?[\d.]+\s*$/.test(textOf(valueAt(data, path)))
  const types = issue.types.filter(type => type !== 'null')
  return { ...issue, types: types.map(type => type === 'integer' && !isNumber ? 'number' : type) }
}

function textOf (value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : ''
}
