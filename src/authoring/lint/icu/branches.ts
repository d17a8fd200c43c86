import type { PluralElement, PluralOrSelectOption } from '@formatjs/icu-messageformat-parser'
import type { Phrase } from '../../../message/message.js'
import type { Category, Language } from '../../../message/plurals/language.js'
import type { Dialect } from '../../../message/syntaxes/compile.js'
import type { Problem } from '../finding.js'
import { countsOf, lackingCategories, ordinalCategories } from '../served-counts.js'
import type { Subject } from '../subject.js'
import { icuElements } from './elements.js'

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
