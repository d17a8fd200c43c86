// A textarea cannot hold markup, so only characters can keep `%{count}` whole in right-to-left text. They are in
// what is shown, never in the text: each edit of the one is carried over to the other. A translator's own marks stay.
import type { Span } from '../../syntax-spans.js'

const JOINER = '\u2060'
const NO_BREAK_SPACE = '\u00A0'
/** A left-to-right isolate. The joiners tell it from one that the translator wrote. */
const OPENING = `\u2066${JOINER}`
const CLOSING = `${JOINER}\u2069`
const ISOLATED = new RegExp(`${OPENING}(.*?)${CLOSING}`, 'g')
/** A line may break after these. */
const PUNCTUATION = /[\p{P}\p{Z}%$+<=>|]/u

export interface TextAndCaret {
  readonly text: string
  readonly caret: number
}

export interface Places {
  readonly start: number
  readonly end: number
}

export type Direction = 'backward' | 'forward'

export class ShownText {
  readonly text: string
  readonly shown: string
  /** For each position in the text, and for its end, the place in what is shown. */
  readonly #places: number[] = []
  /** For each unit of the text, where it stands itself, after the hidden characters that lead it. */
  readonly #ownPlaces: number[] = []

  constructor (text: string, isolated: readonly Span[]) {
    // A textarea would drop a carriage return anyway.
    const units = text.split('').map(unit => unit === '\r' ? '' : unit)
    const starts = new Set(isolated.map(({ start }) => start))
    for (const { start, end } of isolated) {
      for (let position = start; position < end; position++) units[position] = unbreakable(units[position] as string)
      units[end - 1] = units[end - 1]?.replace(JOINER, '') as string + CLOSING
    }
    let shown = ''
    for (const [position, unit] of units.entries()) {
      this.#places.push(shown.length)
      if (starts.has(position)) shown += OPENING
      this.#ownPlaces.push(shown.length)
      shown += unit
    }
    this.#places.push(shown.length)
    this.text = text
    this.shown = shown
  }

  placeOf (position: number): number {
    return this.#places[position] as number
  }

  positionAt (place: number): number {
    return this.#ownPlaces.findLastIndex(own => own < place) + 1
  }

  /** The position one whole letter on. */
  step (position: number, direction: Direction): number {
    const letters = new Intl.Segmenter().segment(this.text)
    const letter = letters.containing(direction === 'forward' ? position : position - 1)
    if (!letter) return position
    return direction === 'forward' ? letter.index + letter.segment.length : letter.index
  }

  /**
   * The text after the user has turned what was shown into `field`. Without the selection that was `replaced`, a mark
   * that is pasted beside a hidden one could pass for it.
   */
  afterEdit (field: TextAndCaret, deleting: Direction, replaced?: Places): TextAndCaret {
    const { shown, text } = this
    const { before, after } = commonEnds(shown, field.text, replaced)
    const inserted = withoutIsolates(field.text.slice(before, field.text.length - after))
    let start = this.positionAt(before)
    let end = this.positionAt(shown.length - after)

    const deletedOnlyHidden = start === end && inserted === '' && field.text.length < shown.length
    if (deletedOnlyHidden && deleting === 'backward') start = this.step(start, deleting)
    if (deletedOnlyHidden && deleting === 'forward') end = this.step(end, deleting)

    // In a run of equal letters the change is found at the start, while the caret is further on.
    const oldCaret = this.positionAt(shown.length - (field.text.length - field.caret))
    const caret = start + inserted.length + Math.max(0, oldCaret - end)
    return { text: text.slice(0, start) + inserted + text.slice(end), caret }
  }
}

function unbreakable (unit: string): string {
  return PUNCTUATION.test(unit) ? unit.replace(' ', NO_BREAK_SPACE) + JOINER : unit
}

/** How many units two texts share at their start and at their end, outside of what was `replaced` in the first. */
function commonEnds (first: string, second: string, replaced?: Places): { before: number, after: number } {
  const { start, end } = replaced ?? { start: first.length, end: 0 }
  const shortest = Math.min(first.length, second.length)
  let after = 0
  while (after < Math.min(shortest, first.length - end) && first.at(-1 - after) === second.at(-1 - after)) after++
  let before = 0
  while (before < Math.min(shortest - after, start) && first[before] === second[before]) before++
  return { before, after }
}

/** A spelling checker or a drag may put in text that it took from what was shown. */
function withoutIsolates (text: string): string {
  return text.replace(ISOLATED, (_, inside: string) => inside.replaceAll(NO_BREAK_SPACE, ' ').replaceAll(JOINER, ''))
}
