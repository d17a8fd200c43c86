// Loads the syntaxes beyond the default one, and only where they are used.
import { createRequire } from 'node:module'
import { splitForms, type StoredPhrase } from '../message/message.js'
import type { Compiler, Dialect } from '../message/syntaxes/compile.js'
import type * as Icu from '../message/syntaxes/icu/index.js'
import { type LoadedDialect, Translator } from '../message/translator.js'

let loadedIcu: typeof Icu | undefined

/** Synchronous, because `extend` may bring the first ICU phrase. */
export function loadIcu (): typeof Icu {
  return (loadedIcu ??= createRequire(import.meta.url)('../../dist/icu.cjs') as typeof Icu)
}

export async function loadDialect (given: Dialect): Promise<LoadedDialect> {
  const { syntax, interpolation, defaultNamespace, formats, onFormatError } = given
  const icu: Compiler = (text, context) => loadIcu().compileIcu(text, context)
  const dialect = { syntax, interpolation, defaultNamespace, formats, onFormatError, compilers: { icu }, Translator }
  if (syntax !== 'i18next') return dialect
  const { compileI18next, I18nextTranslator } = await import('../message/syntaxes/i18next/translator.js')
  return { ...dialect, compilers: { icu, i18next: compileI18next }, Translator: I18nextTranslator }
}

/** Says why a phrase cannot be rendered. Only ICU has text that does not parse. */
export function syntaxProblem (phrase: StoredPhrase | undefined, dialect: Dialect): string | undefined {
  if (phrase == null) return undefined
  if (typeof phrase !== 'string') return loadIcu().icuProblem(phrase.$icu, dialect)
  if (dialect.syntax !== 'icu' || !phrase.includes('{')) return undefined
  return splitForms(phrase).map(form => loadIcu().icuProblem(form, dialect)).find(problem => problem !== undefined)
}
