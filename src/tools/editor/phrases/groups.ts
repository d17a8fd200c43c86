// Groups catalog keys into "phrases", which the editor lists and edits as one unit. A phrase holds all plural forms and
// i18next contexts of a key. For example, `items.one` and `items.other` make up the phrase `items`.
import { type Comparison, isMetadata } from '../../authoring/lint/keys/comparison.js'
import { toCoverageKey } from '../../authoring/lint/keys/coverage.js'
import { findPluralForm, listPhraseKeys, toDefaultComparison } from '../../authoring/lint/keys/forms.js'
import { listNeededKeys } from '../../authoring/lint/keys/needed-keys.js'
import { hasKey } from '../../../message/message.js'
import { CATEGORIES, type Category } from '../../../message/plurals/language.js'
import { splitFormKey } from '../../../message/plurals/named-forms.js'

/**
 * Groups related catalog keys under their base key: `items` → `['items.one', 'items.other']`. This covers the keys that
 * the edited locale has, and the keys that it has yet to translate. The groups are in the same order as the default
 * locale's keys. Pass `keyStart` to include only the keys that start with that string.
 */
export function groupKeys (comparison: Comparison, keyStart = ''): Map<string, string[]> {
  const { own, reference } = comparison
  const inDefault = toDefaultComparison(comparison)
  const groups = new Map<string, string[]>()
  const groupedKeys = new Set<string>()
  const isWanted = (key: string): boolean => key.startsWith(keyStart) && !isMetadata(key)

  function addToGroup (keys: readonly string[], countedKey: string): void {
    const group = groups.get(countedKey) ?? []
    for (const key of keys) {
      if (!group.includes(key)) group.push(key)
      groupedKeys.add(key)
    }
    groups.set(countedKey, group)
  }

  for (const key of reference.phrases.keys()) {
    if (!isWanted(key)) continue
    addToGroup(own === reference ? [key] : listNeededKeys(key, comparison), toCoverageKey(key, inDefault))
  }
  for (const key of own.phrases.keys()) {
    if (isWanted(key) && !groupedKeys.has(key)) addToGroup([key], toCoverageKey(key, comparison))
  }
  return new Map([...groups].map(([countedKey, keys]) => [countedKey, sortAndPruneKeys(keys, comparison)]))
}

/**
 * Returns the catalog keys of one phrase: `items` → `['items.one', 'items.other']`. To save time, only the keys that
 * start with `phraseKey` are grouped.
 */
export function listKeysInPhrase (phraseKey: string, comparison: Comparison): string[] | undefined {
  return groupKeys(comparison, phraseKey).get(phraseKey)
}

/**
 * Adds the missing plural forms of the language to `keys`. For Polish, `['items.one']` gains `items.few` and
 * `items.many`, so that the dialog shows a field for each form.
 */
export function addMissingFormKeys (keys: readonly string[], comparison: Comparison): string[] {
  const added = keys.filter(key => findPluralForm(key, comparison)?.style === 'named').flatMap(key => {
    const { base, separator } = splitFormKey(key) as { base: string, separator: string }
    // If a `zero` key exists, `t()` uses it for a count of 0, even in a language whose grammar has no such form. So if
    // the default locale has `items.zero`, offer a `zero` field in every language.
    const hasZero = hasKey(comparison.reference, `${base}.zero`) || hasKey(comparison.reference, `${base}_zero`)
    const categories: Category[] = [...comparison.own.language.categories, ...hasZero ? ['zero' as const] : []]
    return categories.map(category => base + separator + category)
  })
  return sortAndPruneKeys([...new Set([...keys, ...added])], comparison)
}

/**
 * Sorts the keys of each plural in the order zero, one, two, few, many, other.
 *
 * It also removes a plain key if the edited locale uses plural keys in its place. For example, English has only
 * `items`, while Polish has `items.one` and `items.few`. Polish then needs no text for `items`, so `items` is removed.
 */
function sortAndPruneKeys (keys: string[], comparison: Comparison): string[] {
  if (keys.length === 1) return keys
  const sortEntries = keys.map(key => {
    const form = findPluralForm(key, comparison) ?? splitFormKey(key)
    return { key, base: form?.base ?? key, rank: form ? CATEGORIES.indexOf(form.category) : -1 }
  })
  const bases = sortEntries.map(({ base }) => base)
  const isReplaced = (key: string): boolean =>
    !hasKey(comparison.own, key) && listPhraseKeys(key, comparison).length > 0 &&
    listPhraseKeys(key, toDefaultComparison(comparison)).length === 1
  return sortEntries
    .filter(({ key }) => !isReplaced(key))
    .sort((first, second) => bases.indexOf(first.base) - bases.indexOf(second.base) || first.rank - second.rank)
    .map(({ key }) => key)
}
