// `null` is looked past, here and in i18next. These are the ways in which a new key still changes what a call shows.
import { isSentence } from '../../../authoring/rewrite/document-for.js'
import type { Entry } from '../../../../catalog/files/document.js'
import type { Group } from '../../../../catalog/files/tree.js'
import type { LocaleCatalog, StoredPhrase } from '../../../../message/message.js'
import { stripFormSuffix, stripOrdinalSuffix } from '../../../../message/plurals/form-suffixes.js'
import { namedForms, splitFormKey } from '../../../../message/plurals/named-forms.js'
import type { Config } from '../../command.js'
import type { ProjectLocale } from '../../project.js'
import type { Demand } from './demand.js'
import { ANY_TEXT } from '../code/expressions.js'
import { groupsAround, keysStartingWith } from '../key-index.js'
import { formKeysOf, type Use } from './resolve.js'

export interface Target {
  readonly own: ProjectLocale
  readonly reference: ProjectLocale
  readonly demand: Demand
  readonly config: Config
  readonly cwd: string
}

export type Phrases = ReadonlyMap<string, StoredPhrase>

const topLevelOffsets = new WeakMap<Group, ReadonlySet<number>>()

/** `earlier` are the phrases that the locale gains before these. */
export function hasSideEffect (use: Use, phrases: Phrases, earlier: Phrases, target: Target): boolean {
  const keys = [...phrases.keys()]
  if (keys.some(key => joinsWhole(key, target) || upsetsVersion3(key, use, target))) return true
  // A text hides nothing. But a sentence may be the name of a group, which has passed for punctuation so far.
  if (keys.some(key => (phrases.get(key) === null || isSentence(key)) && hidesDottedKey(key, target))) return true
  const isGivenByCode = (base: string): boolean => base === use.key && target.own === target.reference
  const bases = new Set(keys.flatMap(key => [stripFormSuffix(key), ...groupsAround(key)]))
  return [...bases].filter(base => !isGivenByCode(base) && target.demand.keys.matches(base))
    .some(base => formsOf(base, [earlier], target) !== formsOf(base, [earlier, phrases], target))
}

/** A list, or a group that a call reads whole, comes from the first locale that has any of it, with all its members. */
function joinsWhole (key: string, { own, reference, demand }: Target): boolean {
  const isListIn = (locale: ProjectLocale, group: string): boolean =>
    locale.entries.has(`${group}.0`) || keysStartingWith(`${group}.0.`, locale).length > 0
  const isPosition = (group: string): boolean => /^\d+(\.|$)/.test(key.slice(group.length + 1))
  return demand.groupMembers.matches(key) ||
    groupsAround(key).some(group => isPosition(group) && (isListIn(reference, group) || isListIn(own, group)))
}

/** On its way to `"a.b"`, i18next stops at `"a": null`. Only a text at the top of its file is found before that. */
function hidesDottedKey (key: string, { own }: Target): boolean {
  return keysStartingWith(`${key}.`, own).map(below => own.entries.get(below) as Entry)
    .some(entry => entry.phrase === '' || !isAtTopLevel(entry, key))
}

function isAtTopLevel ({ document: { root, file }, offset }: Entry, beside: string): boolean {
  if (!root || beside.length <= file.prefix.length) return false
  const offsets = topLevelOffsets.get(root) ?? new Set(root.members.map(({ start }) => start))
  topLevelOffsets.set(root, offsets)
  return offsets.has(offset)
}

/** For a call that names one form of a plural, where the plurals are written as in version 3 of i18next. */
function upsetsVersion3 (key: string, use: Use, { own, reference, demand, config }: Target): boolean {
  const { suffixes } = config.dialect
  if (!suffixes || key !== use.key) return false
  // An English `step_0` tells that another locale's `step_0` and `step_1` are no plural.
  const startsSeries = key.endsWith('_0') && demand.keys.names(key.slice(0, -'_0'.length))
  // `cat_plural` answers for `cat_other`, as long as that is not there.
  return startsSeries || suffixes.withNamedForms(own, [reference]).phrases.get(key) != null
}

/** Which forms a plural has depends on the keys beside it, blank or not. `''` if none of them has a text. */
function formsOf (base: string, added: readonly Phrases[], { own, reference, config }: Target): string {
  const get = (key: string): StoredPhrase | undefined => (added.find(more => more.has(key)) ?? own.phrases).get(key)
  function * keys (): Iterable<string> {
    yield * keysStartingWith(`${base}.`, own)
    for (const more of added) yield * more.keys()
  }
  const asWritten: LocaleCatalog = { language: own.language, phrases: { get, keys } }
  const catalog = config.dialect.suffixes?.withNamedForms(asWritten, [reference]) ?? asWritten
  const forms = [...namedForms(catalog, base).values()].map(key => [key, catalog.phrases.get(key)])
  return forms.some(([, phrase]) => phrase !== null && phrase !== get(base)) ? JSON.stringify(forms) : ''
}

/** i18next answers with an object at a key before it tries a fallback, so none may stand where a phrase is meant. */
export function mayNestAt (key: string, { own, reference, demand, config: { dialect } }: Target): boolean {
  if (!dialect.groupHidesFallback) return true
  const isPhraseIn = (locale: ProjectLocale): boolean =>
    formKeysOf(key, locale, { reference, dialect }).some(found => !found.startsWith(`${key}.`))
  const isContext = [...key.matchAll(/_(?=[^.]*$)/g)]
    .some(({ index }) => demand.keys.names(`${key.slice(0, index)}_${ANY_TEXT}`))
  const form = splitFormKey(key)
  const pluralKey = form?.separator === '_' ? stripOrdinalSuffix(form.base) : key
  const isAskedFor = isContext || demand.keys.names(key) || demand.keys.names(pluralKey)
  return !isAskedFor && !isPhraseIn(reference) && !isPhraseIn(own)
}
