import { realpath } from 'node:fs/promises'
import { dirname, sep } from 'node:path'
import { originalsOf } from '../../authoring/lint/keys/originals.js'
import { editDocument } from '../../authoring/rewrite/edit.js'
import { saveDocument } from '../../authoring/rewrite/write.js'
import type { Document } from '../../../catalog/files/document.js'
import type { CatalogStore } from '../../../catalog/store.js'
import { EditConflict, EditRefused } from '../../../common/error-codes.js'
import { hasKey } from '../../../message/message.js'
import type { Phrase } from '../../../message/message.js'
import { originalOf } from '../phrases/details.js'
import { textOnDisk } from '../phrases/rows.js'
import type { Change, Save } from '../protocol.js'
import { destinationOf, openWorkspace, withKeys, type Workspace } from '../workspace/index.js'
import { blocksSaving, phraseOf, problemsOf } from './problems.js'

const USABLE_NEW_KEY = /^\P{Cc}{1,1000}$/u

interface FileEdit {
  readonly document: Document
  readonly phrases: Map<string, Phrase>
}

/** Every change is checked, and every file's new text is made, before the first is written. */
export async function saveChanges (catalogs: CatalogStore, { locale, changes, originals }: Save): Promise<void> {
  const workspace = withKeys(await openWorkspace(catalogs, locale), changes.map(({ key }) => key))
  const outdated = originals.find(seen => seen.originalText !== originalOf(seen.key, workspace.comparison).originalText)
  if (outdated) throw new EditConflict(`The original of "${outdated.key}" changed meanwhile, so nothing was saved.`)

  const editsByPath = new Map<string, FileEdit>()
  for (const change of changes) {
    const document = await writableDocumentFor(change.key, workspace)
    const edit = editsByPath.get(document.file.path) ?? { document, phrases: new Map() }
    edit.phrases.set(change.key, checkedPhrase(change, workspace))
    editsByPath.set(document.file.path, edit)
  }

  const edited = await Promise.all([...editsByPath.values()].map(async ({ document, phrases }) =>
    ({ document, text: await editDocument(document, phrases) })))
  for (const { document, text } of edited) await saveDocument(document, text)
  await catalogs.reload('changed files')
}

function checkedPhrase (change: Change, workspace: Workspace): Phrase {
  const current = textOnDisk(change.key, workspace)
  if (current !== change.previous) {
    throw new EditConflict(`This phrase changed on disk meanwhile, so nothing was saved. It now reads: ${current}`)
  }
  const phrase = phraseOf(change, workspace.comparison)
  const blockers = problemsOf(change.key, phrase, workspace).filter(blocksSaving)
  if (blockers.length > 0) throw new EditRefused(blockers.map(({ message }) => message).join(' '))
  return phrase
}

async function writableDocumentFor (key: string, workspace: Workspace): Promise<Document> {
  // A catalog's own keys may be whole texts, with line breaks.
  const isKnown = hasKey(workspace.own.catalog, key) || originalsOf(key, workspace.comparison).length > 0
  if (!isKnown && !USABLE_NEW_KEY.test(key)) throw new EditRefused('"key" is too long, or has a control character.')
  const destination = destinationOf(key, workspace)
  if (!destination.writable) throw new EditRefused(destination.reason)
  const { document } = destination
  const { path, directory } = document.file
  if (await isInside(path, directory)) return document
  throw new EditRefused(`${path} links to a place outside the option "directory", so it is left as it is.`)
}

/** Follows symbolic links, which could lead a write out of the directory. */
async function isInside (path: string, directory: string): Promise<boolean> {
  const realPath = await nearestRealPath(path)
  const realDirectory = await realpath(directory)
  return (realPath + sep).startsWith(realDirectory + sep)
}

/** A file that does not exist yet has no real path, so its nearest existing folder stands in. */
function nearestRealPath (path: string): Promise<string> {
  return realpath(path).catch(() => nearestRealPath(dirname(path)))
}
