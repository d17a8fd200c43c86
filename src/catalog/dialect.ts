import { createRequire } from 'node:module'
import type * as Parser from '@formatjs/icu-messageformat-parser'
import { messageOf } from '../errors.js'
import type { StoredPhrase } from '../message/message.js'
import { Language } from '../message/plurals/language.js'
import { compileForms, type Dialect } from '../message/syntaxes/compile.js'
import { compileI18next } from '../message/syntaxes/i18next/compile.js'
import { compileIcu } from '../message/syntaxes/icu.js'

let parser: typeof Parser | undefined

/** Loaded at the first ICU phrase, and synchronously because `extend` may bring that. */
function icuParser (): typeof Parser {
  return (parser ??= createRequire(import.meta.url)('@formatjs/icu-messageformat-parser') as typeof Parser)
}

type DialectSettings = Pick<Dialect, 'syntax' | 'interpolation' | 'defaultNamespace'>

export function createDialect ({ syntax, interpolation, defaultNamespace }: DialectSettings): Dialect {
  return {
    syntax,
    interpolation,
    defaultNamespace,
    compileI18next,
    compileIcu: (text, language, reader) => compileIcu(icuParser(), text, language, reader)
  }
}

const ANY_LANGUAGE = new Language('en')

/** Says why a phrase cannot be rendered. Only ICU has text that does not parse. */
export function syntaxProblem (phrase: StoredPhrase | undefined, dialect: Dialect): string | undefined {
  if (phrase == null) return undefined
  const hasIcuSyntax = typeof phrase !== 'string' || (dialect.syntax === 'icu' && phrase.includes('{'))
  if (!hasIcuSyntax) return undefined
  // Outside the `try`, so that a parser that fails to load is not blamed on the phrase.
  icuParser()
  try {
    compileForms(phrase, ANY_LANGUAGE, dialect)
    return undefined
  } catch (error) {
    // The parser's messages are codes, such as MISSING_OTHER_CLAUSE.
    const cause = messageOf(error).replace(/^[A-Z_]+$/, code => code.replaceAll('_', ' ').toLowerCase())
    const remedy = /currency/i.test(cause)
      ? 'Name the currency, as in {price, number, ::currency/EUR}'
      : "Correct it, or quote a literal brace as '{'"
    return `is not valid ICU (${cause}). ${remedy}`
  }
}
