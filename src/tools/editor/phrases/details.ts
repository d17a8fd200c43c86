import { getIcuText } from '../../authoring/lint/icu/elements.js'
import type { Comparison } from '../../authoring/lint/keys/comparison.js'
import { findPluralForm, toDefaultComparison } from '../../authoring/lint/keys/forms.js'
import { findSourcePhrases } from '../../authoring/lint/keys/source-phrases.js'
import { TABLED_COUNTS } from '../../authoring/lint/plural-counts.js'
import type { CatalogStore } from '../../../catalog/store.js'
import { hasKey, FORM_DELIMITER, isFilled, type LocaleCatalog, getPhraseText } from '../../../message/message.js'
import type { Language } from '../../../message/plurals/language.js'
import { isCountName } from '../../../message/values.js'
import { convertDraftToPhrase } from '../drafts/problems.js'
import type { EditableRow, KeyedText, PhraseDetails, Row } from '../protocol.js'
import { openWorkspace, addEmptyKeys, type Workspace } from '../workspace/index.js'
import { buildChips } from './chips.js'
import { listKeysInPhrase, addMissingFormKeys } from './groups.js'
import { readNotes } from './notes.js'
import { buildRow, getPhraseStatus, omitFormStyle } from './rows.js'

const MAX_FORMS = 20

/**
 * Reads everything that the edit dialog shows for one phrase. `key` has no plural or context suffix (`items`, not
 * `items.one`). It may also be a new key that no catalog has yet.
 */
export async function readPhraseDetails (catalogs: CatalogStore, tag: string, key: string): Promise<PhraseDetails> {
  const onDisk = await openWorkspace(catalogs, tag)
  const keys = addMissingFormKeys(listKeysInPhrase(key, onDisk.comparison) ?? [key], onDisk.comparison)
  const workspace = addEmptyKeys(onDisk, keys)
  const { comparison, notation } = workspace
  const rows = keys.map(item => buildEditableRow(item, workspace))
  const { originals, originalText } = readSourceTexts(key, comparison)
  return {
    ...notation,
    key,
    status: getPhraseStatus(key, rows, workspace),
    rows,
    originals,
    originalText,
    parent: findParentTexts(key, workspace),
    formNames: listFormNames(comparison.own.language),
    originalFormNames: listFormNames(comparison.reference.language),
    chips: buildChips(rows, originals, workspace),
    notes: await readNotes(catalogs, [...new Set([...originals, ...rows].map(item => item.key))], workspace)
  }
}

export function readSourceTexts (
  key: string,
  comparison: Comparison
): Pick<PhraseDetails, 'originals' | 'originalText'> {
  const originals = listTexts(key, toDefaultComparison(comparison))
  const isDefault = comparison.own === comparison.reference
  return { originals, originalText: isDefault ? '' : originals.map(({ text }) => text).join('\n') }
}

function buildEditableRow (key: string, workspace: Workspace): EditableRow {
  const { comparison } = workspace
  const row = buildRow(key, workspace)
  const form = findPluralForm(key, comparison)
  const isOptional = form?.style === 'named' && !comparison.own.language.categories.includes(form.category)
  return { ...row, listsForms: listsForms(row, comparison), isNeededForm: form !== undefined && !isOptional }
}

/**
 * Returns the non-empty texts that the locale `comparison.own` has for a phrase, one for each plural form or context.
 */
function listTexts (phraseKey: string, comparison: Comparison): KeyedText[] {
  const keys = listKeysInPhrase(phraseKey, comparison) ?? []
  return keys.flatMap(key => {
    const phrase = comparison.own.phrases.get(key)
    if (!isFilled(phrase)) return []
    const form = findPluralForm(key, comparison)
    const isIcu = getIcuText(phrase, comparison.dialect) !== undefined
    return { key, form: form && omitFormStyle(form), text: getPhraseText(phrase), isIcu }
  })
}

/**
 * Finds the nearest parent locale that translates the phrase, such as `pt` for `pt-BR`, and returns its texts. The
 * default locale is skipped, because the dialog already shows it as the source text.
 */
function findParentTexts (
  phraseKey: string,
  { comparison, parentLocales, notation }: Workspace
): PhraseDetails['parent'] {
  return parentLocales
    .map((locale, position) =>
      ({ locale, texts: listTexts(phraseKey, { ...comparison, own: comparison.parents[position] as LocaleCatalog }) }))
    .find(({ locale, texts }) => locale !== notation.originalLocale && texts.length > 0)
}

function listsForms (row: Row, comparison: Comparison): EditableRow['listsForms'] {
  const { key, text, form, isIcu, variables } = row
  if (form || typeof convertDraftToPhrase(row, comparison) !== 'string') return 'no'
  const originals = findSourcePhrases(key, comparison)
  const translatesNamedForms = originals.length > 1 && !hasKey(comparison.reference, key)
  const hasDelimiter = [text, ...originals].some(item => typeof item === 'string' && item.includes(FORM_DELIMITER))
  if (hasDelimiter || translatesNamedForms) return 'yes'
  return !isIcu && variables.some(isCountName) ? 'may' : 'no'
}

/**
 * Returns the labels of a language's `||||` plural forms, which are normally its plural categories (`one`, `other`).
 * Custom `pluralRules` return an index instead of a category, so their forms are labelled "form 1", "form 2" and so on.
 */
function listFormNames ({ formIndex, categories }: Language): string[] {
  if (!formIndex) return categories
  const positions = new Set(TABLED_COUNTS.map(count => formIndex(count)))
  const names = Array.from({ length: MAX_FORMS }, (_, position) => `form ${position + 1}`)
  return names.slice(0, names.findLastIndex((_, position) => positions.has(position)) + 1)
}
