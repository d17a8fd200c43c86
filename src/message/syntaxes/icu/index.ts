// The entry point of the server's ICU support. It is bundled as `dist/icu.cjs`, and loaded at the first ICU phrase.
import * as parser from '@formatjs/icu-messageformat-parser'
import { findAppFormat, type AppFormats } from '../../formats/app-formats.js'
import { Language } from '../../plurals/language.js'
import { compileIcu } from './compile.js'
import { flattenIcuElements, parseWithMarkup } from './parse.js'

export { flattenIcuElements as allElements, compileIcu, parser, parseWithMarkup }

const ENGLISH = new Language('en')

/**
 * Matches an apostrophe between a letter and an ICU syntax character, as in the French `l'{item}`. ICU reads such an
 * apostrophe as the start of quoted text, which is rarely what the translator meant.
 */
const ELISION = /(?<=\p{L})'([{}<#])/gu
/** Matches i18next's placeholders `{{name}}`, `{{- name}}` and `{{name, format}}`, and captures the name. */
const DOUBLE_BRACES = /\{\{[- ]*([\p{L}\d_.]+) *(?:,[^{}]*)?\}\}/gu
/** Only this many characters of a phrase are searched for `{{name}}`, because the search takes quadratic time. */
const MAX_SAMPLE_LENGTH = 2000

/**
 * Returns why a text is not valid ICU and how to fix it, or `undefined` if the text is valid. The result completes the
 * sentence "The phrase …".
 */
export function findIcuProblem (text: string, formats: AppFormats = {}): string | undefined {
  const cause = findCompileError(text) ?? findMissingCurrency(text, formats)
  return cause === undefined ? undefined : `is not valid ICU (${cause}). ${suggestIcuFix(cause, text)}`
}

/**
 * Reports `{price, number, currency}` as an error, unless the app defines a format named `currency`. Other unknown
 * number styles just print a plain number, but a price without its currency would mislead.
 */
function findMissingCurrency (text: string, formats: AppFormats): string | undefined {
  if (!text.includes('currency') || findAppFormat('currency', formats)) return undefined
  const isBare = flattenIcuElements(parseWithMarkup(text))
    .some(one => parser.isNumberElement(one) && one.style === 'currency')
  return isBare ? 'Currency code is required with currency style.' : undefined
}

function findCompileError (text: string): string | undefined {
  try {
    compileIcu(text, { language: ENGLISH })
    return undefined
  } catch (error) {
    // The parser's error messages are codes. Convert `MISSING_OTHER_CLAUSE` to "missing other clause".
    return (error as Error).message.replace(/^[A-Z_]+$/, code => code.replaceAll('_', ' ').toLowerCase())
  }
}

function suggestIcuFix (cause: string, text: string): string {
  if (/currency/i.test(cause)) {
    return 'Name the currency, as in {price, number, ::currency/EUR}, or define a format in the option "formats"'
  }
  const [, sign] = [...text.matchAll(ELISION)][0] ?? []
  if (sign !== undefined && findCompileError(text.replace(ELISION, '’$1')) === undefined) {
    return `The apostrophe before ${sign} turns what follows into plain text. Write ''${sign} or ’${sign}`
  }
  // Look for an i18next placeholder, `{{name}}`, as the likely cause of the error. Skip any that is nested in other
  // braces, because in a plural, `other {{name}}` is valid ICU.
  const isOutermost = (before: string): boolean => before.split('{').length === before.split('}').length
  const doubled = [...text.slice(0, MAX_SAMPLE_LENGTH).matchAll(DOUBLE_BRACES)]
    .find(({ index }) => isOutermost(text.slice(0, index)))
  if (!doubled) return "Correct it, or quote a literal brace as '{'"
  const name = (doubled[1] as string).replaceAll('.', '_')
  const dotAdvice = name === doubled[1] ? '' : `, and pass the value as "${name}", because a name in ICU has no dots`
  return `Write {${name}}, not ${doubled[0]}${dotAdvice}. For a catalog of i18next's, set syntax: 'i18next'`
}
