import { Misuse } from '../../../common/error-codes.js'
import { escapeRegExp } from '../../../message/escape.js'
import { listKeyCandidates, type KeySettings } from '../../../message/keys.js'
import type { Ignored } from '../package-settings.js'
import { type Rule, RULES } from './finding.js'

export type FindingMatcher = (finding: { readonly rule: Rule, readonly key?: string }) => boolean

/** Returns a function that tests whether a lint finding is hidden by the `ignore` setting in package.json. */
export function createIgnoreMatcher (ignore: readonly Ignored[], dialect: KeySettings): FindingMatcher {
  const matchers = ignore.map(ignored => createEntryMatcher(ignored, dialect))
  return finding => matchers.some(matches => matches(finding))
}

function createEntryMatcher (ignored: Ignored, dialect: KeySettings): FindingMatcher {
  const { rule, key } = typeof ignored === 'string' ? { rule: ignored, key: undefined } : ignored
  if (rule === undefined && key === undefined) {
    throw new Misuse('An entry of "polylingual.ignore" needs a rule or a key.')
  }
  if (rule !== undefined && !Object.hasOwn(RULES, rule)) {
    const rules = Object.keys(RULES).join(', ')
    throw new Misuse(`"polylingual.ignore" names "${rule}", which is not a rule. Use: ${rules}.`)
  }
  const hasRule: FindingMatcher = finding => rule === undefined || finding.rule === rule
  if (key === undefined) return hasRule
  const patterns = listKeyCandidates(key, dialect).map(pattern => pattern.split('*').map(escapeRegExp).join('.*'))
  const keyPattern = new RegExp(`^(?:${patterns.join('|')})$`, 's')
  return finding => hasRule(finding) && finding.key !== undefined && keyPattern.test(finding.key)
}
