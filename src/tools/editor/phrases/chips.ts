import type { PluralElement, SelectElement } from '@formatjs/icu-messageformat-parser'
import { icuElements } from '../../authoring/lint/icu/elements.js'
import { ordinalCategories } from '../../authoring/lint/served-counts.js'
import type { Language } from '../../../message/plurals/language.js'
import type { Chip, KeyedText, Row } from '../protocol.js'
import { syntaxSpans } from '../syntax-spans.js'
import type { Workspace } from '../workspace/index.js'

const chipOf = (text: string): Chip => ({ label: text, text })

/** What the originals hold that a translator should not have to type: placeholders, choices and tags. */
export function chipsFor (rows: readonly Row[], originals: readonly KeyedText[], workspace: Workspace): Chip[] {
  const { isIcu, variables } = rows[0] as Row
  const models = originals.length > 0 ? originals : rows
  const { prefix, suffix } = isIcu ? { prefix: '{', suffix: '}' } : workspace.notation.tokens
  // Placeholders in the syntax of the original would be plain text in a translation that has another.
  const chips = models.flatMap(model => model.isIcu === isIcu
    ? chipsIn(model, workspace)
    : variables.map(name => chipOf(prefix + name + suffix)))
  return [...new Map(chips.map(chip => [chip.text, chip])).values()]
}

function chipsIn ({ text, isIcu }: KeyedText, { notation, comparison }: Workspace): Chip[] {
  const spans = syntaxSpans(text, { isIcu, tokens: notation.tokens }).filter(({ kind }) => kind !== 'keyword')
  const written = spans.map(({ start, end }) => chipOf(text.slice(start, end)))
  if (!isIcu) return written
  const choices = icuElements({ $icu: text }, comparison.dialect).filter(element => 'options' in element)
  return [...choices.map(choice => choiceChip(choice, comparison.own.language)), ...written]
}

/** The whole choice, with the branches that this language needs and no words in them. */
function choiceChip (choice: PluralElement | SelectElement, language: Language): Chip {
  const selectors = Object.keys(choice.options)
  function chip (type: string, inside: string[]): Chip {
    const text = `{${choice.value}, ${type}, ${inside.join(' ')}}`
    return { label: `{${choice.value}, ${type}, …}`, text, caret: text.indexOf('}') }
  }
  if (!('pluralType' in choice)) return chip('select', selectors.map(selector => `${selector} {}`))

  const isOrdinal = choice.pluralType === 'ordinal'
  const categories = isOrdinal ? ordinalCategories(language) : language.categories
  const exact = selectors.filter(selector => selector.startsWith('='))
  const counted = [...new Set([...categories, 'other'])]
  const branches = [...exact.map(selector => `${selector} {}`), ...counted.map(selector => `${selector} {#}`)]
  const offset = choice.offset === 0 ? [] : [`offset:${choice.offset}`]
  return chip(isOrdinal ? 'selectordinal' : 'plural', [...offset, ...branches])
}
