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
 * The values that make an ICU message render one particular `plural` or `select` case. For
 * `{count, plural, one {…} other {…}}`, the path to the `one` case has the value `['count', 1]` and the label
 * `count: one (1)`. Each nested `plural` or `select` adds another value and label.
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
 * Lists the values and labels for one preview sample per `plural` or `select` case in `elements`, including nested
 * cases. Arguments that stand side by side in the message are not combined with each other. For example, two `select`
 * arguments with three cases each produce 3 + 3 samples, not 3 × 3.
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
 * Finds a value that makes an ICU `plural` or `select` choose the case `selector`, and a label for the preview. For
 * `one` in English, the result is `{ label: 'one (1)', value: 1 }`. `value` is `undefined` if no number chooses the
 * case, as for `few` in English.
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
 * Picks the count for a preview: the first count greater than `above`, or else the first count. This avoids 0 where
 * possible, because "2 files" is a more typical example than "0 files".
 */
export function pickExampleCount (counts: readonly number[], above = 0): number | undefined {
  return counts.find(count => count > above) ?? counts[0]
}
