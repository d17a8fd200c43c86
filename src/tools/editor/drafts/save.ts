import { realpath } from 'node:fs/promises'
import { dirname, sep } from 'node:path'
import { findSourcePhrases } from '../../authoring/lint/keys/source-phrases.js'
import { editDocument } from '../../authoring/rewrite/edit.js'
import { saveDocument } from '../../authoring/rewrite/write.js'
import type { Document } from '../../../catalog/files/document.js'
import type { CatalogStore } from '../../../catalog/store.js'
import { EditConflict, EditRefused } from '../../../common/error-codes.js'
import { hasKey } from '../../../message/message.js'
import type { Phrase } from '../../../message/message.js'
import { readSourceTexts } from '../phrases/details.js'
import { getTextOnDisk } from '../phrases/rows.js'
import type { KeyChange, SaveRequest } from '../protocol.js'
import { findSaveDestination, openWorkspace, addEmptyKeys, type Workspace } from '../workspace/index.js'
import { isBlockingProblem, convertDraftToPhrase, findDraftProblems } from './problems.js'

const USABLE_NEW_KEY = /^\P{Cc}{1,1000}$/u

interface FileEdit {
  readonly document: Document
  readonly phrases: Map<string, Phrase>
}

/**
 * Writes the changes to the catalog files and reloads the catalogs. It validates every change and builds the new
 * content of every file before it writes the first file, so a refused change leaves all files untouched.
 */
export async function saveChanges (catalogs: CatalogStore, { locale, changes, originals }: SaveRequest): Promise<void> {
  const workspace = addEmptyKeys(await openWorkspace(catalogs, locale), changes.map(({ key }) => key))
  const outdated = originals.find(seen =>
    seen.originalText !== readSourceTexts(seen.key, workspace.comparison).originalText)
  if (outdated) throw new EditConflict(`The original of "${outdated.key}" changed meanwhile, so nothing was saved.`)

  const editsByPath = new Map<string, FileEdit>()
  for (const change of changes) {
    const document = await findWritableDocument(change.key, workspace)
    const edit = editsByPath.get(document.file.path) ?? { document, phrases: new Map() }
    edit.phrases.set(change.key, validateChange(change, workspace))
    editsByPath.set(document.file.path, edit)
  }

  const edited = await Promise.all([...editsByPath.values()].map(async ({ document, phrases }) =>
    ({ document, text: await editDocument(document, phrases) })))
  for (const { document, text } of edited) await saveDocument(document, text)
  await catalogs.reload('changed files')
}

function validateChange (change: KeyChange, workspace: Workspace): Phrase {
  const current = getTextOnDisk(change.key, workspace)
  if (current !== change.previous) {
    throw new EditConflict(`This phrase changed on disk meanwhile, so nothing was saved. It now reads: ${current}`)
  }
  const phrase = convertDraftToPhrase(change, workspace.comparison)
  const blockers = findDraftProblems(change.key, phrase, workspace).filter(isBlockingProblem)
  if (blockers.length > 0) throw new EditRefused(blockers.map(({ message }) => message).join(' '))
  return phrase
}

async function findWritableDocument (key: string, workspace: Workspace): Promise<Document> {
  // Refuse a new key if it is very long or has control characters. Keys that a catalog already has are exempt, because
  // some apps use a whole paragraph, with line breaks, as a key.
  const isKnown = hasKey(workspace.own.catalog, key) || findSourcePhrases(key, workspace.comparison).length > 0
  if (!isKnown && !USABLE_NEW_KEY.test(key)) throw new EditRefused('"key" is too long, or has a control character.')
  const destination = findSaveDestination(key, workspace)
  if (!destination.writable) throw new EditRefused(destination.reason)
  const { document } = destination
  const { path, directory } = document.file
  if (await isInside(path, directory)) return document
  throw new EditRefused(`${path} links to a place outside the option "directory", so it is left as it is.`)
}

/**
 * Whether `path` is inside `directory` after resolving symbolic links, which could otherwise redirect a write
 * elsewhere.
 */
async function isInside (path: string, directory: string): Promise<boolean> {
  const realPath = await resolveNearestRealPath(path)
  const realDirectory = await realpath(directory)
  return (realPath + sep).startsWith(realDirectory + sep)
}

/**
 * Resolves the symbolic links in `path`. If the file does not exist yet, resolves its nearest existing parent folder.
 */
function resolveNearestRealPath (path: string): Promise<string> {
  return realpath(path).catch(() => resolveNearestRealPath(dirname(path)))
}
