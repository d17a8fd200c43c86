// Detects the cases in which adding a key would change what the app displays. Adding `null` is usually harmless,
// because both this plugin and i18next treat `null` as missing and fall back. This file covers the exceptions.
import { isSentence } from '../../../authoring/rewrite/choose-document.js'
import type { Entry } from '../../../../catalog/files/document.js'
import type { Group } from '../../../../catalog/files/tree.js'
import type { LocaleCatalog, StoredPhrase } from '../../../../message/message.js'
import { stripFormSuffix, stripOrdinalSuffix } from '../../../../message/plurals/form-suffixes.js'
import { findNamedForms, splitFormKey } from '../../../../message/plurals/named-forms.js'
import type { CliConfig } from '../../command.js'
import type { ProjectLocale } from '../../project.js'
import type { RequiredKeys } from './required-keys.js'
import { WILDCARD } from '../code/expressions.js'
import { listKeysStartingWith, listParentKeys } from '../key-index.js'
import { type KeyUse, listExistingKeys } from './resolve.js'

/** Holds the locale that keys are being added to (`own`), the default locale (`reference`) and the run's settings. */
export interface TargetLocale {
  readonly own: ProjectLocale
  readonly reference: ProjectLocale
  readonly requiredKeys: RequiredKeys
  readonly config: CliConfig
  readonly cwd: string
}

export type NewPhrases = ReadonlyMap<string, StoredPhrase>

const topLevelOffsets = new WeakMap<Group, ReadonlySet<number>>()

/**
 * Returns whether adding `phrases` to a locale could change what some call displays. `earlier` holds the phrases that
 * this run has already planned to add to the same locale.
 */
export function hasSideEffect (use: KeyUse, phrases: NewPhrases, earlier: NewPhrases, target: TargetLocale): boolean {
  const keys = [...phrases.keys()]
  if (keys.some(key => isInArrayOrWholeGroup(key, target) || canBreakVersion3Plural(key, use, target))) return true
  // Adding `"a": null` can stop i18next from finding an existing key `a.b`. Adding a text at `a` can too, but `isGroup`
  // in additions.ts already blocks that. `isGroup` lets sentences through, so check those here: `"Saved!"` could hide
  // `"Saved!.title"`.
  if (keys.some(key => (phrases.get(key) === null || isSentence(key)) && canHideDottedKey(key, target))) return true
  const isGivenByCode = (base: string): boolean => base === use.key && target.own === target.reference
  const bases = new Set(keys.flatMap(key => [stripFormSuffix(key), ...listParentKeys(key)]))
  return [...bases].filter(base => !isGivenByCode(base) && target.requiredKeys.keys.matches(base))
    .some(base => serializeForms(base, [earlier], target) !== serializeForms(base, [earlier, phrases], target))
}

/**
 * Returns whether a key is inside an array, as `steps.2` is, or inside a group that a call reads with `returnObjects`.
 * Adding such a key is unsafe, because an array or a group is taken whole from one locale. If German has no `steps`,
 * the app displays the English array. After adding `steps.2: null` to German, the German array would be used instead.
 * If German does have the array, the new entry would change it.
 */
function isInArrayOrWholeGroup (key: string, { own, reference, requiredKeys }: TargetLocale): boolean {
  const isListIn = (locale: ProjectLocale, group: string): boolean =>
    locale.entries.has(`${group}.0`) || listKeysStartingWith(`${group}.0.`, locale).length > 0
  const isPosition = (group: string): boolean => /^\d+(\.|$)/.test(key.slice(group.length + 1))
  return requiredKeys.groupMembers.matches(key) ||
    listParentKeys(key).some(group => isPosition(group) && (isListIn(reference, group) || isListIn(own, group)))
}

/**
 * Returns whether adding a key such as `a` would stop i18next from finding an existing key such as `"a.b"`. i18next
 * looks up `a.b` one segment at a time, and gives up when it meets `"a": null`. The existing key is safe only if it is
 * at the top level of its file and its text is not empty, because i18next tries such a key first.
 */
function canHideDottedKey (key: string, { own }: TargetLocale): boolean {
  return listKeysStartingWith(`${key}.`, own).map(below => own.entries.get(below) as Entry)
    .some(entry => entry.phrase === '' || !isAtTopLevel(entry, key))
}

/**
 * Returns whether an entry is at the top level of its file, as `"a.b"` is in `{ "a.b": "Text" }`. Returns false if
 * `newKey` would not be written to that file, as when the new key is `shop` and the file is `shop.json`.
 */
function isAtTopLevel ({ document: { root, file }, offset }: Entry, newKey: string): boolean {
  if (!root || newKey.length <= file.prefix.length) return false
  const offsets = topLevelOffsets.get(root) ?? new Set(root.members.map(({ start }) => start))
  topLevelOffsets.set(root, offsets)
  return offsets.has(offset)
}

/**
 * Returns whether adding a key would break a plural in i18next's older JSON v3 format, which uses `cat_plural` or
 * `cat_0`, `cat_1` and so on. This can happen if the code asks for a key that looks like a plural form, as in
 * `t('cat_other')` or `t('cat_0')`.
 */
function canBreakVersion3Plural (
  key: string,
  use: KeyUse,
  { own, reference, requiredKeys, config }: TargetLocale
): boolean {
  const { suffixes } = config.dialect
  if (!suffixes || key !== use.key) return false
  // Polish may store the plural for `t('step')` as `step_0`, `step_1` and `step_2`. English never numbers its plural
  // forms, so the plugin takes an English `step_0` as proof that these are ordinary keys. Adding `step_0` to English
  // would therefore break the Polish plural.
  const startsSeries = key.endsWith('_0') && requiredKeys.keys.hasExactly(key.slice(0, -'_0'.length))
  // Also check whether the key already finds a v3 phrase. While `cat_other` is missing, looking it up returns the text
  // of `cat_plural`. A new `cat_other` entry would hide that text.
  return startsSeries || suffixes.withNamedForms(own, [reference]).phrases.get(key) != null
}

/**
 * Returns a JSON snapshot of the plural forms of `base`, such as `item_one` and `item_other` for `item`, as they would
 * be with the `added` phrases. The caller compares two snapshots to see whether an addition changes a plural. Even
 * adding `null` can: `phone.other` alone is a plural form, but next to a new `phone.home` it is an ordinary key.
 * Returns `''` if no form has a text of its own.
 */
function serializeForms (base: string, added: readonly NewPhrases[], { own, reference, config }: TargetLocale): string {
  const get = (key: string): StoredPhrase | undefined =>
    (added.find(phrases => phrases.has(key)) ?? own.phrases).get(key)
  function * keys (): Iterable<string> {
    yield * listKeysStartingWith(`${base}.`, own)
    for (const phrases of added) yield * phrases.keys()
  }
  const asWritten: LocaleCatalog = { language: own.language, phrases: { get, keys } }
  const catalog = config.dialect.suffixes?.withNamedForms(asWritten, [reference]) ?? asWritten
  const forms = [...findNamedForms(catalog, base).values()].map(key => [key, catalog.phrases.get(key)])
  return forms.some(([, phrase]) => phrase !== null && phrase !== get(base)) ? JSON.stringify(forms) : ''
}

/**
 * Returns whether a new key may be written as a nested object at `key`. For example, `menu.open` can be written nested,
 * as `"menu": { "open": null }`, or flat, as `"menu.open": null`. With i18next, nesting is unsafe if `menu` is itself
 * used as a phrase. `t('menu')` would find the new object, and would no longer try the fallback locale.
 */
export function canNestAt (key: string, { own, reference, requiredKeys, config: { dialect } }: TargetLocale): boolean {
  if (!dialect.groupHidesFallback) return true
  const isPhraseIn = (locale: ProjectLocale): boolean =>
    listExistingKeys(key, locale, { reference, dialect }).some(found => !found.startsWith(`${key}.`))
  const isContext = [...key.matchAll(/_(?=[^.]*$)/g)]
    .some(({ index }) => requiredKeys.keys.hasExactly(`${key.slice(0, index)}_${WILDCARD}`))
  const form = splitFormKey(key)
  const pluralKey = form?.separator === '_' ? stripOrdinalSuffix(form.base) : key
  const isLookedUp = isContext || requiredKeys.keys.hasExactly(key) || requiredKeys.keys.hasExactly(pluralKey)
  return !isLookedUp && !isPhraseIn(reference) && !isPhraseIn(own)
}
