import { type Problem, type Rule, SEVERITIES } from '../../authoring/lint/finding.js'
import type { Comparison } from '../../authoring/lint/keys/comparison.js'
import { originalsOf } from '../../authoring/lint/keys/originals.js'
import { checkPhrase } from '../../authoring/lint/phrase.js'
import { isFilled, type Phrase } from '../../../message/message.js'
import type { Draft } from '../protocol.js'
import type { Workspace } from '../workspace/index.js'

/** `check` only warns of these, but each takes something from the page or breaks it. */
const BLOCKING_WARNINGS: readonly Rule[] = ['dropped-variable', 'swallowing-apostrophe', 'unclosed-markup']

/** A draft is ICU if the phrase that it replaces is, or else the one that it translates. */
export function phraseOf ({ key, text }: Pick<Draft, 'key' | 'text'>, comparison: Comparison): Phrase {
  const own = comparison.own.phrases.get(key)
  const model = isFilled(own) ? own : originalsOf(key, comparison)[0]
  return typeof model === 'object' ? { $icu: text } : text
}

export function problemsOf (key: string, phrase: Phrase, { comparison, isIgnored }: Workspace): Problem[] {
  if (!isFilled(phrase)) return []
  // Text that does not parse would stop the catalogs from loading, so no setting lets it pass.
  return checkPhrase(key, phrase, comparison).filter(({ rule }) => rule === 'invalid-icu' || !isIgnored({ rule, key }))
}

export function blocksSaving ({ rule }: Problem): boolean {
  return SEVERITIES[rule] === 'error' || BLOCKING_WARNINGS.includes(rule)
}
