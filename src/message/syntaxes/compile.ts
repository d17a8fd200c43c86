import { type Message, type Phrase, selectByValues, splitForms, type Values } from '../message.js'
import type { Language } from '../plurals/language.js'
import { pluralOfListedForms } from '../plurals/listed-forms.js'
import { compilePolyglot, type Tokens } from './template.js'

export type Syntax = 'polyglot' | 'icu' | 'i18next'

/** How the phrases of a set of catalogs are written. */
export interface Dialect {
  readonly syntax: Syntax
  readonly interpolation?: Partial<Tokens>
  /** Its keys also answer without it. */
  readonly defaultNamespace?: string
  // These two are passed in, so that a browser loads them only when needed.
  /** Throws for a phrase that does not parse. */
  readonly compileIcu: (text: string, language: Language, formatLanguage: Language) => Message
  readonly compileI18next: (
    text: string,
    formatLanguage: Language,
    interpolation: Partial<Tokens> | undefined,
    findReference: FindReference | undefined
  ) => Message
}

/** Finds the message that `$t(name)` stands for. `fixed` is the start of the name that no value has filled in. */
export type FindReference =
  (name: string, values: Values, fixed: { start: string, isWhole: boolean }) => Message | undefined

/** What a phrase may need of the catalogs around it. */
export interface Surroundings {
  /** A borrowed phrase keeps its own plural rules, and prints numbers and dates in this one, the user's. */
  readonly formatLanguage?: Language
  readonly findReference?: FindReference
  /** The fallback locale's phrase for the same key. */
  readonly borrow?: () => Message | undefined
}

type Compiler = (text: string, language: Language, dialect: Dialect, around: Surroundings) => Message

const COMPILERS: Readonly<Record<Syntax, Compiler>> = {
  polyglot: (text, _language, { interpolation }) => compilePolyglot(text, interpolation),
  icu: (text, language, { compileIcu }, { formatLanguage = language }) => compileIcu(text, language, formatLanguage),
  i18next: (text, language, { compileI18next, interpolation }, { formatLanguage = language, findReference }) =>
    compileI18next(text, formatLanguage, interpolation, findReference)
}

/** A phrase's `||||` forms, or the phrase alone. */
export function compileForms (
  phrase: Phrase,
  language: Language,
  dialect: Dialect,
  around: Surroundings = {}
): Message[] {
  if (typeof phrase !== 'string') return [COMPILERS.icu(phrase.$icu, language, dialect, around)]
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
