import { formAt } from '../../authoring/lint/keys/forms.js'
import { countsServed } from '../../authoring/lint/served-counts.js'
import type { CatalogStore } from '../../../catalog/store.js'
import { type Message, type Phrase, splitForms, textOf } from '../../../message/message.js'
import { compileForms } from '../../../message/syntaxes/compile.js'
import type { Draft, Preview } from '../protocol.js'
import { latestWorkspace, withKeys, type Workspace } from '../workspace/index.js'
import { blocksSaving, phraseOf, problemsOf } from './problems.js'
import { describeCounts, exampleAmong, icuSamples } from './samples.js'

export async function previewDraft (catalogs: CatalogStore, draft: Draft): Promise<Preview> {
  const workspace = withKeys(await latestWorkspace(catalogs, draft.locale), [draft.key])
  const phrase = phraseOf(draft, workspace.comparison)
  const problems = problemsOf(draft.key, phrase, workspace)
  const compiles = !problems.some(({ rule }) => rule === 'invalid-icu')
  return {
    problems: problems.map(problem => ({ message: problem.message, blocks: blocksSaving(problem) })),
    ...compiles ? renderings(draft.key, phrase, workspace) : { forms: [], samples: [] }
  }
}

function renderings (key: string, phrase: Phrase, { comparison, polyglot }: Workspace): Omit<Preview, 'problems'> {
  const { language } = comparison.own
  const { preferences } = polyglot
  // The app's formats may well fail on sample values.
  const dialect = { ...comparison.dialect, onFormatError: undefined }
  const setting = { language, dialect, preferences }
  const messages = compileForms(phrase, language, dialect)
  const served = countsServed(messages, language, formAt(key, comparison))
  if (served.length === 0) return { forms: [], samples: icuSamples(phrase, setting) }

  const written = typeof phrase === 'string' ? splitForms(phrase) : [phrase]
  const forms = []
  const samples = []
  for (const [position, wholeCounts] of served.entries()) {
    const count = exampleAmong(wholeCounts)
    const counts = describeCounts(wholeCounts)
    const branches = icuSamples(written[position] as Phrase, setting, count)
    forms.push({ text: branches[0]?.text ?? textOf(messages[position] as Message, { count }, preferences), counts })
    if (branches.length < 2) continue
    for (const { text, label } of branches) samples.push({ text, label: `For ${counts} · ${label}` })
  }
  return { forms, samples }
}
