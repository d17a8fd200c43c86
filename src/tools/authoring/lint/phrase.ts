import { syntaxProblem } from '../../../catalog/options/dialects.js'
import { explainNestReference } from '../../../catalog/files/foreign-syntax.js'
import { type Phrase, phraseText } from '../../../message/message.js'
import type { Problem } from './finding.js'
import { droppedStyles, unsupportedFormats } from './format-checks.js'
import { missingBranches, swallowingApostrophes } from './icu/checks.js'
import { faultyMarkup } from './markup-checks.js'
import { blankForms, literalOne, tooFewForms } from './plural-checks.js'
import { malformedPlaceholders, wrongDelimiter } from './spelling-checks.js'
import { type PhraseContext, type Subject, subjectOf } from './subject.js'
import { droppedVariables, unknownVariables } from './variable-checks.js'

export type { PhraseContext }

/** `earlier` is what the checks above it in the list have found. */
type PhraseCheck = (subject: Subject, earlier: readonly Problem[]) => Problem[]

const PHRASE_CHECKS: readonly PhraseCheck[] = [
  unreadReferences,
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

function onlySpaces ({ phrase, model }: Subject): Problem[] {
  // A space may well translate a separator, such as the comma in 1,000.
  const hasWords = model !== undefined && /[\p{L}\d]/u.test(phraseText(model))
  if (!hasWords || phraseText(phrase).trim() !== '') return []
  return [{ rule: 'only-spaces', message: 'It is only spaces, so it prints no text and no fallback is used.' }]
}

function unreadReferences ({ phrase, dialect }: Subject): Problem[] {
  const message = explainNestReference(phraseText(phrase), dialect)
  return message === undefined ? [] : [{ rule: 'unread-reference', message }]
}

function brokenReferences ({ links }: Subject): Problem[] {
  const names = new Set(links.filter(({ exists }) => !exists).map(({ name }) => name))
  return [...names]
    .map(name => ({ rule: 'broken-reference', message: `$t(${name}) refers to a missing key, and prints "${name}".` }))
}
