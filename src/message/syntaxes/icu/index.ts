// What a server needs for ICU. The build makes `dist/icu.cjs` of it, which is loaded at the first ICU phrase.
import * as parser from '@formatjs/icu-messageformat-parser'
import { appFormat, type AppFormats } from '../../formats/app-formats.js'
import { Language } from '../../plurals/language.js'
import { compileIcu } from './compile.js'
import { allElements, parseWithMarkup } from './parse.js'

export { allElements, compileIcu, parser, parseWithMarkup }

const ENGLISH = new Language('en')

/** As in French `l'{item}`, `{l'}` or `l'#`, where ICU takes it for the start of a quote. */
const ELISION = /(?<=\p{L})'([{}<#])/gu
/** i18next's `{{name}}`, `{{- name}}` and `{{name, format}}`. It captures the name. */
const DOUBLE_BRACES = /\{\{[- ]*([\p{L}\d_.]+) *(?:,[^{}]*)?\}\}/gu
/** Bounds the time of the search for them, which is quadratic. */
const MAX_SAMPLE_LENGTH = 2000

/** Says why a text does not parse, and what to do. It completes "The phrase …". */
export function icuProblem (text: string, formats: AppFormats = {}): string | undefined {
  const cause = causeOfFailure(text) ?? lackOfCurrency(text, formats)
  return cause === undefined ? undefined : `is not valid ICU (${cause}). ${remedyFor(cause, text)}`
}

/** Other unknown styles print a plain number, but a price without its currency misleads. */
function lackOfCurrency (text: string, formats: AppFormats): string | undefined {
  if (!text.includes('currency') || appFormat('currency', formats)) return undefined
  const isBare = allElements(parseWithMarkup(text)).some(one => parser.isNumberElement(one) && one.style === 'currency')
  return isBare ? 'Currency code is required with currency style.' : undefined
}

function causeOfFailure (text: string): string | undefined {
  try {
    compileIcu(text, { language: ENGLISH })
    return undefined
  } catch (error) {
    // The parser's messages are codes, such as MISSING_OTHER_CLAUSE.
    return (error as Error).message.replace(/^[A-Z_]+$/, code => code.replaceAll('_', ' ').toLowerCase())
  }
}

function remedyFor (cause: string, text: string): string {
  if (/currency/i.test(cause)) {
    return 'Name the currency, as in {price, number, ::currency/EUR}, or define a format in the option "formats"'
  }
  const [, sign] = [...text.matchAll(ELISION)][0] ?? []
  if (sign !== undefined && causeOfFailure(text.replace(ELISION, '’$1')) === undefined) {
    return `The apostrophe before ${sign} turns what follows into plain text. Write ''${sign} or ’${sign}`
  }
  // Inside a plural, `other {{name}}` is valid ICU. So only double braces outside all others are the mistake.
  const isOutermost = (before: string): boolean => before.split('{').length === before.split('}').length
  const doubled = [...text.slice(0, MAX_SAMPLE_LENGTH).matchAll(DOUBLE_BRACES)]
    .find(({ index }) => isOutermost(text.slice(0, index)))
  if (!doubled) return "Correct it, or quote a literal brace as '{'"
  const name = (doubled[1] as string).replaceAll('.', '_')
  const dotAdvice = name === doubled[1] ? '' : `, and pass the value as "${name}", because a name in ICU has no dots`
  return `Write {${name}}, not ${doubled[0]}${dotAdvice}. For a catalog of i18next's, set syntax: 'i18next'`
}
