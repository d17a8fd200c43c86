// Which keys make up one phrase: a plural's forms and a key's contexts are listed and edited together.
import { type Comparison, isMetadata } from '../../authoring/lint/keys/comparison.js'
import { countedKeyOf } from '../../authoring/lint/keys/coverage.js'
import { formAt, keysOf, ofDefault } from '../../authoring/lint/keys/forms.js'
import { neededFor } from '../../authoring/lint/keys/needed-keys.js'
import { hasKey } from '../../../message/message.js'
import { CATEGORIES, type Category } from '../../../message/plurals/language.js'
import { splitFormKey } from '../../../message/plurals/named-forms.js'

/** The keys that a locale has or needs, by the key that `check` counts them as. In the default locale's order. */
export function groupKeys (comparison: Comparison, keyStart = ''): Map<string, string[]> {
  const { own, reference } = comparison
  const inDefault = ofDefault(comparison)
  const groups = new Map<string, string[]>()
  const placed = new Set<string>()
  const isWanted = (key: string): boolean => key.startsWith(keyStart) && !isMetadata(key)

  function place (keys: readonly string[], countedKey: string): void {
    const group = groups.get(countedKey) ?? []
    for (const key of keys) {
      if (!group.includes(key)) group.push(key)
      placed.add(key)
    }
    groups.set(countedKey, group)
  }

  for (const key of reference.phrases.keys()) {
    if (isWanted(key)) place(own === reference ? [key] : neededFor(key, comparison), countedKeyOf(key, inDefault))
  }
  for (const key of own.phrases.keys()) {
    if (isWanted(key) && !placed.has(key)) place([key], countedKeyOf(key, comparison))
  }
  return new Map([...groups].map(([countedKey, keys]) => [countedKey, tidied(keys, comparison)]))
}

/** One group. Its keys all start with the counted one, so no other needs a look. */
export function keysOfPhrase (phraseKey: string, comparison: Comparison): string[] | undefined {
  return groupKeys(comparison, phraseKey).get(phraseKey)
}

/** With every named form that the language has, if the locale lacks one. */
export function withAllForms (keys: readonly string[], comparison: Comparison): string[] {
  const added = keys.filter(key => formAt(key, comparison)?.style === 'named').flatMap(key => {
    const { base, separator } = splitFormKey(key) as { base: string, separator: string }
    // `zero` serves 0 in any language, so it is offered where the original has a text for that.
    const hasZero = hasKey(comparison.reference, `${base}.zero`) || hasKey(comparison.reference, `${base}_zero`)
    const categories: Category[] = [...comparison.own.language.categories, ...hasZero ? ['zero' as const] : []]
    return categories.map(category => base + separator + category)
  })
  return tidied([...new Set([...keys, ...added])], comparison)
}

/** Puts each plural's forms in order. A plain original's key is not asked for where the locale has forms for it. */
function tidied (keys: string[], comparison: Comparison): string[] {
  if (keys.length === 1) return keys
  const places = keys.map(key => {
    const form = formAt(key, comparison) ?? splitFormKey(key)
    return { key, base: form?.base ?? key, rank: form ? CATEGORIES.indexOf(form.category) : -1 }
  })
  const bases = places.map(({ base }) => base)
  const isReplaced = (key: string): boolean =>
    !hasKey(comparison.own, key) && keysOf(key, comparison).length > 0 && keysOf(key, ofDefault(comparison)).length === 1
  return places
    .filter(({ key }) => !isReplaced(key))
    .sort((first, second) => bases.indexOf(first.base) - bases.indexOf(second.base) || first.rank - second.rank)
    .map(({ key }) => key)
}
