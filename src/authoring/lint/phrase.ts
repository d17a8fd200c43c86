import { syntaxProblem } from '../../catalog/dialect.js'
import type { Phrase } from '../../message/message.js'
import type { Problem } from './finding.js'
import { swallowingApostrophes } from './icu/apostrophes.js'
import { missingBranches } from './icu/branches.js'
import { droppedStyles } from './icu/styles.js'
import { faultyMarkup } from './markup-checks.js'
import { blankForms, literalOne, tooFewForms } from './plural-checks.js'
import { malformedPlaceholders, unsupportedFormats, wrongDelimiter } from './spelling-checks.js'
import { type PhraseContext, type Subject, subjectOf } from './subject.js'
import { brokenReferences, onlySpaces } from './text-checks.js'
import { droppedVariables, unknownVariables } from './variable-checks.js'

export type { PhraseContext }

/** `earlier` is what the checks above it in the list have found. */
type PhraseCheck = (subject: Subject, earlier: readonly Problem[]) => Problem[]

const PHRASE_CHECKS: readonly PhraseCheck[] = [
  wrongDelimiter,
  malformedPlaceholders,
  unsupportedFormats,
  swallowingApostrophes,
  unknownVariables,
  droppedVariables,
  droppedStyles,
  onlySpaces,
  faultyMarkup,
  brokenReferences,
  blankForms,
  missingBranches,
  tooFewForms,
  literalOne
]

/** What is wrong with one phrase. `polylingual check` and the editor both ask here. */
export function checkPhrase (key: string, phrase: Phrase, context: PhraseContext): Problem[] {
  const invalid = syntaxProblem(phrase, context.dialect)
  if (invalid !== undefined) return [{ rule: 'invalid-icu', message: `The phrase ${invalid}.` }]

  const subject = subjectOf(key, phrase, context)
  let problems: Problem[] = []
  for (const check of PHRASE_CHECKS) problems = problems.concat(check(subject, problems))
  return problems
}
