import type { PluralElement } from '@formatjs/icu-messageformat-parser'
import type { Phrase } from '../../../message/message.js'
import type { Category, Language } from '../../../message/plurals/language.js'
import type { Dialect } from '../../../message/syntaxes/compile.js'
import type { Problem } from '../finding.js'
import { countsOf, lackingCategories, ordinalCategories } from '../served-counts.js'
import type { Subject } from '../subject.js'
import { icuElements } from './elements.js'

export function missingBranches ({ phrase, originals, own, dialect }: Subject): Problem[] {
  const messages = new Set<string>()
  for (const plural of pluralsIn(phrase, dialect)) {
    const lacking = lackingBranches(plural, own.language)
    if (lacking.length === 0) continue
    const models = originals.flatMap(one => pluralsIn(one, dialect)).filter(({ value }) => value === plural.value)
    const avoidsPlural = hasOneWording(plural) && (branchCount(plural) > 1 || models.some(hasOneWording))
    if (!avoidsPlural) messages.add(`The plural of "${plural.value}" has no branch for: ${lacking.join(', ')}.`)
  }
  return [...messages].map(message => ({ rule: 'missing-branch', message }))
}

function pluralsIn (phrase: Phrase, dialect: Dialect): PluralElement[] {
  return icuElements(phrase, dialect).filter(element => 'pluralType' in element)
}

function branchCount ({ options }: PluralElement): number {
  return Object.keys(options).length
}

function hasOneWording ({ options }: PluralElement): boolean {
  return new Set(Object.values(options).map(({ value }) => JSON.stringify(value))).size === 1
}

function lackingBranches ({ options, offset, pluralType }: PluralElement, language: Language): Category[] {
  const isOrdinal = pluralType === 'ordinal'
  // `=1` stands for `one` in German, but not in Russian, where that is also 21.
  const isPresent = (category: Category): boolean =>
    category in options || countsOf(category, language, isOrdinal).every(count => `=${count + offset}` in options)
  return lackingCategories(isOrdinal ? ordinalCategories(language) : language.categories, isPresent)
}
