import { compileI18next, type FindReference } from './i18next.js'
import type { Language } from '../plurals/language.js'
import { choice, type Message, type Phrase, phraseText, splitForms } from '../message.js'
import { isSingularForm, listedFormChooser } from '../plurals/listed-forms.js'
import { Template, type Tokens } from './template.js'
import { countOf, readValue } from '../values.js'

export type Syntax = 'polyglot' | 'icu' | 'i18next'

/** How the phrases of a set of catalogs are written. */
export interface Dialect {
  readonly syntax: Syntax
  readonly interpolation?: Partial<Tokens>
  /** Throws for a phrase that does not parse. */
  readonly compileIcu: (source: string, language: Language) => Message
}

/** What a phrase may need of the catalogs around it. */
export interface Surroundings {
  readonly findReference?: FindReference
  /** The fallback locale's phrase for the same key. */
  readonly borrow?: () => Message | undefined
}

export function polyglotTokens ({ prefix, suffix }: Partial<Tokens> = {}): Tokens {
  return { prefix: prefix || '%{', suffix: suffix || '}' }
}

/** A phrase's `||||` forms, or the phrase alone. */
export function compileForms (phrase: Phrase, language: Language, dialect: Dialect, findReference: FindReference = () => undefined): Message[] {
  if (typeof phrase !== 'string') return [dialect.compileIcu(phrase.$icu, language)]
  return splitForms(phrase).map(form => {
    if (dialect.syntax === 'icu') return dialect.compileIcu(form, language)
    if (dialect.syntax === 'i18next') return compileI18next(form, language, findReference)
    return new Template(form, polyglotTokens(dialect.interpolation), name => ({ name, read: readValue }))
  })
}

export function compile (phrase: Phrase, language: Language, dialect: Dialect, around: Surroundings = {}): Message {
  const forms = compileForms(phrase, language, dialect, around.findReference)
  if (forms.length > 1) return pluralOfForms(forms, splitForms(phraseText(phrase)), language, around)
  const last = forms[0] as Message
  if (dialect.syntax !== 'polyglot' || typeof phrase !== 'string' || phrase === phrase.trim()) return last
  // Polyglot trims any phrase that is given a `smart_count`.
  const trimmed = compile(phrase.trim(), language, dialect)
  return choice([last], values => values.smart_count == null ? last : trimmed)
}

/** A blank form is a missing one. The last written form stands in, or the fallback locale if that is the singular. */
function pluralOfForms (forms: Message[], texts: string[], language: Language, { borrow }: Surroundings): Message {
  const lastWritten = texts.findLastIndex(text => text !== '')
  const lacksPlural = lastWritten < forms.length - 1 && isSingularForm(lastWritten, forms.length, language)
  const borrowed = lacksPlural ? borrow?.() : undefined
  const lastForm = forms.at(lastWritten) as Message
  const standIn = borrowed ?? lastForm
  const formFor = listedFormChooser(forms.map((form, position) => texts[position] === '' ? standIn : form), language)
  return choice(forms, values => {
    const count = countOf(values)
    return count === undefined ? standIn : formFor(count)
  })
}
