import type { MessageFormatElement, PluralElement, SelectElement } from '@formatjs/icu-messageformat-parser'
import { icuElements, icuText, isNumberElement, parseIcu } from '../../authoring/lint/icu/elements.js'
import { countsOf } from '../../authoring/lint/served-counts.js'
import { type Phrase, textOf } from '../../../message/message.js'
import { CATEGORIES, type Language } from '../../../message/plurals/language.js'
import type { Preferences } from '../../../message/preferences.js'
import { compile } from '../../../message/syntaxes/compile.js'
import type { Dialect } from '../../../message/syntaxes/dialect.js'
import { isCountName, readValue } from '../../../message/values.js'
import type { Preview } from '../protocol.js'

const MAX_SAMPLES = 60
const RUNS_SHOWN = 3
const SAMPLE = { count: 3, number: 1234.5, share: 0.25, date: new Date('2026-03-14T15:09:00Z'), person: 'Ada' }
/** Some categories have no small whole number: Polish `other` is for fractions, and French `many` for millions. */
const RARE_COUNTS = [1.5, 1_000_000]

type Value = [name: string, value: unknown]

interface Setting {
  readonly language: Language
  readonly dialect: Dialect
  readonly preferences: Preferences
}

/** What leads into one branch. */
interface Way {
  readonly labels: readonly string[]
  readonly values: readonly Value[]
  readonly isReachable: boolean
}

/**
 * An ICU phrase as it prints, once for each branch. Nothing for another syntax, or for plain words.
 * `count` is for a phrase that is one form of a plural.
 */
export function icuSamples (phrase: Phrase, setting: Setting, count?: number): Preview['samples'] {
  const { language, dialect, preferences } = setting
  const source = icuText(phrase, dialect)
  if (source === undefined) return []
  const message = compile(phrase, language, dialect)
  if (message.constant === source) return []

  const byName = message.variables.map((name): Value => [name, readValue({}, name, preferences) ?? sampleNamed(name)])
  const byUse = icuElements(phrase, dialect).flatMap(sampleFor)
  const byForm = count === undefined ? [] : message.variables.filter(isCountName).map((name): Value => [name, count])
  const start = { labels: [], values: [...byName, ...byUse, ...byForm], isReachable: true }
  return waysThrough(parseIcu(source), start, language).slice(0, MAX_SAMPLES).map(way => ({
    label: way.labels.join(' · ') || 'Example',
    text: way.isReachable ? textOf(message, Object.fromEntries(way.values), preferences) : ''
  }))
}

function sampleNamed (name: string): unknown {
  if (/count|total|^n$|^num/i.test(name)) return SAMPLE.count
  return /^(?:(?:first|last|full|user|display)_?)?name$|^(?:user|author|who)$/i.test(name) ? SAMPLE.person : `‹${name}›`
}

function sampleFor (element: MessageFormatElement): Value[] {
  if ('pluralType' in element) return [[element.value, SAMPLE.count + element.offset]]
  if (!('style' in element)) return []
  if (!isNumberElement(element)) return [[element.value, SAMPLE.date]]
  const isShare = /percent|%/.test(JSON.stringify(element.style))
  return [[element.value, isShare ? SAMPLE.share : SAMPLE.number]]
}

/** Choices side by side are shown one at a time, so that the samples add up and do not multiply. */
function waysThrough (elements: readonly MessageFormatElement[], from: Way, language: Language): Way[] {
  const choices = elements.filter(element => 'options' in element)
  if (choices.length === 0) return [from]
  return choices.flatMap(choice => Object.entries(choice.options).flatMap(([selector, branch]) => {
    const { label, value } = valueChoosing(selector, choice, language)
    const way: Way = {
      labels: [...from.labels, `${choice.value}: ${label}`],
      values: [...from.values, [choice.value, value]],
      isReachable: from.isReachable && value !== undefined
    }
    return waysThrough(branch.value, way, language)
  }))
}

function valueChoosing (
  selector: string,
  choice: PluralElement | SelectElement,
  language: Language
): { label: string, value?: string | number } {
  if (!('pluralType' in choice)) return { label: selector, value: selector }
  if (selector.startsWith('=')) return { label: selector, value: Number(selector.slice(1)) }

  const { options, offset, pluralType } = choice
  const categories = CATEGORIES.filter(one => one === selector || (selector === 'other' && !(one in options)))
  const unclaimed = (counts: number[]): number[] =>
    counts.map(count => count + offset).filter(count => !(`=${count}` in options)).sort((low, high) => low - high)
  const counts = unclaimed(categories.flatMap(category => countsOf(category, language, pluralType === 'ordinal')))
  if (counts.length > 0) {
    return { label: `${selector} (${describeCounts(counts, RUNS_SHOWN)})`, value: exampleAmong(counts, offset) }
  }

  const isRare = (count: number): boolean => pluralType !== 'ordinal' && categories.includes(language.categoryOf(count))
  const [rare] = unclaimed(RARE_COUNTS.filter(isRare))
  return { label: `${selector} (${rare ?? 'no number chooses it'})`, value: rare }
}

/** `[2, 3, 4, 7, 22, 23]` gives `2–4, 7, 22–23`. The counts must be in ascending order. */
export function describeCounts (counts: number[], runsShown = 5): string {
  if (counts.length === 0) return 'no whole number'
  const present = new Set(counts)
  const starts = counts.filter(count => !present.has(count - 1))
  const ends = counts.filter(count => !present.has(count + 1))
  const runs = starts.map((start, position) => describeRun(start, ends[position] as number))
  const shown = runs.slice(0, runsShown)
  if (runs.length > runsShown) shown.push('…')
  return shown.join(', ')
}

function describeRun (start: number, end: number): string {
  return start === end ? String(start) : `${start}–${end}`
}

/** A count that shows a form better than "0 files" does, if there is one. */
export function exampleAmong (counts: readonly number[], above = 0): number | undefined {
  return counts.find(count => count > above) ?? counts[0]
}
