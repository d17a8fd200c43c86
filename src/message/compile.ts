import { escapeRegExp } from './escape.js'
import { compileI18next, type FindReference } from './i18next.js'
import type { Language } from './language.js'
import { choice, type Message, type Phrase } from './message.js'
import { FORM_DELIMITER, listedFormChooser } from './plural.js'
import { Template } from './template.js'
import { countOf, readValue } from './values.js'

export type Syntax = 'polyglot' | 'icu' | 'i18next'

export interface Tokens {
  readonly prefix?: string
  readonly suffix?: string
}

/** How the phrases of a set of catalogs are written. */
export interface Dialect {
  readonly syntax: Syntax
  readonly interpolation?: Tokens
  /** Throws for a phrase that does not parse. */
  readonly compileIcu: (source: string, language: Language) => Message
}

export function placeholderPattern (tokens: Tokens = {}): RegExp {
  return new RegExp(`${escapeRegExp(tokens.prefix || '%{')}(.*?)${escapeRegExp(tokens.suffix || '}')}`, 'g')
}

/** A phrase's `||||` forms, or the phrase alone. */
export function compileForms (phrase: Phrase, language: Language, dialect: Dialect, findReference: FindReference = () => undefined): Message[] {
  if (typeof phrase !== 'string') return [dialect.compileIcu(phrase.$icu, language)]
  const forms = phrase.includes(FORM_DELIMITER) ? phrase.split(FORM_DELIMITER).map(form => form.trim()) : [phrase]
  return forms.map(form => {
    if (dialect.syntax === 'icu') return dialect.compileIcu(form, language)
    if (dialect.syntax === 'i18next') return compileI18next(form, language, findReference)
    return new Template(form, placeholderPattern(dialect.interpolation), name => ({ name, read: readValue }))
  })
}

export function compile (phrase: Phrase, language: Language, dialect: Dialect, findReference?: FindReference): Message {
  const forms = compileForms(phrase, language, dialect, findReference)
  const last = forms.at(-1) as Message
  if (forms.length > 1) {
    const formFor = listedFormChooser(forms, language)
    return choice(forms, values => {
      const count = countOf(values)
      return count === undefined ? last : formFor(count)
    })
  }
  if (dialect.syntax !== 'polyglot' || typeof phrase !== 'string' || phrase === phrase.trim()) return last
  // Polyglot trims any phrase that is given a `smart_count`.
  const trimmed = compile(phrase.trim(), language, dialect)
  return choice([last], values => values.smart_count == null ? last : trimmed)
}
