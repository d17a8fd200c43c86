// Decides when a key that is a sentence, as in `t('Sign in')`, is also written as its own text in the default locale. A
// missing key is displayed as it is, so the text is written only if every call would still display the same.
import { isSentence } from '../../../authoring/rewrite/choose-document.js'
import { findSyntaxProblem } from '../../../../catalog/options/dialects.js'
import { escapeHtml } from '../../../../message/escape.js'
import { toDottedKey } from '../../../../message/keys.js'
import { isComplete } from '../../../../message/message.js'
import { compile } from '../../../../message/syntaxes/compile.js'
import type { CatalogReader, ProjectLocale } from '../../project.js'
import type { TranslationCall } from '../code/calls.js'
import { appendToList } from '../key-index.js'
import { type KeyLookup, type KeyUse, listCandidateKeys, listExistingKeys } from './resolve.js'

/**
 * Describes one call that may look up a sentence key: the key as written, and the catalog keys that it may resolve to.
 */
interface SentenceLookup {
  readonly written: string
  readonly call: TranslationCall
  readonly candidates: readonly string[]
}

export async function addSentenceTexts (
  uses: readonly KeyUse[],
  calls: readonly TranslationCall[],
  folder: CatalogReader,
  lookup: KeyLookup
): Promise<KeyUse[]> {
  const lookupsByKey = groupLookupsByKey(calls, lookup)
  const getLookups = ({ key }: KeyUse): SentenceLookup[] => lookupsByKey.get(key) as SentenceLookup[]
  let sentences = uses.filter(use => use.existingKeys.length === 0 && isPlainSentence(use.written, lookup))
    .filter(use => getLookups(use).every(attempt => attempt.written === use.written && isKeyDisplayed(attempt)))
  for (const tag of folder.tags) {
    if (sentences.length === 0) break
    const own = await folder.read(tag)
    sentences = sentences.filter(use =>
      getLookups(use).every(attempt => !canBeOverridden(use.key, attempt, own, lookup)))
  }
  const safe = new Set(sentences)
  return uses.map(use => safe.has(use) ? { ...use, texts: new Map([['', use.written]]) } : use)
}

function groupLookupsByKey (calls: readonly TranslationCall[], lookup: KeyLookup): Map<string, SentenceLookup[]> {
  const lookupsByKey = new Map<string, SentenceLookup[]>()
  for (const call of calls) {
    for (const written of call.patterns.filter(isSentence)) {
      const candidates = listCandidateKeys(written, call, lookup)
      for (const key of candidates) appendToList(lookupsByKey, key, { written, call, candidates })
    }
  }
  return lookupsByKey
}

/**
 * Returns whether a key is a sentence that renders unchanged when it is used as a phrase. It must have no placeholder,
 * plural forms or ICU quoting. It must also have no `namespace:` prefix, which i18next omits when it displays a key.
 */
function isPlainSentence (text: string, { reference, dialect }: KeyLookup): boolean {
  if (!isSentence(text) || toDottedKey(text) !== text || findSyntaxProblem(text, dialect) !== undefined) return false
  return compile(text, reference.language, dialect).constant === text
}

/**
 * Returns whether a call displays exactly its key when the phrase is missing. It does not if it has a key prefix, a
 * further fallback key or a default text, or if it reads a whole group. `html()` escapes a missing key but not a
 * phrase, so a key with HTML special characters fails the test too.
 */
function isKeyDisplayed ({ written, call }: SentenceLookup): boolean {
  const isEscaped = call.method === 'html' && escapeHtml(written) !== written
  const hasOtherFallback = !call.keys.includes(written) || call.defaultTexts.size > 0 || call.readsGroup
  return call.prefix === '' && !hasOtherFallback && !isEscaped
}

/**
 * Returns whether a locale has an entry for this call, such as an empty string, that a new text in the default locale
 * could override through fallback. Writing that text would then change what the locale's users see.
 */
function canBeOverridden (key: string, { candidates }: SentenceLookup, own: ProjectLocale, lookup: KeyLookup): boolean {
  return candidates.flatMap(candidate => listExistingKeys(candidate, own, lookup)).some(found => {
    const phrase = own.phrases.get(found)
    return phrase !== null && !(found === key && isComplete(phrase))
  })
}
