import { isMetadata } from '../../../authoring/lint/keys/comparison.js'
import { findPluralForm } from '../../../authoring/lint/keys/forms.js'
import type { Entry } from '../../../../catalog/files/document.js'
import { toDottedKey, listKeyCandidates, addKeyPrefix } from '../../../../message/keys.js'
import { ORDINAL_SUFFIX } from '../../../../message/plurals/form-suffixes.js'
import { isPluginKey } from '../../project.js'
import type { TranslationCall } from '../code/calls.js'
import type { RequiredKeys } from './required-keys.js'
import { WILDCARD } from '../code/expressions.js'
import type { SourceFile } from '../sources.js'
import { type KeyLookup, type KeyUse, listCandidateKeys } from './resolve.js'
import { KeyPatternSet } from './key-pattern-set.js'

/**
 * Lists the default locale's unused entries. An entry counts as used in any of these cases:
 * - A translation call may look it up.
 * - A string literal in the code matches its key.
 * - Another phrase refers to it with `$t(key)`.
 * - The plugin itself reads it, as with `fastify.404`.
 */
export function findUnusedEntries (
  uses: readonly KeyUse[],
  requiredKeys: RequiredKeys,
  sources: readonly SourceFile[],
  lookup: KeyLookup
): Entry[] {
  const { reference, dialect } = lookup
  const existingKeys = new Set(uses.flatMap(use => use.existingKeys))

  function isAmong (keys: KeyPatternSet, key: string): boolean {
    if (keys.matches(key)) return true
    const form = findPluralForm(key, { dialect, own: reference, reference })
    return form !== undefined && keys.matches(form.base.replace(ORDINAL_SUFFIX, ''))
  }
  const uncalled = [...reference.entries.values()].filter(({ key }) =>
    !isReadByPlugin(key, lookup) && !isMetadata(key) && !existingKeys.has(key) && !isAmong(requiredKeys.keys, key))

  // Matching string literals against keys is slow, and most literals are not keys. As a quick filter, collect the words
  // of the keys that no call uses (`uncalled`), and keep only the literals made up of those words. For example,
  // `'text/html'` is dropped if none of those keys contains `html`.
  const words = new Set(uncalled.flatMap(({ key }) => splitIntoWords(key)))
  const mayBeKey = (text: string): boolean => splitIntoWords(text).every(word => words.has(word))
  const mentioned = new KeyPatternSet(sources.flatMap(({ calls, literals }) => {
    const differentCalls = dedupeCallsByBinding(calls)
    return [...literals].filter(mayBeKey).flatMap(text => listKeysForLiteral(text, differentCalls, lookup))
  }))
  return uncalled.filter(({ key }) => !isAmong(mentioned, key))
}

function splitIntoWords (key: string): string[] {
  return key.split(/[._:/]/)
}

/**
 * Returns whether the plugin itself reads a key, such as `fastify.404`. The key may also be in the default namespace,
 * as in `translation.fastify.404`.
 */
function isReadByPlugin (key: string, { dialect }: KeyLookup): boolean {
  return listKeyCandidates('', dialect).some(start => key.startsWith(start) && isPluginKey(key.slice(start.length)))
}

function dedupeCallsByBinding (calls: readonly TranslationCall[]): TranslationCall[] {
  const identify = ({ namespaces, prefix, isI18next, readsVariants, readsGroup }: TranslationCall): string =>
    JSON.stringify([namespaces, prefix, isI18next, readsVariants, readsGroup])
  return [...new Map(calls.map(call => [identify(call), call])).values()]
}

/**
 * Lists the catalog keys that a string literal could mean, in case it reaches `t` through a variable. The literal
 * `'title'` always gives the key `title`.
 * `calls` holds the translation calls in the literal's file. If one of them uses the namespace or key prefix `shop`,
 * the list also has `shop.title`.
 */
function listKeysForLiteral (text: string, calls: readonly TranslationCall[], lookup: KeyLookup): string[] {
  const inCalls = calls.flatMap(call => {
    const keys = listCandidateKeys(addKeyPrefix(call.prefix, text), call, lookup)
    return keys.flatMap(key => [
      key,
      ...call.readsVariants ? [`${key}_${WILDCARD}`] : [],
      ...call.readsGroup ? [`${key}.${WILDCARD}`] : []
    ])
  })
  return [...listKeyCandidates(text, lookup.dialect), toDottedKey(text), ...inCalls]
}
