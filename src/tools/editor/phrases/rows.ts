import { isCovered, isKeyTranslated } from '../../authoring/lint/keys/coverage.js'
import { findPluralForm } from '../../authoring/lint/keys/forms.js'
import { getIcuText } from '../../authoring/lint/icu/elements.js'
import { findClosestSource, findSourcePhrases } from '../../authoring/lint/keys/source-phrases.js'
import { listPhraseVariables } from '../../authoring/lint/reference.js'
import { isFilled, getPhraseText } from '../../../message/message.js'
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
  const originals = findSourcePhrases(key, comparison)
  const original = reference.phrases.get(key) ?? findClosestSource(key, originals, comparison) ?? ''
  const form = findPluralForm(key, comparison)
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
    isIcu: getIcuText(convertDraftToPhrase({ key, text: '' }, comparison), dialect) !== undefined,
    original: getPhraseText(original),
    isOriginalIcu: getIcuText(original, dialect) !== undefined,
    variables: listPhraseVariables(originals, reference, dialect),
    status: status(),
    readOnly: destination.writable ? undefined : destination.reason
  }
}

export function getTextOnDisk (key: string, { own }: Workspace): string {
  return getPhraseText(own.catalog.phrases.get(key) ?? '')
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
  if (isKeyTranslated(key, comparison)) return 'translated'
  if (isCovered(key, comparison)) return 'inherited'
  return rows.some(({ status }) => status === 'borrowed') ? 'borrowed' : 'missing'
}
