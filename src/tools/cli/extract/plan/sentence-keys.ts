// Decides what to write to the default locale for a new key that is a sentence, as in `t('Sign in')`. The choice is
// between `"Sign in": "Sign in"` and `"Sign in": null`.
// The app already displays `Sign in`, because a missing phrase is displayed as its key. So writing the sentence as the
// text usually changes nothing. If it could change what any call displays, the sentence is not written.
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
 * Returns whether a key is a sentence that can serve as its own text, as in `"Sign in": "Sign in"`. While a phrase is
 * missing, the app displays its key. Adding the entry must not change that output, so these keys return false:
 * - A key with a placeholder, plural forms or ICU quoting. As a catalog text, that syntax would be interpreted.
 * - A key with a namespace, such as `shop:Sign in`. While it is missing, i18next displays only `Sign in`.
 */
function isPlainSentence (text: string, { reference, dialect }: KeyLookup): boolean {
  if (!isSentence(text) || toDottedKey(text) !== text || findSyntaxProblem(text, dialect) !== undefined) return false
  return compile(text, reference.language, dialect).constant === text
}

/**
 * Returns whether a call displays exactly its key when the phrase is missing, as `t('Sign in')` does. Returns false
 * for:
 * - A call with a default text, a key prefix or `returnObjects`.
 * - A call that falls back to another key, as in `t(['Sign in', 'login'])`.
 * - An `html` call whose key has markup. `html('<b>')` escapes a missing key, but not a phrase, so adding the key to
 *   the catalog as its own phrase would change the page.
 */
function isKeyDisplayed ({ written, call }: SentenceLookup): boolean {
  const isEscaped = call.method === 'html' && escapeHtml(written) !== written
  const hasOtherFallback = !call.keys.includes(written) || call.defaultTexts.size > 0 || call.readsGroup
  return call.prefix === '' && !hasOtherFallback && !isEscaped
}

/**
 * Returns whether adding a text for `key` to the default locale could change what a call displays in the locale `own`.
 * For example, German might have `"Sign in": ""`. A new English text could then be displayed instead of that entry.
 */
function canBeOverridden (key: string, { candidates }: SentenceLookup, own: ProjectLocale, lookup: KeyLookup): boolean {
  return candidates.flatMap(candidate => listExistingKeys(candidate, own, lookup)).some(found => {
    const phrase = own.phrases.get(found)
    // A new text in the default locale cannot affect these two kinds of entry:
    // - `null`, which is treated the same as having no entry.
    // - A complete translation of `key`, which is always displayed in preference to the default locale's text.
    return phrase !== null && !(found === key && isComplete(phrase))
  })
}
