// Builds the "chips" of the edit dialog: small buttons that insert a placeholder or a tag into the text field.
import type { PluralElement, SelectElement } from '@formatjs/icu-messageformat-parser'
import { listIcuElements } from '../../authoring/lint/icu/elements.js'
import { listOrdinalCategories } from '../../authoring/lint/plural-counts.js'
import type { Language } from '../../../message/plurals/language.js'
import type { Chip, KeyedText, Row } from '../protocol.js'
import { findSyntaxSpans } from '../syntax-spans.js'
import type { Workspace } from '../workspace/index.js'

const createChip = (text: string): Chip => ({ label: text, text })

/**
 * Returns an insert button for each placeholder, ICU `plural` or `select`, and HTML tag in the source texts, so that
 * the translator does not have to type them. If there is no source text, the translation itself is used.
 */
export function buildChips (rows: readonly Row[], originals: readonly KeyedText[], workspace: Workspace): Chip[] {
  const { isIcu, variables } = rows[0] as Row
  const sources = originals.length > 0 ? originals : rows
  const { prefix, suffix } = isIcu ? { prefix: '{', suffix: '}' } : workspace.notation.tokens
  // If the source text and the translation use the same syntax, copy the placeholders from the source text. Otherwise,
  // rebuild them from the variable names: `%{name}` in the source becomes `{name}` in an ICU translation.
  const chips = sources.flatMap(source => source.isIcu === isIcu
    ? findChips(source, workspace)
    : variables.map(name => createChip(prefix + name + suffix)))
  return [...new Map(chips.map(chip => [chip.text, chip])).values()]
}

function findChips ({ text, isIcu }: KeyedText, { notation, comparison }: Workspace): Chip[] {
  const spans = findSyntaxSpans(text, { isIcu, tokens: notation.tokens }).filter(({ kind }) => kind !== 'keyword')
  const written = spans.map(({ start, end }) => createChip(text.slice(start, end)))
  if (!isIcu) return written
  const choices = listIcuElements({ $icu: text }, comparison.dialect).filter(element => 'options' in element)
  return [...choices.map(choice => buildChoiceChip(choice, comparison.own.language)), ...written]
}

/**
 * Returns a button that inserts a skeleton of an ICU `plural` or `select`, with the branches that `language` needs. For
 * English, an example is `{count, plural, one {#} other {#}}`.
 */
function buildChoiceChip (choice: PluralElement | SelectElement, language: Language): Chip {
  const selectors = Object.keys(choice.options)
  function chip (type: string, inside: string[]): Chip {
    const text = `{${choice.value}, ${type}, ${inside.join(' ')}}`
    return { label: `{${choice.value}, ${type}, …}`, text, caret: text.indexOf('}') }
  }
  if (!('pluralType' in choice)) return chip('select', selectors.map(selector => `${selector} {}`))

  const isOrdinal = choice.pluralType === 'ordinal'
  const categories = isOrdinal ? listOrdinalCategories(language) : language.categories
  const exact = selectors.filter(selector => selector.startsWith('='))
  const counted = [...new Set([...categories, 'other'])]
  const branches = [...exact.map(selector => `${selector} {}`), ...counted.map(selector => `${selector} {#}`)]
  const offset = choice.offset === 0 ? [] : [`offset:${choice.offset}`]
  return chip(isOrdinal ? 'selectordinal' : 'plural', [...offset, ...branches])
}
