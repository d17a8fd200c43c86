import type { LocaleCatalog } from '../../message/locale-catalog.js'
import { FORM_DELIMITER, type Phrase, phraseText } from '../../message/message.js'
import type { Dialect } from '../../message/syntaxes/compile.js'
import { type FormOf, pluralOf, referencePhrases, variablesOf } from './reference.js'

export interface PhraseContext {
  readonly dialect: Dialect
  /** The locale that the phrase is in. */
  readonly own: LocaleCatalog
  /** The default locale. */
  readonly reference: LocaleCatalog
}

/** The phrase being checked, with the facts that several checks need. */
export interface Subject extends PhraseContext {
  readonly key: string
  readonly phrase: Phrase
  /** The default locale's phrases that it translates. None for a surplus key. */
  readonly originals: readonly Phrase[]
  readonly expectedVariables: readonly string[]
  readonly usedVariables: readonly string[]
  /** Set for a key such as `items_one`. */
  readonly namedForm: FormOf | undefined
  /** Whether it is a plural, and so is given a count. */
  readonly isCounted: boolean
}

export function subjectOf (key: string, phrase: Phrase, { dialect, own, reference }: PhraseContext): Subject {
  const originals = referencePhrases(reference, key)
  const expectedVariables = variablesOf(originals, reference, dialect)
  const usedVariables = variablesOf([phrase], own, dialect)
  const namedForm = pluralOf(key, own, reference)
  const translatesListedForms = originals.some(original => phraseText(original).includes(FORM_DELIMITER))
  const translatesNamedForms = originals.length > 1
  const isCounted = translatesListedForms || translatesNamedForms || namedForm !== undefined
  return { dialect, own, reference, key, phrase, originals, expectedVariables, usedVariables, namedForm, isCounted }
}
