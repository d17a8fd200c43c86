import { type Message, type Phrase, selectByValues, splitForms } from '../message.js'
import type { Language } from '../plurals/language.js'
import { pluralOfListedForms } from '../plurals/listed-forms.js'
import { compileI18next, type FindReference } from './i18next.js'
import { compilePolyglot } from './polyglot.js'
import type { Tokens } from './template.js'

export type Syntax = 'polyglot' | 'icu' | 'i18next'

/** How the phrases of a set of catalogs are written. */
export interface Dialect {
  readonly syntax: Syntax
  readonly interpolation?: Partial<Tokens>
  /** Passed in, so that the ICU parser loads only when needed. Throws for a phrase that does not parse. */
  readonly compileIcu: (text: string, language: Language) => Message
}

/** What a phrase may need of the catalogs around it. */
export interface Surroundings {
  readonly findReference?: FindReference
  /** The fallback locale's phrase for the same key. */
  readonly borrow?: () => Message | undefined
}

type Compiler = (text: string, language: Language, dialect: Dialect, around: Surroundings) => Message

const COMPILERS: Readonly<Record<Syntax, Compiler>> = {
  polyglot: (text, _language, { interpolation }) => compilePolyglot(text, interpolation),
  icu: (text, language, { compileIcu }) => compileIcu(text, language),
  i18next: (text, language, _dialect, { findReference }) => compileI18next(text, language, findReference)
}

/** A phrase's `||||` forms, or the phrase alone. */
export function compileForms (
  phrase: Phrase,
  language: Language,
  dialect: Dialect,
  around: Surroundings = {}
): Message[] {
  if (typeof phrase !== 'string') return [dialect.compileIcu(phrase.$icu, language)]
  return splitForms(phrase).map(form => COMPILERS[dialect.syntax](form, language, dialect, around))
}

export function compile (phrase: Phrase, language: Language, dialect: Dialect, around: Surroundings = {}): Message {
  const forms = compileForms(phrase, language, dialect, around)
  const message = forms[0] as Message
  if (typeof phrase !== 'string') return message
  if (forms.length > 1) return pluralOfListedForms(forms, splitForms(phrase), language, around.borrow)
  if (dialect.syntax !== 'polyglot' || phrase === phrase.trim()) return message

  // Polyglot trims any phrase that is given a `smart_count`.
  const trimmed = compile(phrase.trim(), language, dialect)
  return selectByValues([message], values => values.smart_count == null ? message : trimmed)
}
