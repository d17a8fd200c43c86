import type { PluralElement, PluralOrSelectOption } from '@formatjs/icu-messageformat-parser'
import type { Phrase } from '../../../../message/message.js'
import type { Category, Language } from '../../../../message/plurals/language.js'
import type { Dialect } from '../../../../message/syntaxes/dialect.js'
import type { Problem } from '../finding.js'
import { countsOf, lackingCategories, ordinalCategories } from '../served-counts.js'
import type { Subject } from '../subject.js'
import { icuElements, icuText } from './elements.js'

/** `''`, or what an apostrophe quotes as ICU reads it: up to the next lone one, or to the end. */
const QUOTE = /''|'([{}<>](?:''|[^'])*)(')?/g
/** `l'#` in a plural's branch, where the apostrophe quotes `#` too. `C'#'` is meant. */
const ELIDED_POUND = /,\s*(?:plural|selectordinal)\s*,.*\p{L}'#(?!')/su
/** The start of a placeholder or a tag. Captures its name. */
const OPENING = /^(?:\{\s*([\p{L}\d_]+)\s*\}?|<\/?([a-z\d][\w-]*)>?)/iu

interface Quote {
  readonly opening: string
  readonly name: string
  /** It follows a letter, as in `l'`, or never ends. */
  readonly looksUnmeant: boolean
}

export function swallowingApostrophes (subject: Subject): Problem[] {
  const { phrase, originals, expectedVariables, usedVariables, isOriginal } = subject
  const quotes = quotesIn(phrase, subject)
  if (quotes.length === 0) return []
  const quotedInOriginal = isOriginal ? [] : originals.flatMap(one => quotesIn(one, subject)).map(({ name }) => name)
  const losesVariable = (name: string): boolean => expectedVariables.includes(name) && !usedVariables.includes(name)
  return quotes
    .filter(({ name, looksUnmeant }) => losesVariable(name) || (looksUnmeant && !quotedInOriginal.includes(name)))
    .map(({ opening }) => ({
      rule: 'swallowing-apostrophe',
      message: `The apostrophe before ${opening} is dropped, and turns what follows into plain text. ` +
        `Write ''${opening} or ’${opening}.`
    }))
}

function quotesIn (phrase: Phrase, { dialect }: Subject): Quote[] {
  const text = icuText(phrase, dialect) ?? ''
  const pound = ELIDED_POUND.test(text) ? [{ opening: '#', name: '#', looksUnmeant: true }] : []
  const others = [...text.matchAll(QUOTE)].flatMap(({ index, 1: quoted = '', 2: end }) => {
    const [opening, variable, tag] = OPENING.exec(quoted) ?? []
    if (opening === undefined) return []
    const followsLetter = /\p{Script=Latin}|\p{Script=Greek}|\p{Script=Cyrillic}/u.test(text.charAt(index - 1))
    return { opening, name: variable ?? `<${tag as string}>`, looksUnmeant: followsLetter || end === undefined }
  })
  return [...others, ...pound]
}

export function missingBranches ({ phrase, originals, isOriginal, own, dialect }: Subject): Problem[] {
  const messages = new Set<string>()
  for (const plural of pluralsIn(phrase, dialect)) {
    const lacking = lackingBranches(plural, own.language)
    if (lacking.length === 0) continue
    const models = originals.flatMap(one => pluralsIn(one, dialect)).filter(({ value }) => value === plural.value)
    const followsOriginal = !isOriginal && hasOnlyOther(plural) && models.some(hasOnlyOther)
    const avoidsPlural = followsOriginal || hasEqualBranches(plural) || hasNoWords(plural)
    if (!avoidsPlural) messages.add(`The plural of "${plural.value}" has no branch for: ${lacking.join(', ')}.`)
  }
  return [...messages].map(message => ({ rule: 'missing-branch', message }))
}

function pluralsIn (phrase: Phrase, dialect: Dialect): PluralElement[] {
  return icuElements(phrase, dialect).filter(element => 'pluralType' in element)
}

function hasOnlyOther ({ options }: PluralElement): boolean {
  return Object.keys(options).every(selector => selector === 'other' || selector === '=0')
}

function hasEqualBranches ({ options }: PluralElement): boolean {
  const wordings = Object.values(options).map(({ value }) => JSON.stringify(value))
  return wordings.length > 1 && new Set(wordings).size === 1
}

/** In `=0 {No} other {<b>#</b>}` there is nothing to inflect. */
function hasNoWords (plural: PluralElement): boolean {
  const { value: elements } = plural.options.other as PluralOrSelectOption
  const texts = elements.map(element => 'value' in element ? element.value : '')
  return hasOnlyOther(plural) && !/\p{L}/u.test(texts.join('').replace(/<[^<>]*>/g, ''))
}

function lackingBranches ({ options, offset, pluralType }: PluralElement, language: Language): Category[] {
  const isOrdinal = pluralType === 'ordinal'
  // `=1` stands for `one` in German, but not in Russian, where that is also 21.
  const isPresent = (category: Category): boolean =>
    category in options || countsOf(category, language, isOrdinal).every(count => `=${count + offset}` in options)
  return lackingCategories(isOrdinal ? ordinalCategories(language) : language.categories, isPresent)
}
