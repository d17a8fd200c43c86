import type { Entry } from '../../catalog/files/document.js'
import { phraseText } from '../../message/message.js'
import { splitFormKey } from '../../message/plurals/named-forms.js'
import { findReferences, referenceCandidates } from '../../message/syntaxes/i18next/references.js'
import { isPluginKey, type ProjectLocale } from '../project.js'
import { type Call, hasComputedKey } from './calls.js'
import { NO_KNOWN_START } from './expressions.js'

/** The entries of the default locale that no call and no other phrase asks for. */
export function unusedEntries (calls: readonly Call[], reference: ProjectLocale): Entry[] {
  const entries = [...reference.entries.values()]
  const usedKeys = new Set([...calls.flatMap(call => call.keys), ...entries.flatMap(keysReferredTo)])
  const computedStarts = calls
    .filter(call => hasComputedKey(call) && call.keyStart !== NO_KNOWN_START)
    .map(call => call.keyStart)

  function isUsed (key: string): boolean {
    const base = splitFormKey(key)?.base ?? key
    if (usedKeys.has(key) || usedKeys.has(base) || isPluginKey(key)) return true
    return computedStarts.some(start => key.startsWith(start))
  }
  return entries.filter(({ key }) => !isUsed(key))
}

/** The keys that i18next's `$t(name)` in a phrase may mean. */
function keysReferredTo ({ key, phrase }: Entry): string[] {
  const names = findReferences(phraseText(phrase ?? '')).map(({ name }) => name)
  return names.flatMap(name => referenceCandidates(name, key, { syntax: 'i18next' }))
}
