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
  // A new `null` at `a` can hide an existing key `a.b` from i18next. A new text is checked only if its key is a
  // sentence, because the earlier test for groups of phrases treats the dots after a sentence as punctuation.
  if (keys.some(key => (phrases.get(key) === null || isSentence(key)) && canHideDottedKey(key, target))) return true
  const isGivenByCode = (base: string): boolean => base === use.key && target.own === target.reference
  const bases = new Set(keys.flatMap(key => [stripFormSuffix(key), ...listParentKeys(key)]))
  return [...bases].filter(base => !isGivenByCode(base) && target.requiredKeys.keys.matches(base))
    .some(base => serializeForms(base, [earlier], target) !== serializeForms(base, [earlier, phrases], target))
}

/**
 * Returns whether a key would become part of an array, or of a group that a call reads whole with `returnObjects`. Such
 * a value comes entirely from the first locale that has any part of it, so one new entry would change the value or hide
 * the fallback locale's value.
 */
function isInArrayOrWholeGroup (key: string, { own, reference, requiredKeys }: TargetLocale): boolean {
  const isListIn = (locale: ProjectLocale, group: string): boolean =>
    locale.entries.has(`${group}.0`) || listKeysStartingWith(`${group}.0.`, locale).length > 0
  const isPosition = (group: string): boolean => /^\d+(\.|$)/.test(key.slice(group.length + 1))
  return requiredKeys.groupMembers.matches(key) ||
    listParentKeys(key).some(group => isPosition(group) && (isListIn(reference, group) || isListIn(own, group)))
}

/**
 * Returns whether adding the key `a` would hide an existing dotted key such as `"a.b"`. i18next stops its lookup at
 * `"a": null`, and only a non-empty `"a.b"` at the top level of the file is found first.
 */
function canHideDottedKey (key: string, { own }: TargetLocale): boolean {
  return listKeysStartingWith(`${key}.`, own).map(below => own.entries.get(below) as Entry)
    .some(entry => entry.phrase === '' || !isAtTopLevel(entry, key))
}

/** Returns whether an entry is a direct member of its file's root object, and the key `beside` is inside that file. */
function isAtTopLevel ({ document: { root, file }, offset }: Entry, beside: string): boolean {
  if (!root || beside.length <= file.prefix.length) return false
  const offsets = topLevelOffsets.get(root) ?? new Set(root.members.map(({ start }) => start))
  topLevelOffsets.set(root, offsets)
  return offsets.has(offset)
}

/**
 * Returns whether adding a single plural form, as for `t('cat_other')`, would break a plural that is written in
 * i18next's JSON v3 format (`cat_plural`, or `cat_0` and `cat_1`).
 */
function canBreakVersion3Plural (
  key: string,
  use: KeyUse,
  { own, reference, requiredKeys, config }: TargetLocale
): boolean {
  const { suffixes } = config.dialect
  if (!suffixes || key !== use.key) return false
  // Adding `step_0` to a locale such as English would mark the `step_0` and `step_1` of other locales as a numbered
  // series. They would then stop working as the plural forms of `t('step')`.
  const startsSeries = key.endsWith('_0') && requiredKeys.keys.hasExactly(key.slice(0, -'_0'.length))
  // A lookup of `cat_other` falls back to an existing `cat_plural`, and a new `cat_other` entry would prevent that.
  return startsSeries || suffixes.withNamedForms(own, [reference]).phrases.get(key) != null
}

/**
 * Serializes the plural forms that the key `base` would have after the `added` phrases are added, so that the caller
 * can compare before and after. Even a `null` entry can change which keys count as forms. Returns `''` if no form has a
 * text.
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
 * Returns whether a new nested object may be created at `key`. i18next returns an object that it finds at a key and
 * does not try the fallback locale, so no object may be created at a key that is used as a phrase.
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
