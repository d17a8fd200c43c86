import { isFilled, type LocaleCatalog, type Phrase } from '../../../message/message.js'
import { i18nextTokens } from '../../../message/syntaxes/i18next/compile.js'
import { findReferences, fixedStartOf, referenceCandidates } from '../../../message/syntaxes/i18next/references.js'
import type { Comparison } from './comparison.js'
import { keysOf, ORDINAL } from './forms.js'

/** A `$t(name)` in a phrase. */
export interface Link {
  readonly name: string
  readonly exists: boolean
  readonly phrases: readonly Phrase[]
}

/** Where the `$t()` of the phrase at `key` lead in `chain`. A name that a value completes cannot be followed. */
export function linksOf (key: string, phrase: Phrase, chain: readonly LocaleCatalog[], comparison: Comparison): Link[] {
  const { dialect } = comparison
  if (dialect.syntax !== 'i18next' || typeof phrase !== 'string') return []
  const tokens = i18nextTokens(dialect.interpolation)
  return findReferences(phrase).filter(found => fixedStartOf(found, tokens).isWhole).map(({ name, options }) => {
    const candidates = referenceCandidates(name, key, dialect).flatMap(one => [one, one + ORDINAL])
    const targets = chain.flatMap(own => {
      const keys = candidates.flatMap(candidate => keysOf(candidate, { ...comparison, own }))
      return keys.map(target => own.phrases.get(target))
    })
    const isVariant = (other: string): boolean => candidates.some(one => other.startsWith(`${one}_`))
    const hasVariant = options.includes('context') && chain.some(({ phrases }) => [...phrases.keys()].some(isVariant))
    const exists = targets.length > 0 || hasVariant || options.includes('defaultValue')
    return { name, exists, phrases: targets.filter(isFilled) }
  })
}
