import { isFilled } from '../../message/message.js'
import { isCountName } from '../../message/values.js'
import type { Problem } from './finding.js'
import { variablesOf } from './reference.js'
import type { Subject } from './subject.js'

/** The words of these forms may say the count: "one day", "both days". */
const SMALL_CATEGORIES = ['zero', 'one', 'two']

export function unknownVariables ({ originals, expectedVariables, usedVariables, isCounted }: Subject): Problem[] {
  if (originals.length === 0) return []
  const isKnown = (name: string): boolean => hasVariable(expectedVariables, name) || (isCounted && isCountName(name))
  const hint = expectedVariables.length > 0 ? `It has: ${expectedVariables.join(', ')}.` : 'It has none.'
  return usedVariables
    .filter(name => !isKnown(name))
    .map(name => ({ rule: 'unknown-variable', message: `The default locale has no variable "${name}" here. ${hint}` }))
}

export function droppedVariables (subject: Subject, earlier: readonly Problem[]): Problem[] {
  // A misspelt variable is one fault, not two.
  if (earlier.length > 0) return []
  const { key, originals, usedVariables, namedForm, reference, dialect } = subject
  const counterpart = reference.phrases.get(key)
  // A form that the default locale lacks, such as `few`, is compared with its last form.
  const models = isFilled(counterpart) ? [counterpart] : originals.slice(-1)
  const mayDropCount = namedForm !== undefined && SMALL_CATEGORIES.includes(namedForm.category)
  return variablesOf(models, reference, dialect)
    .filter(name => !hasVariable(usedVariables, name))
    .filter(name => !(mayDropCount && isCountName(name)))
    .map(name => ({ rule: 'dropped-variable', message: `The variable "${name}" is left out.` }))
}

/** The names of the count, such as `count` and `smart_count`, are one variable. */
function hasVariable (names: readonly string[], name: string): boolean {
  return names.includes(name) || (isCountName(name) && names.some(isCountName))
}
