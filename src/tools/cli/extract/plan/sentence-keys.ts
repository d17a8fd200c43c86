// Decides whether a new key that is a sentence gets itself as its text in the default locale. For `t('Sign in')`, that
// means writing `"Sign in": "Sign in"` instead of `"Sign in": null`. While the phrase is missing, the app displays the
// key. The text is written only if no call would then display something different.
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
 * Returns whether a key is a sentence that would display the same if it were also the phrase's text. `Sign in` passes.
 * A key with a placeholder, plural forms or ICU quoting fails, because rendering changes it. `shop:Sign in` fails too,
 * because i18next displays that missing key as just `Sign in`.
 */
function isPlainSentence (text: string, { reference, dialect }: KeyLookup): boolean {
  if (!isSentence(text) || toDottedKey(text) !== text || findSyntaxProblem(text, dialect) !== undefined) return false
  return compile(text, reference.language, dialect).constant === text
}

/**
 * Returns whether a call displays exactly its key while the phrase is missing, as `t('Sign in')` does. These do not:
 * - A call with a default text, a key prefix or `returnObjects`.
 * - A call that falls back to another key, as in `t(['Sign in', 'login'])`.
 * - `html('Q & A')`, which displays the missing key as `Q &amp; A`. A phrase with that text would not be escaped.
 */
function isKeyDisplayed ({ written, call }: SentenceLookup): boolean {
  const isEscaped = call.method === 'html' && escapeHtml(written) !== written
  const hasOtherFallback = !call.keys.includes(written) || call.defaultTexts.size > 0 || call.readsGroup
  return call.prefix === '' && !hasOtherFallback && !isEscaped
}

/**
 * Returns whether giving `key` a text in the default locale could change what a call displays in the locale `own`. That
 * can happen if `own` already has an entry that the call finds, such as `"Sign in": ""`. The new text could then be
 * displayed in place of that entry. Two kinds of entry are safe:
 * - `null`, which counts as missing anyway.
 * - A complete translation at `key` itself, which never falls back to the default locale.
 */
function canBeOverridden (key: string, { candidates }: SentenceLookup, own: ProjectLocale, lookup: KeyLookup): boolean {
  return candidates.flatMap(candidate => listExistingKeys(candidate, own, lookup)).some(found => {
    const phrase = own.phrases.get(found)
    return phrase !== null && !(found === key && isComplete(phrase))
  })
}
