import { realpath } from 'node:fs/promises'
import { dirname, sep } from 'node:path'
import type { CatalogStore } from '../../catalog/store.js'
import { editDocument } from '../../authoring/rewrite/edit.js'
import { saveDocument } from '../../authoring/rewrite/write.js'
import { type Problem, SEVERITIES } from '../../authoring/lint/finding.js'
import { checkPhrase } from '../../authoring/lint/phrase.js'
import { pluralOf, referencePhrases } from '../../authoring/lint/reference.js'
import { EditConflict, EditRefused } from '../../errors.js'
import { compileForms } from '../../message/syntaxes/compile.js'
import { isFilled, type Phrase, phraseText } from '../../message/message.js'
import { countsServed } from '../../authoring/lint/served-counts.js'
import { describeCounts } from './describe-counts.js'
import type { Draft, Preview, Save } from './protocol.js'
import { openWorkspace, type Workspace } from './workspace.js'

/** A draft is ICU if the phrase that it replaces is, or else the one that it translates. */
function phraseOf ({ key, text }: Draft, { own, reference }: Workspace): Phrase {
  const model = [own.phrases.get(key), ...referencePhrases(reference, key)].find(isFilled)
  const isIcu = typeof model === 'object'
  return isIcu ? { $icu: text } : text
}

function problemsOf (key: string, phrase: Phrase, workspace: Workspace): Problem[] {
  return isFilled(phrase) ? checkPhrase(key, phrase, workspace) : []
}

function blocksSaving ({ rule }: Problem): boolean {
  return SEVERITIES[rule] === 'error' || rule === 'dropped-variable'
}

export async function previewDraft (catalogs: CatalogStore, draft: Draft): Promise<Preview> {
  const workspace = await openWorkspace(catalogs, draft.locale)
  const phrase = phraseOf(draft, workspace)
  const problems = problemsOf(draft.key, phrase, workspace)
  const compiles = !problems.some(({ rule }) => rule === 'invalid-icu')
  return {
    problems: problems.map(problem => ({ message: problem.message, blocks: blocksSaving(problem) })),
    forms: compiles ? previewForms(draft.key, phrase, workspace) : []
  }
}

function previewForms (key: string, phrase: Phrase, { own, reference, dialect }: Workspace): Preview['forms'] {
  const forms = compileForms(phrase, own.language, dialect)
  const category = pluralOf(key, own, reference)?.category
  const countsByForm = countsServed(forms, own.language, category)
  return countsByForm.map((counts, position) => {
    const exampleCount = counts.find(count => count > 0) ?? counts[0]
    const text = forms[position]?.text({ count: exampleCount }) as string
    return { text, counts: describeCounts(counts) }
  })
}

export async function saveDraft (catalogs: CatalogStore, save: Save): Promise<void> {
  const { key, locale, previous } = save
  const workspace = await openWorkspace(catalogs, locale)
  const destination = workspace.destinationOf(key)
  if (!destination.writable) throw new EditRefused(destination.reason)

  const current = phraseText(workspace.own.phrases.get(key) ?? '')
  if (current !== previous) {
    throw new EditConflict(`This phrase changed on disk meanwhile, so nothing was saved. It now reads: ${current}`)
  }

  const phrase = phraseOf(save, workspace)
  const blockers = problemsOf(key, phrase, workspace).filter(blocksSaving)
  if (blockers.length > 0) throw new EditRefused(blockers.map(({ message }) => message).join(' '))

  const { directory, document } = destination
  const { path } = document.file
  if (!await isInside(path, directory)) {
    throw new EditRefused(`${path} links to a place outside the option "directory", so it is left as it is.`)
  }

  const edited = await editDocument(document, new Map([[key, phrase]]))
  await saveDocument(document, edited)
  await catalogs.reload()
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
