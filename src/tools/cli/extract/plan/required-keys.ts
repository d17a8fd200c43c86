// Collects every key that may be looked up at run time, including keys that are only partly known.
import type { Entry } from '../../../../catalog/files/document.js'
import { getPhraseText } from '../../../../message/message.js'
import { findReferences, listReferenceCandidates } from '../../../../message/syntaxes/i18next/references.js'
import type { TranslationCall } from '../code/calls.js'
import { WILDCARD } from '../code/expressions.js'
import { type KeyLookup, listCandidateKeys } from './resolve.js'
import { KeyPatternSet } from './key-pattern-set.js'

/** Holds every key that may be looked up, either by the code or by a `$t()` reference in a default-locale phrase. */
export interface RequiredKeys {
  readonly keys: KeyPatternSet
  /** Matches the keys inside a group that is read whole, such as `menu.*` for `t('menu', { returnObjects: true })`. */
  readonly groupMembers: KeyPatternSet
}

export function collectRequiredKeys (calls: readonly TranslationCall[], lookup: KeyLookup): RequiredKeys {
  const keys = calls.flatMap(call => listCallPatterns(call).flatMap(pattern => expandPattern(pattern, call, lookup)))
  const members = calls.filter(call => call.readsGroup).flatMap(call =>
    call.patterns.filter(hasKnownText).flatMap(pattern => expandPattern(pattern, call, lookup))
      .map(key => `${key}.${WILDCARD}`))
  const referred = [...lookup.reference.entries.values()].flatMap(entry => listReferencedKeys(entry, lookup))
  return { keys: new KeyPatternSet([...keys, ...members, ...referred]), groupMembers: new KeyPatternSet(members) }
}

/**
 * Lists the keys that a call may look up, including those in i18next's `$t(key)` references:
 * - `t('hi', 'Welcome to $t(brand)')` gives `hi` and `brand`.
 * - `t('Welcome to $t(brand)')` gives the whole sentence and `brand`. If that phrase is missing, i18next displays the
 *   key and fills in its `$t(brand)`.
 */
function listCallPatterns ({ patterns, keys, defaultTexts }: TranslationCall): string[] {
  return [...patterns, ...[...keys, ...defaultTexts.values()].flatMap(listReferencePatterns)]
}

function expandPattern (pattern: string, call: TranslationCall, lookup: KeyLookup): string[] {
  const candidates = listCandidateKeys(pattern, call, lookup)
  // In `t(name)`, the key is wholly unknown. Matching it against every key would make the whole catalog look used. So
  // such a key matches only inside the namespaces that the call names: `t(name, { ns: 'shop' })` gives `shop.*`, and a
  // plain `t(name)` gives nothing. The keys in those namespaces come first in `candidates`.
  const keys = hasKnownText(pattern) ? candidates : candidates.slice(0, call.namespaces.length).filter(hasKnownText)
  return call.readsVariants ? keys.flatMap(key => [key, `${key}_${WILDCARD}`]) : keys
}

/**
 * Returns whether a key is at least partly known before run time. That is true for `t('errors.' + code)` and false for
 * `t(name)`. The separators `.` and `:` do not count as known text.
 * A wholly unknown key would match every catalog key, so callers ignore it.
 */
function hasKnownText (pattern: string): boolean {
  return /[^.:]/.test(pattern.replaceAll(WILDCARD, ''))
}

/**
 * Lists the keys in a text's i18next `$t(key)` references. A placeholder, as in `$t(role.{{id}})`, becomes a wildcard.
 */
function listReferencePatterns (text: string): string[] {
  return findReferences(text).map(({ name }) => name.replace(/\{\{.*?\}\}/g, WILDCARD)).filter(hasKnownText)
}

function listReferencedKeys ({ key, phrase }: Entry, { dialect }: KeyLookup): string[] {
  const names = listReferencePatterns(getPhraseText(phrase ?? ''))
  return names.flatMap(name => listReferenceCandidates(name, key, { ...dialect, hasColonNamespaces: true }))
}
