// Guesses whether a key ends in an i18next context, as `friend_female` does. This needs a heuristic, because such a key
// looks the same as an ordinary snake_case key such as `first_name`.
import type { LocaleCatalog } from '../../../../message/message.js'
import { ORDINAL_SUFFIX } from '../../../../message/plurals/form-suffixes.js'
import type { Comparison } from './comparison.js'
import { findPluralForm, listPhraseKeys, toDefaultComparison } from './forms.js'

/**
 * Splits a key at its last underscore, such as `friend_female` into `friend` and the possible i18next context `female`.
 * It does not match if the suffix starts with a digit, as in `step_2`.
 */
const LAST_WORD = /^(.+)_([^_.\s\d][^_.\s]*)$/s
const GRAMMATICAL = /^(male|female|masculine|feminine|neuter|neutral|nonbinary|formal|informal)$/

const snakeCase = new WeakMap<LocaleCatalog, boolean>()

/**
 * Removes an i18next context suffix: it returns `friend` for `friend_female`, if the default locale has `friend`.
 * Returns `undefined` if the suffix does not seem to be a context. `base` must already have its plural suffix removed.
 */
export function stripContextSuffix (base: string, comparison: Comparison): string | undefined {
  if (!comparison.dialect.suffixes || base.endsWith(ORDINAL_SUFFIX)) return undefined
  const [, stem, word] = LAST_WORD.exec(base) ?? []
  if (stem === undefined || listPhraseKeys(stem, toDefaultComparison(comparison)).length === 0) return undefined
  return GRAMMATICAL.test(word as string) || !isInSnakeCase(toDefaultComparison(comparison)) ? stem : undefined
}

/**
 * Returns whether the default locale names its keys in snake_case. One key is enough, if its last word cannot be an
 * i18next suffix:
 * - `first_name` shows snake_case, unless there is also a key `first`. Then `_name` could be a context of `first`.
 * - `item_one`, `place_ordinal` and `friend_female` never show snake_case, because they end in well-known suffixes.
 */
function isInSnakeCase (inDefault: Comparison): boolean {
  const { reference } = inDefault
  function joinsWords (key: string): boolean {
    const base = findPluralForm(key, inDefault)?.base ?? key
    const [, stem, word] = LAST_WORD.exec(base) ?? []
    if (stem === undefined || base.endsWith(ORDINAL_SUFFIX) || GRAMMATICAL.test(word as string)) return false
    return listPhraseKeys(stem, inDefault).length === 0
  }
  const answer = snakeCase.get(reference) ?? [...reference.phrases.keys()].some(joinsWords)
  snakeCase.set(reference, answer)
  return answer
}
