import { awaitsText, keysToTranslate, type Tally, tallyOf } from '../../authoring/lint/keys/coverage.js'
import { tooFewKeyedForms } from '../../authoring/lint/keys/lacking-forms.js'
import type { CatalogStore } from '../../../catalog/store.js'
import { hasKey, isFilled } from '../../../message/message.js'
import { problemsOf } from '../drafts/problems.js'
import type { Coverage, PhraseList, PhraseSummary, Row } from '../protocol.js'
import { compareWithDefault, fingerprintOfCompared } from '../workspace/compared.js'
import { scanDirectories } from '../workspace/disk.js'
import { openWorkspace, type Workspace } from '../workspace/index.js'
import { Recent } from '../workspace/recent.js'
import { groupKeys } from './groups.js'
import { rowOf, statusOf } from './rows.js'

const lists = new Recent<PhraseList>()

export async function readPhraseList (catalogs: CatalogStore, tag: string): Promise<PhraseList> {
  const workspace = await openWorkspace(catalogs, tag)
  return await lists.get(catalogs.snapshot, workspace.fingerprint, () => listOf(workspace))
}

function listOf (workspace: Workspace): PhraseList {
  const { comparison, notation } = workspace
  const counted = new Set(keysToTranslate(comparison))
  const phrases: PhraseSummary[] = []
  const rowsByKey = new Map<string, Row>()
  for (const [key, rowKeys] of groupKeys(comparison)) {
    const rows = rowKeys.map(rowKey => rowOf(rowKey, workspace))
    for (const row of rows) rowsByKey.set(row.key, row)
    const status = counted.has(key) ? statusOf(key, rows, workspace) : 'uncounted'
    const isBegun = rows.some(row => row.status === 'translated')
    const problem = isBegun ? rowKeys.flatMap(rowKey => messagesOn(rowKey, workspace))[0] : undefined
    phrases.push({ key, rowKeys, status, problem })
  }
  const { hasColonNamespaces, defaultNamespace } = comparison.dialect
  return { ...notation, keySettings: { hasColonNamespaces, defaultNamespace }, phrases, rows: [...rowsByKey.values()] }
}

/** What `check` would say of one row of a phrase that has some text. */
function messagesOn (key: string, workspace: Workspace): string[] {
  const { comparison, isIgnored } = workspace
  const phrase = comparison.own.phrases.get(key)
  if (!isFilled(phrase)) {
    const isEmpty = hasKey(comparison.own, key) && awaitsText(key, comparison) && !isIgnored({ rule: 'empty-key', key })
    return isEmpty ? [`"${key}" is empty.`] : []
  }
  const lacks = tooFewKeyedForms(key, phrase, comparison).filter(lack => !isIgnored(lack))
  return [...problemsOf(key, phrase, workspace), ...lacks].map(({ message }) => message)
}

/** By the fingerprints of the locales that were compared, so that a save has only its own locale counted again. */
const tallies = new Recent<Tally>(1000)

export async function readCoverage (catalogs: CatalogStore): Promise<Coverage[]> {
  const { snapshot } = catalogs
  const scan = await scanDirectories(catalogs)
  const coverage: Coverage[] = []
  for (const locale of snapshot.locales) {
    const count = async (): Promise<Tally> => tallyOf((await compareWithDefault(locale.tag, snapshot, scan)).comparison)
    const tally = await tallies.get(catalogs, await fingerprintOfCompared(locale.tag, snapshot, scan), count)
    coverage.push({ ...locale, ...tally })
  }
  return coverage
}
