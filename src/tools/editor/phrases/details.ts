import { icuText } from '../../authoring/lint/icu/elements.js'
import type { Comparison } from '../../authoring/lint/keys/comparison.js'
import { formAt, ofDefault } from '../../authoring/lint/keys/forms.js'
import { originalsOf } from '../../authoring/lint/keys/originals.js'
import { TABLED_COUNTS } from '../../authoring/lint/served-counts.js'
import type { CatalogStore } from '../../../catalog/store.js'
import { hasKey, FORM_DELIMITER, isFilled, type LocaleCatalog, phraseText } from '../../../message/message.js'
import type { Language } from '../../../message/plurals/language.js'
import { isCountName } from '../../../message/values.js'
import { phraseOf } from '../drafts/problems.js'
import type { EditableRow, KeyedText, PhraseDetails, Row } from '../protocol.js'
import { openWorkspace, withKeys, type Workspace } from '../workspace/index.js'
import { chipsFor } from './chips.js'
import { keysOfPhrase, withAllForms } from './groups.js'
import { readNotes } from './notes.js'
import { rowOf, statusOf, withoutStyle } from './rows.js'

const MAX_FORMS = 20

/** `key` is one that `check` counts, or one that no catalog has yet. */
export async function readPhraseDetails (catalogs: CatalogStore, tag: string, key: string): Promise<PhraseDetails> {
  const onDisk = await openWorkspace(catalogs, tag)
  const keys = withAllForms(keysOfPhrase(key, onDisk.comparison) ?? [key], onDisk.comparison)
  const workspace = withKeys(onDisk, keys)
  const { comparison, notation } = workspace
  const rows = keys.map(one => editableRowOf(one, workspace))
  const { originals, originalText } = originalOf(key, comparison)
  return {
    ...notation,
    key,
    status: statusOf(key, rows, workspace),
    rows,
    originals,
    originalText,
    parent: parentWith(key, workspace),
    formNames: formNamesOf(comparison.own.language),
    originalFormNames: formNamesOf(comparison.reference.language),
    chips: chipsFor(rows, originals, workspace),
    notes: await readNotes(catalogs, [...new Set([...originals, ...rows].map(one => one.key))], workspace)
  }
}

export function originalOf (key: string, comparison: Comparison): Pick<PhraseDetails, 'originals' | 'originalText'> {
  const originals = textsOf(key, ofDefault(comparison))
  const isDefault = comparison.own === comparison.reference
  return { originals, originalText: isDefault ? '' : originals.map(({ text }) => text).join('\n') }
}

function editableRowOf (key: string, workspace: Workspace): EditableRow {
  const { comparison } = workspace
  const row = rowOf(key, workspace)
  const form = formAt(key, comparison)
  const isSpare = form?.style === 'named' && !comparison.own.language.categories.includes(form.category)
  return { ...row, listsForms: listsForms(row, comparison), isNeededForm: form !== undefined && !isSpare }
}

/** What a locale has written of a phrase. */
function textsOf (phraseKey: string, comparison: Comparison): KeyedText[] {
  const keys = keysOfPhrase(phraseKey, comparison) ?? []
  return keys.flatMap(key => {
    const phrase = comparison.own.phrases.get(key)
    if (!isFilled(phrase)) return []
    const form = formAt(key, comparison)
    const isIcu = icuText(phrase, comparison.dialect) !== undefined
    return { key, form: form && withoutStyle(form), text: phraseText(phrase), isIcu }
  })
}

/** The default locale is left out, as it is shown anyway. */
function parentWith (phraseKey: string, { comparison, parentLocales, notation }: Workspace): PhraseDetails['parent'] {
  return parentLocales
    .map((locale, position) =>
      ({ locale, texts: textsOf(phraseKey, { ...comparison, own: comparison.parents[position] as LocaleCatalog }) }))
    .find(({ locale, texts }) => locale !== notation.originalLocale && texts.length > 0)
}

function listsForms (row: Row, comparison: Comparison): EditableRow['listsForms'] {
  const { key, text, form, isIcu, variables } = row
  if (form || typeof phraseOf(row, comparison) !== 'string') return 'no'
  const originals = originalsOf(key, comparison)
  const standsForNamedForms = originals.length > 1 && !hasKey(comparison.reference, key)
  const hasDelimiter = [text, ...originals].some(one => typeof one === 'string' && one.includes(FORM_DELIMITER))
  if (hasDelimiter || standsForNamedForms) return 'yes'
  return !isIcu && variables.some(isCountName) ? 'may' : 'no'
}

/** The app's own `pluralRules` give positions, not categories. */
function formNamesOf ({ formIndex, categories }: Language): string[] {
  if (!formIndex) return categories
  const positions = new Set(TABLED_COUNTS.map(count => formIndex(count)))
  const names = Array.from({ length: MAX_FORMS }, (_, position) => `form ${position + 1}`)
  return names.slice(0, names.findLastIndex((_, position) => positions.has(position)) + 1)
}
