import { RULES } from '../../authoring/lint/finding.js'
import { Misuse } from '../../errors.js'
import { escapeRegExp } from '../../message/escape.js'
import { keyCandidates } from '../../message/keys.js'
import type { Config } from '../command.js'
import type { Ignored } from '../package-settings.js'
import type { Finding } from './report.js'

type Matcher = (finding: Finding) => boolean

/** Tells the findings that the setting `ignore` leaves out. */
export function ignoredBy (config: Config): Matcher {
  const matchers = config.ignore.map(ignored => matcherOf(ignored, config))
  return finding => matchers.some(matches => matches(finding))
}

function matcherOf ({ rule, key }: Ignored, { dialect }: Config): Matcher {
  if (rule === undefined && key === undefined) {
    throw new Misuse('An entry of "polylingual.ignore" needs a rule or a key.')
  }
  if (rule !== undefined && !Object.hasOwn(RULES, rule)) {
    throw new Misuse(`"polylingual.ignore" names "${rule}", which is no rule. Use: ${Object.keys(RULES).join(', ')}.`)
  }
  const hasRule: Matcher = finding => rule === undefined || finding.rule === rule
  if (key === undefined) return hasRule
  const patterns = keyCandidates(key, dialect).map(pattern => pattern.split('*').map(escapeRegExp).join('.*'))
  const keyPattern = new RegExp(`^(?:${patterns.join('|')})$`, 's')
  return finding => hasRule(finding) && finding.key !== undefined && keyPattern.test(finding.key)
}
