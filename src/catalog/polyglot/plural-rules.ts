import { foldTag } from '../../locale/tag.js'
import { Language } from '../../message/plurals/language.js'
import type { PluralRules } from '../settings.js'

/** A language that the app's `pluralRules` do not name keeps CLDR's rules. */
export function languageOf (tag: string, rules: PluralRules | undefined): Language {
  const typeOf = (wanted: string | undefined): string | undefined => Object.entries(rules?.pluralTypeToLanguages ?? {})
    .findLast(([, languages]) => languages.some(language => foldTag(language) === wanted))?.[0]
  const type = typeOf(foldTag(tag)) ?? typeOf(foldTag(tag).split('-')[0])
  return new Language(tag, type === undefined ? undefined : rules?.pluralTypes[type])
}
