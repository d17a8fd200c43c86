import { findSyntaxProblem } from '../../../catalog/options/dialects.js'
import { explainNestReference } from '../../../catalog/files/foreign-syntax.js'
import { type Phrase, getPhraseText } from '../../../message/message.js'
import type { Problem } from './finding.js'
import { checkIcuStyles, checkPlaceholderFormats } from './format-checks.js'
import { checkApostrophes, checkIcuBranches } from './icu/checks.js'
import { checkMarkup } from './markup-checks.js'
import { checkBlankForms, checkFormCount, checkLiteralOne } from './plural-checks.js'
import { checkPlaceholderSpelling, checkPluralDelimiter } from './spelling-checks.js'
import { buildCheckedPhrase, type CheckedPhrase, type PhraseContext } from './checked-phrase.js'
import { checkDroppedVariables, checkUnknownVariables } from './variable-checks.js'

export type { PhraseContext }

/**
 * Checks one phrase. `earlier` holds the problems that the preceding checks in `PHRASE_CHECKS` found in that phrase.
 */
type PhraseCheck = (checked: CheckedPhrase, earlier: readonly Problem[]) => Problem[]

const PHRASE_CHECKS: readonly PhraseCheck[] = [
  checkUnreadReferences,
  checkPluralDelimiter,
  checkPlaceholderSpelling,
  checkPlaceholderFormats,
  checkApostrophes,
  checkUnknownVariables,
  checkDroppedVariables,
  checkIcuStyles,
  checkOnlySpaces,
  checkMarkup,
  checkBrokenReferences,
  checkBlankForms,
  checkIcuBranches,
  checkFormCount,
  checkLiteralOne
]

/** Runs all lint checks on one phrase and returns its problems. Both `polylingual check` and the editor use this. */
export function checkPhrase (key: string, phrase: Phrase, context: PhraseContext): Problem[] {
  const invalid = findSyntaxProblem(phrase, context.dialect)
  if (invalid !== undefined) return [{ rule: 'invalid-icu', message: `The phrase ${invalid}.` }]

  const checked = buildCheckedPhrase(key, phrase, context)
  let problems: Problem[] = []
  for (const check of PHRASE_CHECKS) problems = problems.concat(check(checked, problems))
  return problems
}

function checkOnlySpaces ({ phrase, closestSource }: CheckedPhrase): Problem[] {
  // A translation that is only spaces is a mistake if the original text has letters or digits. If the original is only
  // punctuation, a space may be right: the thousands separator "," is a space in French.
  const hasWords = closestSource !== undefined && /[\p{L}\d]/u.test(getPhraseText(closestSource))
  if (!hasWords || getPhraseText(phrase).trim() !== '') return []
  return [{ rule: 'only-spaces', message: 'It is only spaces, so it prints no text and no fallback is used.' }]
}

function checkUnreadReferences ({ phrase, dialect }: CheckedPhrase): Problem[] {
  const message = explainNestReference(getPhraseText(phrase), dialect)
  return message === undefined ? [] : [{ rule: 'unread-reference', message }]
}

function checkBrokenReferences ({ phraseReferences }: CheckedPhrase): Problem[] {
  const names = new Set(phraseReferences.filter(({ exists }) => !exists).map(({ name }) => name))
  return [...names]
    .map(name => ({ rule: 'broken-reference', message: `$t(${name}) refers to a missing key, and prints "${name}".` }))
}
