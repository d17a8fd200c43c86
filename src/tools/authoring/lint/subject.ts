import { FORM_DELIMITER, type LocaleCatalog, type Phrase, phraseText } from '../../../message/message.js'
import type { PluralForm } from '../../../message/syntaxes/dialect.js'
import type { Comparison } from './keys/comparison.js'
import { formAt } from './keys/forms.js'
import { type Link, linksOf } from './keys/links.js'
import { modelOf, originalsOf } from './keys/originals.js'
import { variablesOf } from './reference.js'

export interface PhraseContext extends Comparison {
  /** The locales of its own language that a regional one takes phrases from. */
  readonly parents?: readonly LocaleCatalog[]
  /** Those that the app gives to every phrase. */
  readonly variables?: readonly string[]
}

/** The phrase being checked, with the facts that several checks need. */
export interface Subject extends PhraseContext {
  readonly key: string
  readonly phrase: Phrase
  /** Whether it is in the default locale. */
  readonly isOriginal: boolean
  /** The default locale's phrases that it translates. None for a surplus key. */
  readonly originals: readonly Phrase[]
  /** The closest of them. */
  readonly model: Phrase | undefined
  readonly expectedVariables: readonly string[]
  readonly usedVariables: readonly string[]
  readonly links: readonly Link[]
  /** Set for a key such as `items_one`. */
  readonly namedForm: PluralForm | undefined
  /** Whether it is a plural, and so is given a count. */
  readonly isCounted: boolean
}

export function subjectOf (key: string, phrase: Phrase, context: PhraseContext): Subject {
  const { dialect, own, reference, parents = [] } = context
  const originals = originalsOf(key, context)
  const namedForm = formAt(key, context)
  const translatesListedForms = originals.some(original => phraseText(original).includes(FORM_DELIMITER))
  const translatesNamedForms = originals.length > 1
  return {
    ...context,
    key,
    phrase,
    isOriginal: own === reference,
    originals,
    model: modelOf(key, originals, context),
    expectedVariables: variablesOf(originals, reference, dialect),
    usedVariables: variablesOf([phrase], own, dialect),
    links: linksOf(key, phrase, [own, ...parents, reference], context),
    namedForm,
    isCounted: translatesListedForms || translatesNamedForms || namedForm !== undefined
  }
}

/** What `find` says of the phrase, without what it says of the original too: that is reported there, once. */
export function newMessages ({ phrase, originals, isOriginal }: Subject, find: (phrase: Phrase) => string[]): string[] {
  const messages = [...new Set(find(phrase))]
  if (isOriginal || messages.length === 0) return messages
  const inherited = originals.flatMap(find)
  return messages.filter(message => !inherited.includes(message))
}
