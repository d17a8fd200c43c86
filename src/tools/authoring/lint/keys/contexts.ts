// i18next's `friend_female` is spelt like any key in snake case, so a context can only be guessed.
import type { LocaleCatalog } from '../../../../message/message.js'
import { ORDINAL_SUFFIX } from '../../../../message/plurals/form-suffixes.js'
import type { Comparison } from './comparison.js'
import { formAt, keysOf, ofDefault } from './forms.js'

/** A number there marks a series, as in `step_2`. */
const LAST_WORD = /^(.+)_([^_.\s\d][^_.\s]*)$/s
const GRAMMATICAL = /^(male|female|masculine|feminine|neuter|neutral|nonbinary|formal|informal)$/

const snakeCase = new WeakMap<LocaleCatalog, boolean>()

/** `friend` for `friend_female`, if the default locale has that. `base` is a key without its plural ending. */
export function withoutContext (base: string, comparison: Comparison): string | undefined {
  if (!comparison.dialect.suffixes || base.endsWith(ORDINAL_SUFFIX)) return undefined
  const [, stem, word] = LAST_WORD.exec(base) ?? []
  if (stem === undefined || keysOf(stem, ofDefault(comparison)).length === 0) return undefined
  return GRAMMATICAL.test(word as string) || !isInSnakeCase(ofDefault(comparison)) ? stem : undefined
}

/** Whether some key of the default locale has an underscore that can be neither a plural's nor a context's. */
function isInSnakeCase (inDefault: Comparison): boolean {
  const { reference } = inDefault
  function joinsWords (key: string): boolean {
    const base = formAt(key, inDefault)?.base ?? key
    const [, stem, word] = LAST_WORD.exec(base) ?? []
    if (stem === undefined || base.endsWith(ORDINAL_SUFFIX) || GRAMMATICAL.test(word as string)) return false
    return keysOf(stem, inDefault).length === 0
  }
  const answer = snakeCase.get(reference) ?? [...reference.phrases.keys()].some(joinsWords)
  snakeCase.set(reference, answer)
  return answer
}
