// Gathers the facts about one phrase that the lint checks share, so that they are computed only once.
import { FORM_DELIMITER, type LocaleCatalog, type Phrase, getPhraseText } from '../../../message/message.js'
import type { PluralForm } from '../../../message/syntaxes/dialect.js'
import type { Comparison } from './keys/comparison.js'
import { findPluralForm } from './keys/forms.js'
import { type PhraseReference, resolvePhraseReferences } from './keys/references.js'
import { findClosestSource, findSourcePhrases } from './keys/source-phrases.js'
import { listPhraseVariables } from './reference.js'

export interface PhraseContext extends Comparison {
  /** Lists the locales that a regional locale inherits phrases from, such as `pt` for `pt-BR`. */
  readonly parents?: readonly LocaleCatalog[]
  /** Lists the variables that the app passes to every phrase, so any translation may use them. */
  readonly variables?: readonly string[]
}

/** Holds the phrase that is being linted, together with the facts about it that several checks need. */
export interface CheckedPhrase extends PhraseContext {
  readonly key: string
  readonly phrase: Phrase
  /** Whether the checked phrase belongs to the default locale, and so is a source text and not a translation. */
  readonly isDefaultLocale: boolean
  /**
   * Holds the default locale's texts from which the checked phrase was translated. An ordinary key such as `title` has
   * one. A plural form such as `item_few` has one for each form in the default locale, such as `item_one` and
   * `item_other`. The list is empty if the default locale has no text for the key.
   */
  readonly sourcePhrases: readonly Phrase[]
  /**
   * Holds the one entry of `sourcePhrases` that is the best match for the checked phrase. For Polish `item_one`, that
   * is English `item_one`. For Polish `item_few`, it is English `item_other`.
   */
  readonly closestSource: Phrase | undefined
  readonly expectedVariables: readonly string[]
  readonly usedVariables: readonly string[]
  readonly phraseReferences: readonly PhraseReference[]
  /** Describes the plural form that the key holds, if it is a key such as `items_one`. */
  readonly namedForm: PluralForm | undefined
  /** Whether the phrase is part of a plural, so that its callers pass a count. */
  readonly isCounted: boolean
}

export function buildCheckedPhrase (key: string, phrase: Phrase, context: PhraseContext): CheckedPhrase {
  const { dialect, own, reference, parents = [] } = context
  const sourcePhrases = findSourcePhrases(key, context)
  const namedForm = findPluralForm(key, context)
  const translatesListedForms = sourcePhrases.some(source => getPhraseText(source).includes(FORM_DELIMITER))
  const translatesNamedForms = sourcePhrases.length > 1
  return {
    ...context,
    key,
    phrase,
    isDefaultLocale: own === reference,
    sourcePhrases,
    closestSource: findClosestSource(key, sourcePhrases, context),
    expectedVariables: listPhraseVariables(sourcePhrases, reference, dialect),
    usedVariables: listPhraseVariables([phrase], own, dialect),
    phraseReferences: resolvePhraseReferences(key, phrase, [own, ...parents, reference], context),
    namedForm,
    isCounted: translatesListedForms || translatesNamedForms || namedForm !== undefined
  }
}

/**
 * Runs the check `find` on a phrase and returns the problem messages. For a translation, it leaves out the problems
 * that the original text has as well. For example, if the English original and the German translation both have an
 * unclosed `<b>`, the problem is reported only for English.
 */
export function listOwnMessages (
  { phrase, sourcePhrases, isDefaultLocale }: CheckedPhrase,
  find: (phrase: Phrase) => string[]
): string[] {
  const messages = [...new Set(find(phrase))]
  if (isDefaultLocale || messages.length === 0) return messages
  const inherited = sourcePhrases.flatMap(find)
  return messages.filter(message => !inherited.includes(message))
}
