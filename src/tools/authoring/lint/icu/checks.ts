// Checks ICU phrases for apostrophes that accidentally escape a placeholder, and for missing plural branches.
import type { PluralElement, PluralOrSelectOption } from '@formatjs/icu-messageformat-parser'
import type { Phrase } from '../../../../message/message.js'
import type { Category, Language } from '../../../../message/plurals/language.js'
import type { Dialect } from '../../../../message/syntaxes/dialect.js'
import type { Problem } from '../finding.js'
import { listCategoryCounts, listMissingCategories, listOrdinalCategories } from '../plural-counts.js'
import type { CheckedPhrase } from '../checked-phrase.js'
import { listIcuElements, getIcuText } from './elements.js'

/**
 * Matches an escaped apostrophe (`''`) or a section that ICU treats as quoted text. Such a section starts with an
 * apostrophe before a brace or an angle bracket, and runs to the next single apostrophe or to the end of the phrase.
 */
const QUOTE = /''|'([{}<>](?:''|[^'])*)(')?/g
/**
 * Finds an apostrophe that accidentally escapes `#` in an ICU plural. In French `l'#`, ICU reads the apostrophe as an
 * opening quote, and prints a literal `#` instead of the count. This does not match `C'#'`, where the closing
 * apostrophe shows that the quoting is deliberate.
 */
const ELIDED_POUND = /,\s*(?:plural|selectordinal)\s*,.*\p{L}'#(?!')/su
/** Matches the start of an ICU placeholder or tag, such as `{name}` or `<b>`, and captures the name. */
const OPENING = /^(?:\{\s*([\p{L}\d_]+)\s*\}?|<\/?([a-z\d][\w-]*)>?)/iu

interface Quote {
  readonly opening: string
  readonly name: string
  /**
   * Whether the apostrophe was probably not meant as an ICU quote. That is so if it follows a letter, as in `l'{name}`,
   * or if there is no closing apostrophe.
   */
  readonly looksAccidental: boolean
}

export function checkApostrophes (checked: CheckedPhrase): Problem[] {
  const { phrase, sourcePhrases, expectedVariables, usedVariables, isDefaultLocale } = checked
  const quotes = findQuotes(phrase, checked)
  if (quotes.length === 0) return []
  const quotedInSource = isDefaultLocale
    ? []
    : sourcePhrases.flatMap(source => findQuotes(source, checked)).map(({ name }) => name)
  const losesVariable = (name: string): boolean => expectedVariables.includes(name) && !usedVariables.includes(name)
  return quotes
    .filter(({ name, looksAccidental }) => losesVariable(name) || (looksAccidental && !quotedInSource.includes(name)))
    .map(({ opening }) => ({
      rule: 'swallowing-apostrophe',
      message: `The apostrophe before ${opening} is dropped, and turns what follows into plain text. ` +
        `Write ''${opening} or ’${opening}.`
    }))
}

function findQuotes (phrase: Phrase, { dialect }: CheckedPhrase): Quote[] {
  const text = getIcuText(phrase, dialect) ?? ''
  const pound = ELIDED_POUND.test(text) ? [{ opening: '#', name: '#', looksAccidental: true }] : []
  const others = [...text.matchAll(QUOTE)].flatMap(({ index, 1: quoted = '', 2: end }) => {
    const [opening, variable, tag] = OPENING.exec(quoted) ?? []
    if (opening === undefined) return []
    const followsLetter = /\p{Script=Latin}|\p{Script=Greek}|\p{Script=Cyrillic}/u.test(text.charAt(index - 1))
    return { opening, name: variable ?? `<${tag as string}>`, looksAccidental: followsLetter || end === undefined }
  })
  return [...others, ...pound]
}

export function checkIcuBranches ({ phrase, sourcePhrases, isDefaultLocale, own, dialect }: CheckedPhrase): Problem[] {
  const messages = new Set<string>()
  for (const plural of listIcuPlurals(phrase, dialect)) {
    const lacking = listMissingBranches(plural, own.language)
    if (lacking.length === 0) continue
    const sourcePlurals = sourcePhrases.flatMap(source => listIcuPlurals(source, dialect))
      .filter(({ value }) => value === plural.value)
    const followsSource = !isDefaultLocale && hasOnlyOther(plural) && sourcePlurals.some(hasOnlyOther)
    const avoidsPlural = followsSource || hasEqualBranches(plural) || hasNoWords(plural)
    if (!avoidsPlural) messages.add(`The plural of "${plural.value}" has no branch for: ${lacking.join(', ')}.`)
  }
  return [...messages].map(message => ({ rule: 'missing-branch', message }))
}

function listIcuPlurals (phrase: Phrase, dialect: Dialect): PluralElement[] {
  return listIcuElements(phrase, dialect).filter(element => 'pluralType' in element)
}

function hasOnlyOther ({ options }: PluralElement): boolean {
  return Object.keys(options).every(selector => selector === 'other' || selector === '=0')
}

function hasEqualBranches ({ options }: PluralElement): boolean {
  const wordings = Object.values(options).map(({ value }) => JSON.stringify(value))
  return wordings.length > 1 && new Set(wordings).size === 1
}

/**
 * Returns whether an ICU plural has no word that could change with the count, as in
 * `{n, plural, =0 {No} other {<b>#</b>}}`. Such a plural does not need cases such as `one`. Two conditions must hold:
 * - The plural has no cases other than `other` and `=0`.
 * - The `other` case contains no letters, apart from those in tags such as `<b>`.
 */
function hasNoWords (plural: PluralElement): boolean {
  const { value: elements } = plural.options.other as PluralOrSelectOption
  const texts = elements.map(element => 'value' in element ? element.value : '')
  return hasOnlyOther(plural) && !/\p{L}/u.test(texts.join('').replace(/<[^<>]*>/g, ''))
}

function listMissingBranches ({ options, offset, pluralType }: PluralElement, language: Language): Category[] {
  const isOrdinal = pluralType === 'ordinal'
  // An ICU plural can omit a category such as `one` if it has an exact case, such as `=1 {…}`, for every number in that
  // category. In German, `one` applies only to 1, so `=1` is enough. In Russian, `one` also applies to 21, so `=1` is
  // not enough.
  const isPresent = (category: Category): boolean => category in options ||
    listCategoryCounts(category, language, isOrdinal).every(count => `=${count + offset}` in options)
  return listMissingCategories(isOrdinal ? listOrdinalCategories(language) : language.categories, isPresent)
}
