import { realpath } from 'node:fs/promises'
import { dirname, sep } from 'node:path'
import type { CatalogStore } from '../../catalog/store.js'
import { editDocument } from '../../authoring/rewrite/edit.js'
import { saveDocument } from '../../authoring/rewrite/write.js'
import { type Problem, SEVERITIES } from '../../authoring/lint/finding.js'
import { checkPhrase } from '../../authoring/lint/phrase.js'
import type { Comparison } from '../../authoring/lint/keys/comparison.js'
import { formAt } from '../../authoring/lint/keys/forms.js'
import { originalsOf } from '../../authoring/lint/keys/originals.js'
import { EditConflict, EditRefused } from '../../errors.js'
import { compileForms } from '../../message/syntaxes/compile.js'
import { isFilled, type Phrase, phraseText } from '../../message/message.js'
import { countsServed } from '../../authoring/lint/served-counts.js'
import { comparisonOf } from './comparison.js'
import { describeCounts } from './describe-counts.js'
import type { Draft, Preview, Save } from './protocol.js'
import { openWorkspace } from './workspace.js'

/** A draft is ICU if the phrase that it replaces is, or else the one that it translates. */
function phraseOf ({ key, text }: Draft, comparison: Comparison): Phrase {
  const model = [comparison.own.phrases.get(key), ...originalsOf(key, comparison)].find(isFilled)
  const isIcu = typeof model === 'object'
  return isIcu ? { $icu: text } : text
}

function problemsOf (key: string, phrase: Phrase, comparison: Comparison): Problem[] {
  return isFilled(phrase) ? checkPhrase(key, phrase, comparison) : []
}

function blocksSaving ({ rule }: Problem): boolean {
  return SEVERITIES[rule] === 'error' || rule === 'dropped-variable' || rule === 'swallowing-apostrophe'
}

export async function previewDraft (catalogs: CatalogStore, draft: Draft): Promise<Preview> {
  const comparison = comparisonOf(await openWorkspace(catalogs, draft.locale), catalogs)
  const phrase = phraseOf(draft, comparison)
  const problems = problemsOf(draft.key, phrase, comparison)
  const compiles = !problems.some(({ rule }) => rule === 'invalid-icu')
  return {
    problems: problems.map(problem => ({ message: problem.message, blocks: blocksSaving(problem) })),
    forms: compiles ? previewForms(draft.key, phrase, comparison) : []
  }
}

function previewForms (key: string, phrase: Phrase, comparison: Comparison): Preview['forms'] {
  const { own, dialect } = comparison
  const forms = compileForms(phrase, own.language, dialect)
  const countsByForm = countsServed(forms, own.language, formAt(key, comparison))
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

  const comparison = comparisonOf(workspace, catalogs)
  const phrase = phraseOf(save, comparison)
  const blockers = problemsOf(key, phrase, comparison).filter(blocksSaving)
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
