import { createRequire } from 'node:module'
import type * as Parser from '@formatjs/icu-messageformat-parser'
import { messageOf } from '../errors.js'
import { type Phrase, phraseText, type StoredPhrase } from '../message/message.js'
import { Language } from '../message/plurals/language.js'
import { compileForms, type Dialect } from '../message/syntaxes/compile.js'
import { compileI18next } from '../message/syntaxes/i18next/compile.js'
import { compileIcu } from '../message/syntaxes/icu/compile.js'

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
    compileIcu: (text, language, formatLanguage) => compileIcu(icuParser(), text, language, formatLanguage)
  }
}

const ANY_LANGUAGE = new Language('en')

/** As in French `l'{item}`, `{l'}` or `l'#`, where ICU takes it for the start of a quote. */
const ELISION = /(?<=\p{L})'([{}<#])/gu

/** Says why a phrase cannot be rendered. Only ICU has text that does not parse. */
export function syntaxProblem (phrase: StoredPhrase | undefined, dialect: Dialect): string | undefined {
  if (phrase == null) return undefined
  const hasIcuSyntax = typeof phrase !== 'string' || (dialect.syntax === 'icu' && phrase.includes('{'))
  if (!hasIcuSyntax) return undefined
  // Outside the `try`, so that a parser that fails to load is not blamed on the phrase.
  icuParser()
  const cause = parseFault(phrase, dialect)
  return cause === undefined ? undefined : `is not valid ICU (${cause}). ${remedyFor(cause, phrase, dialect)}`
}

function parseFault (phrase: Phrase, dialect: Dialect): string | undefined {
  try {
    compileForms(phrase, ANY_LANGUAGE, dialect)
    return undefined
  } catch (error) {
    // The parser's messages are codes, such as MISSING_OTHER_CLAUSE.
    return messageOf(error).replace(/^[A-Z_]+$/, code => code.replaceAll('_', ' ').toLowerCase())
  }
}

function remedyFor (cause: string, phrase: Phrase, dialect: Dialect): string {
  if (/currency/i.test(cause)) return 'Name the currency, as in {price, number, ::currency/EUR}'
  const text = phraseText(phrase)
  const [, sign] = [...text.matchAll(ELISION)][0] ?? []
  if (sign !== undefined && parseFault({ $icu: text.replace(ELISION, '’$1') }, dialect) === undefined) {
    return `The apostrophe before ${sign} turns what follows into plain text. Write ''${sign} or ’${sign}`
  }
  return "Correct it, or quote a literal brace as '{'"
}
