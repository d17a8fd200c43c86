import { findPluralForm } from '../../authoring/lint/keys/forms.js'
import { listCountsByForm } from '../../authoring/lint/plural-counts.js'
import type { CatalogStore } from '../../../catalog/store.js'
import { type Message, type Phrase, splitForms, renderToText } from '../../../message/message.js'
import { compileForms } from '../../../message/syntaxes/compile.js'
import type { Draft, Preview } from '../protocol.js'
import { getCachedWorkspace, addEmptyKeys, type Workspace } from '../workspace/index.js'
import { isBlockingProblem, convertDraftToPhrase, findDraftProblems } from './problems.js'
import { describeCounts, pickExampleCount, renderIcuSamples } from './samples.js'

/** Checks a text that the translator has not saved yet, and renders it with sample values. */
export async function previewDraft (catalogs: CatalogStore, draft: Draft): Promise<Preview> {
  const workspace = addEmptyKeys(await getCachedWorkspace(catalogs, draft.locale), [draft.key])
  const phrase = convertDraftToPhrase(draft, workspace.comparison)
  const problems = findDraftProblems(draft.key, phrase, workspace)
  const compiles = !problems.some(({ rule }) => rule === 'invalid-icu')
  return {
    problems: problems.map(problem => ({ message: problem.message, blocks: isBlockingProblem(problem) })),
    ...compiles ? renderPreviews(draft.key, phrase, workspace) : { forms: [], samples: [] }
  }
}

function renderPreviews (key: string, phrase: Phrase, { comparison, polyglot }: Workspace): Omit<Preview, 'problems'> {
  const { language } = comparison.own
  const { preferences } = polyglot
  // Do not call the app's `onFormatError` handler, because custom formats may fail on the made-up sample values.
  const dialect = { ...comparison.dialect, onFormatError: undefined }
  const context = { language, dialect, preferences }
  const messages = compileForms(phrase, language, dialect)
  const countsByForm = listCountsByForm(messages, language, findPluralForm(key, comparison))
  if (countsByForm.length === 0) return { forms: [], samples: renderIcuSamples(phrase, context) }

  const formPhrases = typeof phrase === 'string' ? splitForms(phrase) : [phrase]
  const forms = []
  const samples = []
  for (const [position, wholeCounts] of countsByForm.entries()) {
    const count = pickExampleCount(wholeCounts)
    const counts = describeCounts(wholeCounts)
    const branches = renderIcuSamples(formPhrases[position] as Phrase, context, count)
    const text = branches[0]?.text ?? renderToText(messages[position] as Message, { count }, preferences)
    forms.push({ text, counts })
    if (branches.length < 2) continue
    for (const { text, label } of branches) samples.push({ text, label: `For ${counts} · ${label}` })
  }
  return { forms, samples }
}
