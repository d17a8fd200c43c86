import { isFilled, type LocaleCatalog, type Phrase } from '../../../../message/message.js'
import { ORDINAL_SUFFIX } from '../../../../message/plurals/form-suffixes.js'
import type { Comparison } from './comparison.js'
import { listPhraseKeys } from './forms.js'

/** Describes one i18next `$t(name)` reference in a phrase, with the phrases that it resolves to. */
export interface PhraseReference {
  readonly name: string
  readonly exists: boolean
  readonly phrases: readonly Phrase[]
}

/**
 * Resolves each i18next reference in a phrase, such as `$t(other.key)`, to the phrases that it points to. The key is
 * looked up in every locale in `chain`. A reference such as `$t(role.{{name}})` is skipped, because its key is known
 * only at run time.
 */
export function resolvePhraseReferences (
  key: string,
  phrase: Phrase,
  chain: readonly LocaleCatalog[],
  comparison: Comparison
): PhraseReference[] {
  const { references } = comparison.dialect
  if (!references || typeof phrase !== 'string') return []
  return references.findStatic(key, phrase).map(({ name, candidates: plainKeys, hasContext, hasDefaultText }) => {
    const candidates = plainKeys.flatMap(base => [base, base + ORDINAL_SUFFIX])
    const targets = chain.flatMap(own => {
      const keys = candidates.flatMap(candidate => listPhraseKeys(candidate, { ...comparison, own }))
      return keys.map(target => own.phrases.get(target))
    })
    const isVariant = (other: string): boolean => candidates.some(base => other.startsWith(`${base}_`))
    const hasVariant = hasContext && chain.some(({ phrases }) => [...phrases.keys()].some(isVariant))
    const exists = targets.length > 0 || hasVariant || hasDefaultText
    return { name, exists, phrases: targets.filter(isFilled) }
  })
}
