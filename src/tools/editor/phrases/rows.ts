import { isCovered, translates } from '../../authoring/lint/keys/coverage.js'
import { formAt } from '../../authoring/lint/keys/forms.js'
import { icuText } from '../../authoring/lint/icu/elements.js'
import { modelOf, originalsOf } from '../../authoring/lint/keys/originals.js'
import { variablesOf } from '../../authoring/lint/reference.js'
import { isFilled, phraseText } from '../../../message/message.js'
import type { PluralForm } from '../../../message/syntaxes/dialect.js'
import { convertDraftToPhrase } from '../drafts/problems.js'
import type { PhraseSummary, Row } from '../protocol.js'
import { findSaveDestination, type Workspace } from '../workspace/index.js'

/**
 * Describes one catalog key for the browser: its translation, its source text, its status and whether it is editable.
 */
export function buildRow (key: string, workspace: Workspace): Row {
  const { comparison, polyglot } = workspace
  const { own, reference, dialect } = comparison
  const originals = originalsOf(key, comparison)
  const original = reference.phrases.get(key) ?? modelOf(key, originals, comparison) ?? ''
  const form = formAt(key, comparison)
  const destination = findSaveDestination(key, workspace)

  function status (): Row['status'] {
    if (isFilled(own.phrases.get(key))) return 'translated'
    const hasFallback = originals.length > 0 && polyglot.has(form?.base ?? key)
    return hasFallback ? 'borrowed' : 'missing'
  }

  return {
    key,
    form: form && omitFormStyle(form),
    text: getTextOnDisk(key, workspace),
    isIcu: icuText(convertDraftToPhrase({ key, text: '' }, comparison), dialect) !== undefined,
    original: phraseText(original),
    isOriginalIcu: icuText(original, dialect) !== undefined,
    variables: variablesOf(originals, reference, dialect),
    status: status(),
    readOnly: destination.writable ? undefined : destination.reason
  }
}

export function getTextOnDisk (key: string, { own }: Workspace): string {
  return phraseText(own.catalog.phrases.get(key) ?? '')
}

export function omitFormStyle ({ style, ...form }: PluralForm): Row['form'] {
  return form
}

/** Returns the translation status of a whole phrase, by the same rules as the coverage in `polylingual check`. */
export function getPhraseStatus (
  key: string,
  rows: readonly Row[],
  { comparison }: Workspace
): PhraseSummary['status'] {
  if (translates(key, comparison)) return 'translated'
  if (isCovered(key, comparison)) return 'inherited'
  return rows.some(({ status }) => status === 'borrowed') ? 'borrowed' : 'missing'
}
