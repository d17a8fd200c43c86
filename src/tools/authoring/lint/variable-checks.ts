import { isCountName } from '../../../message/values.js'
import type { Problem } from './finding.js'
import { unprintedCounts } from './icu/elements.js'
import { linksOf } from './keys/links.js'
import { otherContextsOf } from './keys/originals.js'
import { variablesOf } from './reference.js'
import type { Subject } from './subject.js'

/** The words of these forms may say the count: "one day", "both days". */
const SMALL_CATEGORIES = ['zero', 'one', 'two']

export function unknownVariables (subject: Subject): Problem[] {
  const { key, originals, expectedVariables, usedVariables, isCounted, reference, dialect, variables = [] } = subject
  if (originals.length === 0) return []
  // A call gives its values also to the phrases that `$t()` leads to, and to those of every context.
  const linked = originals.flatMap(one => linksOf(key, one, [reference], subject)).flatMap(link => link.phrases)
  const known = [...expectedVariables, ...variables, ...variablesOf(linked, reference, dialect)]
  const isKnown = (name: string): boolean => hasVariable(known, name) || (isCounted && isCountName(name)) ||
    hasVariable(variablesOf(otherContextsOf(key, subject), reference, dialect), name)
  const hint = expectedVariables.length > 0 ? `It has: ${expectedVariables.join(', ')}.` : 'It has none.'
  return usedVariables
    .filter(name => !isKnown(name))
    .map(name => ({ rule: 'unknown-variable', message: `The default locale has no variable "${name}" here. ${hint}` }))
}

export function droppedVariables (subject: Subject, earlier: readonly Problem[]): Problem[] {
  // A misspelt variable is one fault, not two.
  if (earlier.length > 0) return []
  const { model, usedVariables, links, namedForm, own, reference, dialect, variables = [] } = subject
  if (model === undefined) return []
  const linkedVariables = variablesOf(links.flatMap(link => link.phrases), own, dialect)
  // A language of one form has no branch to choose.
  const needless = own.language.categories.length === 1 ? unprintedCounts(model, dialect) : []
  const accountedFor = [...usedVariables, ...linkedVariables, ...variables, ...needless]
  const mayDropCount = namedForm !== undefined && SMALL_CATEGORIES.includes(namedForm.category)
  return variablesOf([model], reference, dialect)
    .filter(name => !hasVariable(accountedFor, name))
    .filter(name => !(mayDropCount && isCountName(name)))
    .map(name => ({ rule: 'dropped-variable', message: `The variable "${name}" is left out.` }))
}

/** The names of the count, such as `count` and `smart_count`, are one variable. */
function hasVariable (names: readonly string[], name: string): boolean {
  return names.includes(name) || (isCountName(name) && names.some(isCountName))
}
