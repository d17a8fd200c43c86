import { isFilled, type LocaleCatalog, type Phrase } from '../../../../message/message.js'
import { ORDINAL_SUFFIX } from '../../../../message/plurals/form-suffixes.js'
import type { Comparison } from './comparison.js'
import { keysOf } from './forms.js'

/** A `$t(name)` in a phrase. */
export interface Link {
  readonly name: string
  readonly exists: boolean
  readonly phrases: readonly Phrase[]
}

/** Where the `$t()` of the phrase at `key` lead in `chain`. A name that a value completes cannot be followed. */
export function linksOf (key: string, phrase: Phrase, chain: readonly LocaleCatalog[], comparison: Comparison): Link[] {
  const { references } = comparison.dialect
  if (!references || typeof phrase !== 'string') return []
  return references.findStatic(key, phrase).map(({ name, candidates: plainKeys, hasContext, hasDefaultText }) => {
    const candidates = plainKeys.flatMap(one => [one, one + ORDINAL_SUFFIX])
    const targets = chain.flatMap(own => {
      const keys = candidates.flatMap(candidate => keysOf(candidate, { ...comparison, own }))
      return keys.map(target => own.phrases.get(target))
    })
    const isVariant = (other: string): boolean => candidates.some(one => other.startsWith(`${one}_`))
    const hasVariant = hasContext && chain.some(({ phrases }) => [...phrases.keys()].some(isVariant))
    const exists = targets.length > 0 || hasVariant || hasDefaultText
    return { name, exists, phrases: targets.filter(isFilled) }
  })
}
