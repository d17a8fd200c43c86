// Builds the data of the editor's list page: the phrases of one locale, and the translation progress of all locales.
import {
  isAwaitingText, listKeysToTranslate, type TranslationCount, countTranslatedKeys
} from '../../authoring/lint/keys/coverage.js'
import { checkKeyedForms } from '../../authoring/lint/keys/lacking-forms.js'
import type { CatalogStore } from '../../../catalog/store.js'
import { hasKey, isFilled } from '../../../message/message.js'
import { findDraftProblems } from '../drafts/problems.js'
import type { LocaleCoverage, PhraseList, PhraseSummary, Row } from '../protocol.js'
import { compareWithDefault, fingerprintComparedLocales } from '../workspace/compared.js'
import { scanDirectories } from '../workspace/disk.js'
import { openWorkspace, type Workspace } from '../workspace/index.js'
import { OwnerLruCache } from '../workspace/recent.js'
import { groupKeys } from './groups.js'
import { buildRow, getPhraseStatus } from './rows.js'

const lists = new OwnerLruCache<PhraseList>()

export async function readPhraseList (catalogs: CatalogStore, tag: string): Promise<PhraseList> {
  const workspace = await openWorkspace(catalogs, tag)
  return await lists.get(catalogs.snapshot, workspace.fingerprint, () => buildPhraseList(workspace))
}

function buildPhraseList (workspace: Workspace): PhraseList {
  const { comparison, notation } = workspace
  const counted = new Set(listKeysToTranslate(comparison))
  const phrases: PhraseSummary[] = []
  const rowsByKey = new Map<string, Row>()
  for (const [key, rowKeys] of groupKeys(comparison)) {
    const rows = rowKeys.map(rowKey => buildRow(rowKey, workspace))
    for (const row of rows) rowsByKey.set(row.key, row)
    const status = counted.has(key) ? getPhraseStatus(key, rows, workspace) : 'uncounted'
    const hasTranslation = rows.some(row => row.status === 'translated')
    const problem = hasTranslation ? rowKeys.flatMap(rowKey => listProblemMessages(rowKey, workspace))[0] : undefined
    phrases.push({ key, rowKeys, status, problem })
  }
  const { hasColonNamespaces, defaultNamespace } = comparison.dialect
  return { ...notation, keySettings: { hasColonNamespaces, defaultNamespace }, phrases, rows: [...rowsByKey.values()] }
}

/** Returns the messages that `polylingual check` would report for one key of a fully or partly translated phrase. */
function listProblemMessages (key: string, workspace: Workspace): string[] {
  const { comparison, isIgnored } = workspace
  const phrase = comparison.own.phrases.get(key)
  if (!isFilled(phrase)) {
    const isEmpty = hasKey(comparison.own, key) && isAwaitingText(key, comparison) &&
      !isIgnored({ rule: 'empty-key', key })
    return isEmpty ? [`"${key}" is empty.`] : []
  }
  const missingForms = checkKeyedForms(key, phrase, comparison).filter(problem => !isIgnored(problem))
  return [...findDraftProblems(key, phrase, workspace), ...missingForms].map(({ message }) => message)
}

/**
 * Caches the translation progress of each locale, such as 80 of 100 keys. An entry is valid until a phrase changes in
 * that locale, in one of its parent locales or in the default locale. For example, after a `pt` text is saved, `pt` and
 * `pt-BR` are counted again, but `fr` is not.
 */
const tallies = new OwnerLruCache<TranslationCount>(1000)

export async function readCoverage (catalogs: CatalogStore): Promise<LocaleCoverage[]> {
  const { snapshot } = catalogs
  const scan = await scanDirectories(catalogs)
  const coverage: LocaleCoverage[] = []
  for (const locale of snapshot.locales) {
    const count = async (): Promise<TranslationCount> =>
      countTranslatedKeys((await compareWithDefault(locale.tag, snapshot, scan)).comparison)
    const tally = await tallies.get(catalogs, await fingerprintComparedLocales(locale.tag, snapshot, scan), count)
    coverage.push({ ...locale, ...tally })
  }
  return coverage
}
