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
import type { Draft, Preview, Save } from './protocol.js'
import { openWorkspace, type Workspace } from './workspace.js'

const RUNS_SHOWN = 5

/** A draft is ICU if the phrase that it replaces is, or else the one that it translates. */
function phraseOf ({ key, text }: Draft, { own, reference }: Workspace): Phrase {
  const model = [own.phrases.get(key), ...referencePhrases(reference, key)].find(isFilled)
  return typeof model === 'object' ? { $icu: text } : text
}

function problemsOf (key: string, phrase: Phrase, workspace: Workspace): Problem[] {
  return isFilled(phrase) ? checkPhrase(key, phrase, workspace) : []
}

function blocks ({ rule }: Problem): boolean {
  return SEVERITIES[rule] === 'error' || rule === 'dropped-variable'
}

export async function previewDraft (catalogs: CatalogStore, draft: Draft): Promise<Preview> {
  const workspace = await openWorkspace(catalogs, draft.locale)
  const { own, reference, dialect } = workspace
  const { language } = own
  const phrase = phraseOf(draft, workspace)
  const problems = problemsOf(draft.key, phrase, workspace)
  const forms = problems.some(({ rule }) => rule === 'invalid-icu') ? [] : compileForms(phrase, language, dialect)
  const served = forms.length > 0 ? countsServed(forms, language, pluralOf(draft.key, own, reference)?.category) : []
  return {
    problems: problems.map(problem => ({ message: problem.message, blocks: blocks(problem) })),
    forms: served.map((counts, position) => ({
      text: forms[position]?.text({ count: counts.find(count => count > 0) ?? counts[0] }) as string,
      counts: describeCounts(counts)
    }))
  }
}

/** Such as `2–4, 22–24, …`. */
function describeCounts (counts: number[]): string {
  const present = new Set(counts)
  const ends = counts.filter(count => !present.has(count + 1))
  const runs = counts.filter(count => !present.has(count - 1)).map((start, run) => start === ends[run] ? start : `${start}–${String(ends[run])}`)
  return [...runs.slice(0, RUNS_SHOWN), ...runs.length > RUNS_SHOWN ? ['…'] : []].join(', ') || 'no whole number'
}

export async function saveDraft (catalogs: CatalogStore, save: Save): Promise<void> {
  const { key, locale, previous } = save
  const workspace = await openWorkspace(catalogs, locale)
  const place = workspace.placeOf(key)
  if (typeof place === 'string') throw new EditRefused(place)

  const current = phraseText(workspace.own.phrases.get(key) ?? '')
  if (current !== previous) throw new EditConflict(`This phrase changed on disk meanwhile, so nothing was saved. It now reads: ${current}`)
  const phrase = phraseOf(save, workspace)
  const reasons = problemsOf(key, phrase, workspace).filter(blocks)
  if (reasons.length > 0) throw new EditRefused(reasons.map(({ message }) => message).join(' '))

  const { directory, document } = place
  if (!(await nearestRealPath(document.file.path) + sep).startsWith(await realpath(directory) + sep)) {
    throw new EditRefused(`${document.file.path} links to a place outside the option "directory", so it is left as it is.`)
  }
  await saveDocument(document, await editDocument(document, new Map([[key, phrase]])))
  await catalogs.reload()
}

/** For a file that is yet to be made, that of its folder. */
function nearestRealPath (path: string): Promise<string> {
  return realpath(path).catch(() => nearestRealPath(dirname(path)))
}
