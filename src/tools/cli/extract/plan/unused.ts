import { isMetadata } from '../../../authoring/lint/keys/comparison.js'
import { formAt } from '../../../authoring/lint/keys/forms.js'
import type { Entry } from '../../../../catalog/files/document.js'
import { dottedKey, keyCandidates, withPrefix } from '../../../../message/keys.js'
import { ORDINAL_SUFFIX } from '../../../../message/plurals/form-suffixes.js'
import { isPluginKey } from '../../project.js'
import type { Call } from '../code/calls.js'
import type { Demand } from './demand.js'
import { ANY_TEXT } from '../code/expressions.js'
import type { SourceFile } from '../sources.js'
import { candidatesFor, type Lookup, type Use } from './resolve.js'
import { ShapeSet } from './shape-set.js'

/** The entries of the default locale that no call, no string literal, no other phrase and not the plugin asks for. */
export function unusedEntries (
  uses: readonly Use[],
  demand: Demand,
  sources: readonly SourceFile[],
  lookup: Lookup
): Entry[] {
  const { reference, dialect } = lookup
  const originals = new Set(uses.flatMap(use => use.originals))

  function isAmong (keys: ShapeSet, key: string): boolean {
    if (keys.matches(key)) return true
    const form = formAt(key, { dialect, own: reference, reference })
    return form !== undefined && keys.matches(form.base.replace(ORDINAL_SUFFIX, ''))
  }
  const uncalled = [...reference.entries.values()].filter(({ key }) =>
    !isReadByPlugin(key, lookup) && !isMetadata(key) && !originals.has(key) && !isAmong(demand.keys, key))

  // Most literals are no keys. Those with a word that no key has are dropped before their spellings are built.
  const words = new Set(uncalled.flatMap(({ key }) => splitIntoWords(key)))
  const mayBeKey = (text: string): boolean => splitIntoWords(text).every(word => words.has(word))
  const mentioned = new ShapeSet(sources.flatMap(({ calls, literals }) => {
    const differentCalls = oneCallPerBinding(calls)
    return [...literals].filter(mayBeKey).flatMap(text => keysMeantBy(text, differentCalls, lookup))
  }))
  return uncalled.filter(({ key }) => !isAmong(mentioned, key))
}

function splitIntoWords (key: string): string[] {
  return key.split(/[._:/]/)
}

/** The plugin also finds its keys in the default namespace, as in `translation.fastify.404`. */
function isReadByPlugin (key: string, { dialect }: Lookup): boolean {
  return keyCandidates('', dialect).some(start => key.startsWith(start) && isPluginKey(key.slice(start.length)))
}

function oneCallPerBinding (calls: readonly Call[]): Call[] {
  const identify = ({ namespaces, prefix, isI18next, readsVariants, readsGroup }: Call): string =>
    JSON.stringify([namespaces, prefix, isI18next, readsVariants, readsGroup])
  return [...new Map(calls.map(call => [identify(call), call])).values()]
}

/** A literal may reach a plain `t` in any file, or take the place of the key in any call of its own file. */
function keysMeantBy (text: string, calls: readonly Call[], lookup: Lookup): string[] {
  const inCalls = calls.flatMap(call => candidatesFor(withPrefix(call.prefix, text), call, lookup).flatMap(key => [
    key,
    ...call.readsVariants ? [`${key}_${ANY_TEXT}`] : [],
    ...call.readsGroup ? [`${key}.${ANY_TEXT}`] : []
  ]))
  return [...keyCandidates(text, lookup.dialect), dottedKey(text), ...inCalls]
}
