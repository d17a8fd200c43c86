// Resolves the key in each translation call to a full catalog key, in the same order as the lookup at run time.
import { listPhraseKeys } from '../../../authoring/lint/keys/forms.js'
import { toDottedKey, listKeyCandidates } from '../../../../message/keys.js'
import { isFilled } from '../../../../message/message.js'
import { ORDINAL_SUFFIX } from '../../../../message/plurals/form-suffixes.js'
import type { Dialect } from '../../../../message/syntaxes/dialect.js'
import type { ProjectLocale } from '../../project.js'
import { I18NEXT_DEFAULT_NAMESPACE } from '../code/bindings.js'
import type { TranslationCall } from '../code/calls.js'
import { isComputed } from '../code/expressions.js'
import { appendToList, listKeysStartingWith } from '../key-index.js'

/** Holds what is needed to look up a key: the default locale's catalog (`reference`) and the phrase syntax. */
export interface KeyLookup {
  readonly reference: ProjectLocale
  readonly dialect: Dialect
}

/** Describes one catalog key that the code uses, merged from all the calls that use it. */
export interface KeyUse {
  /** Holds the full catalog key, including its namespace, such as `shop.title`. */
  readonly key: string
  /** Holds the key as the first call spells it, such as `shop:title` or `title`. */
  readonly written: string
  /**
   * Lists the default locale's entries for this key, such as `item_one` and `item_other`. It is empty for a new key.
   */
  readonly existingKeys: readonly string[]
  /**
   * Holds the texts to write to the default locale if the key is new. It maps a plural suffix to a text. For the key
   * `item`, `'' → 'Items'` is written as `"item": "Items"`, and `'_one' → 'Item'` as `"item_one": "Item"`.
   */
  readonly texts: ReadonlyMap<string, string>
  /**
   * Lists the calls that disagree on the default text of a new key, such as `t('ok', 'OK')` and `t('ok', 'Okay')`. It
   * is empty if the calls agree, or if the key already exists.
   */
  readonly conflictingCalls: readonly TranslationCall[]
}

interface Mention extends Pick<KeyUse, 'key' | 'written' | 'existingKeys'> {
  readonly call: TranslationCall
}

export function resolveUses (calls: readonly TranslationCall[], lookup: KeyLookup): KeyUse[] {
  const mentionsByKey = new Map<string, Mention[]>()
  for (const call of calls) {
    for (const mention of call.keys.map(written => resolveKey(written, call, lookup))) {
      appendToList(mentionsByKey, mention.key, mention)
    }
  }
  return [...mentionsByKey.values()].map(mergeMentions)
}

/**
 * Merges all the calls that use one key. The calls' default text is written to the catalog only if they agree on it.
 * For example, with `t('ok', 'OK')` and `t('ok', 'Okay')`, neither text is written. A text in the catalog takes
 * priority over a call's default text, so writing `OK` would make the second call display `OK` instead of `Okay`.
 */
function mergeMentions (mentions: readonly Mention[]): KeyUse {
  const { key, written } = mentions[0] as Mention
  const existingKeys = [...new Set(mentions.flatMap(mention => mention.existingKeys))]
  const callsWithText = mentions.map(({ call }) => call).filter(({ defaultTexts }) => defaultTexts.size > 0)
  const versions = new Set(callsWithText.map(({ defaultTexts }) => JSON.stringify([...defaultTexts].sort())))
  const texts = callsWithText[0]?.defaultTexts ?? new Map<string, string>()
  const isWritable = versions.size === 1 && [...texts.values()].every(text => isFilled(text) && !isComputed(text))
  const conflictingCalls = versions.size > 1 && existingKeys.length === 0 ? callsWithText : []
  return { key, written, existingKeys, texts: isWritable ? texts : new Map(), conflictingCalls }
}

/** Lists the full catalog keys that the key in a call may resolve to, in lookup order. */
export function listCandidateKeys (written: string, call: TranslationCall, lookup: KeyLookup): string[] {
  const { dialect } = lookup
  const anywhere = listKeyCandidates(written, call.isI18next ? { ...dialect, hasColonNamespaces: true } : dialect)
  const namespaces = toDottedKey(written) === written ? listEffectiveNamespaces(call, lookup) : []
  const inNamespaces = namespaces.map(namespace => `${namespace.replaceAll('/', '.')}.${written}`)
  // Take `t('title', { ns: 'shop' })`. If `t` comes from the i18next library, it tries only `shop.title`. If `t` comes
  // from this plugin, it tries `shop.title` and then looks up `title` as if no namespace were given.
  // Exception: with a variable, as in `{ ns: name }`, `name` might be undefined. So the lookup without a namespace is
  // included for both libraries.
  const staysInside = call.isI18next && namespaces.length > 0 && !namespaces.some(isComputed)
  return staysInside ? inNamespaces : [...inNamespaces, ...anywhere]
}

/**
 * Returns the namespaces in which to look up a call's key. Normally these are the namespaces that the call names.
 *
 * Exception: in a project without namespaces, i18next calls the whole catalog `translation`, so that name is dropped.
 * After `useTranslation('translation')`, `t('title')` then means the top-level `title` in `en.json`.
 */
function listEffectiveNamespaces ({ namespaces }: TranslationCall, { reference, dialect }: KeyLookup): string[] {
  const isWholeCatalog = (name: string): boolean => name === I18NEXT_DEFAULT_NAMESPACE &&
    dialect.defaultNamespace === undefined && reference.files.every(({ prefix }) => prefix === '') &&
    listKeysStartingWith(`${name}.`, reference).length === 0
  return namespaces.filter(name => !isWholeCatalog(name))
}

/** Lists the entries that a locale has for a key, including its plural and ordinal forms and entries without a text. */
export function listExistingKeys (key: string, own: ProjectLocale, { reference, dialect }: KeyLookup): string[] {
  const bases = dialect.suffixes ? [key, key + ORDINAL_SUFFIX] : [key]
  return bases.flatMap(base => listPhraseKeys(base, { dialect, own, reference }))
}

function resolveKey (written: string, call: TranslationCall, lookup: KeyLookup): Mention {
  const { reference } = lookup
  for (const key of listCandidateKeys(written, call, lookup)) {
    const existingKeys = [
      ...listExistingKeys(key, reference, lookup),
      ...call.readsGroup ? listKeysStartingWith(`${key}.`, reference) : [],
      ...call.readsVariants ? listKeysStartingWith(`${key}_`, reference) : []
    ]
    if (existingKeys.length > 0) return { key, written, existingKeys, call }
  }
  return { key: chooseNewKey(written, call, lookup), written, existingKeys: [], call }
}

/**
 * Returns the full key under which to add a new phrase: in the namespace that the call names, or else in the default
 * namespace.
 */
function chooseNewKey (written: string, call: TranslationCall, lookup: KeyLookup): string {
  const { reference: { files }, dialect } = lookup
  const candidates = listCandidateKeys(written, call, lookup)
  if ((dialect.hasColonNamespaces || call.isI18next) && toDottedKey(written) !== written) return toDottedKey(written)
  // A dotted key such as `t('shop.title')` can go to two places:
  // - It stays `shop.title` if `t` comes from this plugin and the namespace `shop` has a catalog file.
  // - Otherwise it goes into the default namespace, if one is set, as in `translation.shop.title`. The i18next
  //   library's `t` never reads `shop.` as a namespace.
  const startsWithNamespace = !call.isI18next && files.some(({ prefix }) => written.startsWith(`${prefix}.`))
  return (candidates[0] !== written || startsWithNamespace ? candidates[0] : candidates.at(-1)) as string
}
