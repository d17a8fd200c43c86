import { type Problem, type Rule, SEVERITIES } from '../../authoring/lint/finding.js'
import type { Comparison } from '../../authoring/lint/keys/comparison.js'
import { findSourcePhrases } from '../../authoring/lint/keys/source-phrases.js'
import { checkPhrase } from '../../authoring/lint/phrase.js'
import { isFilled, type Phrase } from '../../../message/message.js'
import type { Draft } from '../protocol.js'
import type { Workspace } from '../workspace/index.js'

/**
 * The lint rules that block a save although `polylingual check` reports them only as warnings. Each of these problems
 * makes text disappear from the page or breaks its markup.
 */
const BLOCKING_WARNINGS: readonly Rule[] = ['dropped-variable', 'swallowing-apostrophe', 'unclosed-markup']

/**
 * Converts the text that the translator typed to the value to store in the catalog. If the key's existing translation
 * is stored as `{ $icu: … }`, the result is `{ $icu: text }`. Otherwise, it is the plain string. If the key has no
 * translation yet, the default locale's phrase decides between the two.
 */
export function convertDraftToPhrase ({ key, text }: Pick<Draft, 'key' | 'text'>, comparison: Comparison): Phrase {
  const own = comparison.own.phrases.get(key)
  const model = isFilled(own) ? own : findSourcePhrases(key, comparison)[0]
  return typeof model === 'object' ? { $icu: text } : text
}

export function findDraftProblems (key: string, phrase: Phrase, { comparison, isIgnored }: Workspace): Problem[] {
  if (!isFilled(phrase)) return []
  // Report `invalid-icu` even if the `ignore` setting lists it, because saving invalid ICU would stop the catalogs from
  // loading.
  return checkPhrase(key, phrase, comparison).filter(({ rule }) => rule === 'invalid-icu' || !isIgnored({ rule, key }))
}

export function isBlockingProblem ({ rule }: Problem): boolean {
  return SEVERITIES[rule] === 'error' || BLOCKING_WARNINGS.includes(rule)
}
