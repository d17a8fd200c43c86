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
  // Adding a key `a` can stop i18next from finding an existing key `a.b`. Only two kinds of new key need this check:
  // - A key that is added as `null`.
  // - A key that is a sentence, such as `Saved!` when `Saved!.title` exists.
  // For all other keys, `isGroup` in additions.ts has already ruled out such a clash.
  if (keys.some(key => (phrases.get(key) === null || isSentence(key)) && canHideDottedKey(key, target))) return true
  const isGivenByCode = (base: string): boolean => base === use.key && target.own === target.reference
  const bases = new Set(keys.flatMap(key => [stripFormSuffix(key), ...listParentKeys(key)]))
  return [...bases].filter(base => !isGivenByCode(base) && target.requiredKeys.keys.matches(base))
    .some(base => serializeForms(base, [earlier], target) !== serializeForms(base, [earlier, phrases], target))
}

/**
 * Returns whether a key is inside an array, as `steps.2` is, or inside a group that a call reads with `returnObjects`.
 * Adding such a key is unsafe, because arrays and groups are never merged across locales.
 * For example, if German has no `steps`, the app displays the whole English array. Adding `steps.2: null` to German
 * would create a German array, which would be displayed instead. If German already has the array, the new entry would
 * change its contents.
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
 * looks up `a.b` one segment at a time, and gives up when it meets `"a": null`.
 */
function canHideDottedKey (key: string, { own }: TargetLocale): boolean {
  return listKeysStartingWith(`${key}.`, own).map(below => own.entries.get(below) as Entry)
    // Exception: i18next first looks for the whole key `"a.b"` at the top level of the file. An entry there is still
    // found after `a` is added, unless the entry's text is empty.
    .some(entry => entry.phrase === '' || !isAtTopLevel(entry, key))
}

/**
 * Returns whether a catalog entry is at the top level of its file. `"a.b"` is at the top level in `{ "a.b": "Text" }`,
 * but not in `{ "menu": { "a.b": "Text" } }`. `newKey` is the key that is about to be added, such as `a`.
 */
function isAtTopLevel ({ document: { root, file }, offset }: Entry, newKey: string): boolean {
  // The entry's position counts only if the new key falls inside the same file's namespace. For example, `shop.json`
  // holds keys such as `shop.title`. The key `shop` itself would be written to another file, so return false for it.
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
  // Adding `step_0` is unsafe if the code also calls `t('step')`. A Polish catalog may store the plural `step` as
  // `step_0`, `step_1` and `step_2`. English never numbers its plural forms, so the plugin takes an English `step_0` as
  // proof that these are ordinary keys in every locale. `t('step')` would then stop finding the Polish forms.
  const startsSeries = key.endsWith('_0') && requiredKeys.keys.hasExactly(key.slice(0, -'_0'.length))
  // Adding `cat_other` is unsafe if the catalog has `cat_plural`, which is i18next's older name for the same form.
  // While `cat_other` is absent, `t('cat_other')` displays the text of `cat_plural`. A new entry would hide that text.
  return startsSeries || suffixes.withNamedForms(own, [reference]).phrases.get(key) != null
}

/**
 * Returns, as JSON, the plural forms that the key `base` would have once the `added` phrases are written. Returns `''`
 * if the forms make no difference, because each is `null` or has the same text as `base`.
 *
 * The caller compares the results with and without a new key, to see whether that key changes a plural. For example,
 * `phone.other` alone is a plural form of `phone`. Adding `phone.home` turns `phone.other` into an ordinary key.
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
 * Returns whether it is safe to create a nested object at `key`, such as `menu`. If so, a new key `menu.open` can be
 * written as `"menu": { "open": null }`. If not, it must be written flat, as `"menu.open": null`.
 *
 * With i18next, nesting is unsafe if `menu` is itself used as a phrase. `t('menu')` would find the new object instead
 * of falling back to another locale's text.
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
