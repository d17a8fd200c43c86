// Compares the variables in a translation with the variables in the default locale's phrase.
import { isCountName } from '../../../message/values.js'
import type { Problem } from './finding.js'
import { listUnprintedCounts } from './icu/elements.js'
import { resolvePhraseReferences } from './keys/references.js'
import { listContextVariants } from './keys/source-phrases.js'
import { listPhraseVariables } from './reference.js'
import type { CheckedPhrase } from './checked-phrase.js'

/**
 * Lists the plural forms that are allowed to omit the count's placeholder. These forms can spell out the number, as in
 * "one day" or "both days".
 */
const SMALL_CATEGORIES = ['zero', 'one', 'two']

export function checkUnknownVariables (checked: CheckedPhrase): Problem[] {
  const { key, sourcePhrases, expectedVariables, usedVariables, isCounted } = checked
  const { reference, dialect, variables = [] } = checked
  if (sourcePhrases.length === 0) return []
  // A translation is allowed to use the variables of the default locale's text for the same key. It can also use the
  // variables of these related phrases, because they receive their values from the same `t()` call:
  // - Phrases that the default locale's text includes with `$t(other.key)`.
  // - The key's i18next context variants, such as `friend_male` for `friend`.
  const linked = sourcePhrases.flatMap(source => resolvePhraseReferences(key, source, [reference], checked))
    .flatMap(target => target.phrases)
  const known = [...expectedVariables, ...variables, ...listPhraseVariables(linked, reference, dialect)]
  const isKnown = (name: string): boolean => hasVariable(known, name) || (isCounted && isCountName(name)) ||
    hasVariable(listPhraseVariables(listContextVariants(key, checked), reference, dialect), name)
  const hint = expectedVariables.length > 0 ? `It has: ${expectedVariables.join(', ')}.` : 'It has none.'
  return usedVariables
    .filter(name => !isKnown(name))
    .map(name => ({ rule: 'unknown-variable', message: `The default locale has no variable "${name}" here. ${hint}` }))
}

export function checkDroppedVariables (checked: CheckedPhrase, earlier: readonly Problem[]): Problem[] {
  // Skip this check if the phrase already has a problem. Otherwise the typo `%{nmae}` would be reported twice: once
  // because `nmae` is unknown, and once because `name` is left out.
  if (earlier.length > 0) return []
  const { closestSource, usedVariables, phraseReferences, namedForm, own, reference, dialect, variables = [] } = checked
  if (closestSource === undefined) return []
  const linkedVariables = listPhraseVariables(phraseReferences.flatMap(target => target.phrases), own, dialect)
  // In `{n, plural, one {file} other {files}}`, `n` chooses the wording but is never printed. A language with a single
  // plural form, such as Japanese, has nothing to choose, so its translation may leave `n` out.
  const needless = own.language.categories.length === 1 ? listUnprintedCounts(closestSource, dialect) : []
  const accountedFor = [...usedVariables, ...linkedVariables, ...variables, ...needless]
  const mayDropCount = namedForm !== undefined && SMALL_CATEGORIES.includes(namedForm.category)
  return listPhraseVariables([closestSource], reference, dialect)
    .filter(name => !hasVariable(accountedFor, name))
    .filter(name => !(mayDropCount && isCountName(name)))
    .map(name => ({ rule: 'dropped-variable', message: `The variable "${name}" is left out.` }))
}

/**
 * Returns whether `names` includes `name`. The names for a plural's count, such as `count` and `smart_count`, are
 * treated as the same variable.
 */
function hasVariable (names: readonly string[], name: string): boolean {
  return names.includes(name) || (isCountName(name) && names.some(isCountName))
}
