// Decides which missing keys to add to one locale, with which text, and to which of the locale's files.
import { relative } from 'node:path'
import { listNeededKeys } from '../../../authoring/lint/keys/needed-keys.js'
import { chooseDocument, isSentence } from '../../../authoring/rewrite/choose-document.js'
import { findSyntaxProblem } from '../../../../catalog/options/dialects.js'
import type { Document } from '../../../../catalog/files/document.js'
import { splitKey } from '../../../../message/keys.js'
import type { StoredPhrase } from '../../../../message/message.js'
import { listKeysStartingWith } from '../key-index.js'
import { type KeyUse, listExistingKeys } from './resolve.js'
import { hasSideEffect, type NewPhrases, type TargetLocale } from './side-effects.js'

/** Holds the phrases to add to one catalog file. */
export interface FileAddition {
  readonly document: Document
  readonly phrases: Map<string, StoredPhrase>
}

export interface AdditionPlan {
  readonly additions: readonly FileAddition[]
  /**
   * Holds one report line for each key that cannot be added. A line has the key and then the reason, as in
   * `'nav  It is a group of phrases.'`.
   */
  readonly blockedKeyLines: readonly string[]
  /** Lists the missing keys that are skipped on purpose, because adding them could change what the app displays. */
  readonly skippedKeys: readonly string[]
}

/** Plans the additions for one locale, `target.own`: every key that the code uses and that this locale lacks. */
export function planAdditions (uses: readonly KeyUse[], target: TargetLocale): AdditionPlan {
  const { own, reference, config } = target
  const additionsByPath = new Map<string, FileAddition>()
  const planned = new Map<string, StoredPhrase>()
  const blockedKeyLines: string[] = []

  /**
   * Plans the addition of one key. Returns false if the key should be tried again later, because adding it now could
   * change what the app displays. Returns true otherwise, even if the key is reported as impossible to add.
   */
  function tryToPlan (use: KeyUse): boolean {
    const phrases = buildNewPhrases(use, target)
    if (phrases.size === 0) return true
    const firstKey = getKeyForFileChoice(use, phrases)
    const document = chooseDocument(firstKey, config.folders, own.documents, reference.documents)
    const blockReason = isGroup(use, target)
      ? 'It is a group of phrases.'
      : explainWhyBlocked(phrases, document, target)
    if (blockReason !== undefined) {
      blockedKeyLines.push(`${use.key}  ${blockReason}`)
      return true
    }
    if (hasSideEffect(use, phrases, planned, target)) return false
    const addition = additionsByPath.get(document.file.path) ?? { document, phrases: new Map<string, StoredPhrase>() }
    for (const [key, phrase] of phrases) {
      addition.phrases.set(key, phrase)
      planned.set(key, phrase)
    }
    additionsByPath.set(document.file.path, addition)
    return true
  }

  // Whether a key is safe to add depends on the keys that are already planned. So keep retrying the skipped keys until
  // a round makes no progress. Without the retries, running `extract` a second time could add more keys.
  let pending = uses.filter(use => !hasEntryForUse(use, target))
  for (let before = Infinity; pending.length < before;) {
    before = pending.length
    pending = pending.filter(use => !tryToPlan(use))
  }
  return { additions: [...additionsByPath.values()], blockedKeyLines, skippedKeys: pending.map(({ key }) => key) }
}

/** Returns whether the locale `target.own` already has the key or one of its plural forms, even without a text. */
export function hasEntryForUse (
  { key, existingKeys }: KeyUse,
  { own, reference, config: { dialect } }: TargetLocale
): boolean {
  return existingKeys.some(existingKey => own.entries.has(existingKey)) ||
    listExistingKeys(key, own, { reference, dialect }).length > 0
}

/**
 * Returns the entries to add to a locale for one key.
 * - `t('hi', 'Hello')` gives `hi: 'Hello'` in the default locale, and `hi: null` in every other locale.
 * - `t('hi')` gives `hi: null` in every locale.
 * - A plural key gives the forms that the locale's language needs, such as `item_few` in Polish.
 */
function buildNewPhrases (
  { key, existingKeys, texts }: KeyUse,
  { own, reference, config: { dialect } }: TargetLocale
): NewPhrases {
  const untranslated = (keys: readonly string[]): NewPhrases => new Map(keys.map(key => [key, null]))
  // If the key is a plural in the default locale, add the forms that this locale's language needs. A plural is
  // recognised by entries whose names differ from the key: for `t('item')`, the entries are `item_one` and
  // `item_other`. For `t('step_one')`, the entry is `step_one` itself, so that is an ordinary key.
  if (existingKeys.some(existingKey => existingKey !== key)) {
    const needed = existingKeys.flatMap(existingKey => listNeededKeys(existingKey, { dialect, own, reference }))
    return untranslated(needed.filter(key => !own.entries.has(key)))
  }

  if (own === reference && texts.size > 0) return new Map([...texts].map(([suffix, text]) => [key + suffix, text]))
  const hasForms = [...texts.keys()].some(suffix => suffix !== '')
  return untranslated(hasForms ? own.language.categories.map(form => `${key}_${form}`) : [key])
}

/**
 * Returns the key to pass to `chooseDocument`, which picks the catalog file for a new phrase. Usually that is the
 * phrase's own key.
 *
 * Exception: `t('shop:Pay now')` has the key `shop.Pay now`. Because of the space, `chooseDocument` would read all of
 * that as one sentence, and would not create a file for the namespace `shop`. So a stand-in key without a space is
 * returned: `shop.word`.
 */
function getKeyForFileChoice ({ key, written }: KeyUse, phrases: NewPhrases): string {
  if (key === written || !isSentence(key)) return [...phrases.keys()][0] as string
  const withoutNamespace = written.replace(/^[^\s:]+:/, '')
  return `${key.slice(0, -withoutNamespace.length)}word`
}

/**
 * Returns whether a key names a group of phrases in the default locale. For example, `nav` is a group if `nav.home`
 * exists. Returns false if `nav` also has an entry of its own, including one that this run adds.
 */
function isGroup ({ key, existingKeys }: KeyUse, { reference, config: { dialect } }: TargetLocale): boolean {
  const isPhrase = existingKeys.length > 0 || listExistingKeys(key, reference, { reference, dialect }).length > 0
  if (isPhrase || isSentence(key)) return false
  // `splitKey` ignores dots that are punctuation, so the key `Loading...` does not make `Loading` a group.
  const depth = splitKey(key).length
  return listKeysStartingWith(`${key}.`, reference).some(below => splitKey(below).slice(0, depth).join('.') === key)
}

function explainWhyBlocked (
  phrases: NewPhrases,
  { file }: Document,
  { config, cwd }: TargetLocale
): string | undefined {
  if (file.format === 'module') return `${relative(cwd, file.path)} is a module. Add it by hand.`
  const problems = [...phrases.values()].map(phrase => findSyntaxProblem(phrase, config.dialect))
  const invalid = problems.find(problem => problem !== undefined)
  return invalid === undefined ? undefined : `Its text ${invalid}.`
}
