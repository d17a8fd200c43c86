// Renders an ICU message with made-up values, for the preview in the edit dialog.
import type { MessageFormatElement, PluralElement, SelectElement } from '@formatjs/icu-messageformat-parser'
import { listIcuElements, getIcuText, isNumberElement, parseIcu } from '../../authoring/lint/icu/elements.js'
import { listCategoryCounts } from '../../authoring/lint/plural-counts.js'
import { type Phrase, renderToText } from '../../../message/message.js'
import { CATEGORIES, type Language } from '../../../message/plurals/language.js'
import type { Preferences } from '../../../message/preferences.js'
import { compile } from '../../../message/syntaxes/compile.js'
import type { Dialect } from '../../../message/syntaxes/dialect.js'
import { isCountName, readValue } from '../../../message/values.js'
import type { Preview } from '../protocol.js'

const MAX_SAMPLES = 60
const RANGES_SHOWN = 3
const SAMPLE = { count: 3, number: 1234.5, share: 0.25, date: new Date('2026-03-14T15:09:00Z'), person: 'Ada' }
/**
 * Sample counts for plural categories that no small integer selects. For example, Polish uses `other` only for
 * fractions, and French uses `many` only for millions.
 */
const RARE_COUNTS = [1.5, 1_000_000]

type NamedValue = [name: string, value: unknown]

interface SampleContext {
  readonly language: Language
  readonly dialect: Dialect
  readonly preferences: Preferences
}

/**
 * Describes how to reach one case of an ICU `plural` or `select`, for the preview: the values to pass, and the labels
 * to show. For example, the `one` case of `{count, plural, one {…} other {…}}` needs the value `['count', 1]`, and is
 * labelled `count: one (1)`. A nested case has one value and one label for each level of nesting.
 */
interface BranchPath {
  readonly labels: readonly string[]
  readonly values: readonly NamedValue[]
  readonly isReachable: boolean
}

/**
 * Renders an ICU phrase with sample values, once for each case of its `plural` and `select` arguments. Returns `[]` if
 * the phrase is not ICU or is only plain text.
 *
 * Pass `count` if the phrase is a single plural form, such as the text of `items.few`. The samples then show a number
 * that fits the form, such as 2 in Polish.
 */
export function renderIcuSamples (phrase: Phrase, context: SampleContext, count?: number): Preview['samples'] {
  const { language, dialect, preferences } = context
  const source = getIcuText(phrase, dialect)
  if (source === undefined) return []
  const message = compile(phrase, language, dialect)
  if (message.constant === source) return []

  const byName = message.variables.map((name): NamedValue =>
    [name, readValue({}, name, preferences) ?? guessSampleFromName(name)])
  const byType = listIcuElements(phrase, dialect).flatMap(getSampleForElement)
  const byForm = count === undefined
    ? []
    : message.variables.filter(isCountName).map((name): NamedValue => [name, count])
  const start = { labels: [], values: [...byName, ...byType, ...byForm], isReachable: true }
  return listBranchPaths(parseIcu(source), start, language).slice(0, MAX_SAMPLES).map(path => ({
    label: path.labels.join(' · ') || 'Example',
    text: path.isReachable ? renderToText(message, Object.fromEntries(path.values), preferences) : ''
  }))
}

function guessSampleFromName (name: string): unknown {
  if (/count|total|^n$|^num/i.test(name)) return SAMPLE.count
  return /^(?:(?:first|last|full|user|display)_?)?name$|^(?:user|author|who)$/i.test(name) ? SAMPLE.person : `‹${name}›`
}

function getSampleForElement (element: MessageFormatElement): NamedValue[] {
  if ('pluralType' in element) return [[element.value, SAMPLE.count + element.offset]]
  if (!('style' in element)) return []
  if (!isNumberElement(element)) return [[element.value, SAMPLE.date]]
  const isShare = /percent|%/.test(JSON.stringify(element.style))
  return [[element.value, isShare ? SAMPLE.share : SAMPLE.number]]
}

/**
 * Lists the preview samples for an ICU message: one for each case of each `plural` or `select`, including nested cases.
 *
 * Arguments that are not nested in each other are varied one at a time. For example, two consecutive `select` arguments
 * with three cases each produce 3 + 3 samples, not 3 × 3.
 */
function listBranchPaths (
  elements: readonly MessageFormatElement[],
  from: BranchPath,
  language: Language
): BranchPath[] {
  const choices = elements.filter(element => 'options' in element)
  if (choices.length === 0) return [from]
  return choices.flatMap(choice => Object.entries(choice.options).flatMap(([selector, branch]) => {
    const { label, value } = findValueForBranch(selector, choice, language)
    const path: BranchPath = {
      labels: [...from.labels, `${choice.value}: ${label}`],
      values: [...from.values, [choice.value, value]],
      isReachable: from.isReachable && value !== undefined
    }
    return listBranchPaths(branch.value, path, language)
  }))
}

/**
 * Finds a sample value that selects one case of an ICU `plural` or `select`. `selector` is the name of that case. For
 * example, `one` in English gives `{ label: 'one (1)', value: 1 }`. If no number selects the case, as with `few` in
 * English, `value` is `undefined`.
 */
function findValueForBranch (
  selector: string,
  choice: PluralElement | SelectElement,
  language: Language
): { label: string, value?: string | number } {
  if (!('pluralType' in choice)) return { label: selector, value: selector }
  if (selector.startsWith('=')) return { label: selector, value: Number(selector.slice(1)) }

  const { options, offset, pluralType } = choice
  const categories = CATEGORIES.filter(category =>
    category === selector || (selector === 'other' && !(category in options)))
  const omitExactMatches = (counts: number[]): number[] =>
    counts.map(count => count + offset).filter(count => !(`=${count}` in options)).sort((low, high) => low - high)
  const isOrdinal = pluralType === 'ordinal'
  const counts = omitExactMatches(categories.flatMap(category => listCategoryCounts(category, language, isOrdinal)))
  if (counts.length > 0) {
    return { label: `${selector} (${describeCounts(counts, RANGES_SHOWN)})`, value: pickExampleCount(counts, offset) }
  }

  const isRare = (count: number): boolean => !isOrdinal && categories.includes(language.categoryOf(count))
  const [rare] = omitExactMatches(RARE_COUNTS.filter(isRare))
  return { label: `${selector} (${rare ?? 'no number chooses it'})`, value: rare }
}

/** Formats ascending counts as ranges: `[2, 3, 4, 7, 22, 23]` becomes `2–4, 7, 22–23`. */
export function describeCounts (counts: number[], rangesShown = 5): string {
  if (counts.length === 0) return 'no whole number'
  const present = new Set(counts)
  const starts = counts.filter(count => !present.has(count - 1))
  const ends = counts.filter(count => !present.has(count + 1))
  const ranges = starts.map((start, position) => describeRange(start, ends[position] as number))
  const shown = ranges.slice(0, rangesShown)
  if (ranges.length > rangesShown) shown.push('…')
  return shown.join(', ')
}

function describeRange (start: number, end: number): string {
  return start === end ? String(start) : `${start}–${end}`
}

/**
 * Picks the number to show in a preview: the first of `counts` that is greater than `above`. By default this skips 0,
 * because "2 files" is a more typical example than "0 files". If no count is greater, the first count is used.
 */
export function pickExampleCount (counts: readonly number[], above = 0): number | undefined {
  return counts.find(count => count > above) ?? counts[0]
}
