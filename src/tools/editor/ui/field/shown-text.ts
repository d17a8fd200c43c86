// Keeps placeholders such as `%{count}` readable in a right-to-left textarea. A textarea cannot contain markup, so each
// placeholder is wrapped in invisible Unicode direction characters. These appear only in the textarea's value (the
// "shown" text), never in the text that is saved. Direction marks that the translator types are kept.
import type { SyntaxSpan } from '../../syntax-spans.js'

const JOINER = '\u2060'
const NO_BREAK_SPACE = '\u00A0'
/**
 * The invisible characters that the editor puts before and after a placeholder. U+2066 starts a left-to-right section,
 * and U+2069 ends it. Each is paired with a word joiner (U+2060), so that the editor can tell its own characters from a
 * U+2066 or U+2069 that the translator typed.
 */
const OPENING = `\u2066${JOINER}`
const CLOSING = `${JOINER}\u2069`
const ISOLATED = new RegExp(`${OPENING}(.*?)${CLOSING}`, 'g')
/**
 * Matches the characters after which a browser may wrap a line. To keep a placeholder on one line, the editor adds an
 * invisible word joiner after each such character in the placeholder.
 */
const PUNCTUATION = /[\p{P}\p{Z}%$+<=>|]/u

export interface TextAndCaret {
  readonly text: string
  readonly caret: number
}

export interface ShownRange {
  readonly start: number
  readonly end: number
}

export type Direction = 'backward' | 'forward'

/**
 * Holds two versions of a phrase, and converts offsets between them. `text` is the version that gets saved. `shown` is
 * the version in the textarea, which can have invisible direction characters around each placeholder.
 */
export class ShownText {
  readonly text: string
  readonly shown: string
  /** Maps each offset in `text`, including the end, to the matching caret offset in `shown`. */
  readonly #caretOffsets: number[] = []
  /**
   * Maps the index of each character (UTF-16 code unit) in `text` to the index of the same character in `shown`.
   *
   * `#caretOffsets` has the same numbers, except at the start of a placeholder. There, `shown` has the two invisible
   * `OPENING` characters. The caret goes before them, but the placeholder's first character comes after them.
   */
  readonly #unitOffsets: number[] = []

  constructor (text: string, isolated: readonly SyntaxSpan[]) {
    // Leave carriage returns out of the shown text, because a textarea would remove them and shift the offsets.
    const units = text.split('').map(unit => unit === '\r' ? '' : unit)
    const starts = new Set(isolated.map(({ start }) => start))
    for (const { start, end } of isolated) {
      for (let position = start; position < end; position++) {
        units[position] = preventLineBreak(units[position] as string)
      }
      units[end - 1] = units[end - 1]?.replace(JOINER, '') as string + CLOSING
    }
    let shown = ''
    for (const [position, unit] of units.entries()) {
      this.#caretOffsets.push(shown.length)
      if (starts.has(position)) shown += OPENING
      this.#unitOffsets.push(shown.length)
      shown += unit
    }
    this.#caretOffsets.push(shown.length)
    this.text = text
    this.shown = shown
  }

  toShownOffset (position: number): number {
    return this.#caretOffsets[position] as number
  }

  toTextOffset (shownOffset: number): number {
    return this.#unitOffsets.findLastIndex(offset => offset < shownOffset) + 1
  }

  /** Returns the offset in `text` that is one grapheme (user-perceived character) before or after `position`. */
  step (position: number, direction: Direction): number {
    const letters = new Intl.Segmenter().segment(this.text)
    const letter = letters.containing(direction === 'forward' ? position : position - 1)
    if (!letter) return position
    return direction === 'forward' ? letter.index + letter.segment.length : letter.index
  }

  /**
   * Applies the user's latest edit in the textarea to the phrase, and returns the phrase's new text and caret. It finds
   * the edit by comparing the textarea's old value with its new value, `field.text`.
   *
   * For a paste, pass the range that was pasted over as `replaced`. The comparison alone can go wrong there: if the
   * pasted text starts or ends with an invisible character, it can be mistaken for one that the editor added.
   */
  readEdit (field: TextAndCaret, deleting: Direction, replaced?: ShownRange): TextAndCaret {
    const { shown, text } = this
    const { before, after } = measureCommonEnds(shown, field.text, replaced)
    const inserted = removeIsolates(field.text.slice(before, field.text.length - after))
    let start = this.toTextOffset(before)
    let end = this.toTextOffset(shown.length - after)

    const deletedOnlyHidden = start === end && inserted === '' && field.text.length < shown.length
    if (deletedOnlyHidden && deleting === 'backward') start = this.step(start, deleting)
    if (deletedOnlyHidden && deleting === 'forward') end = this.step(end, deleting)

    // Compute the new caret from the textarea's own caret, because comparing the old and new values can misplace an
    // edit. For example, if the user types at the end of "aa", the comparison finds an "a" inserted at the start.
    const oldCaret = this.toTextOffset(shown.length - (field.text.length - field.caret))
    const caret = start + inserted.length + Math.max(0, oldCaret - end)
    return { text: text.slice(0, start) + inserted + text.slice(end), caret }
  }
}

function preventLineBreak (unit: string): string {
  return PUNCTUATION.test(unit) ? unit.replace(' ', NO_BREAK_SPACE) + JOINER : unit
}

/**
 * Measures the common prefix (`before`) and the common suffix (`after`) of two texts. For `cart` and `cost`, both have
 * length 1. `replaced` is a range of `first` that is known to have been overwritten, so neither the prefix nor the
 * suffix extends into it.
 */
function measureCommonEnds (first: string, second: string, replaced?: ShownRange): { before: number, after: number } {
  const { start, end } = replaced ?? { start: first.length, end: 0 }
  const shortest = Math.min(first.length, second.length)
  let after = 0
  while (after < Math.min(shortest, first.length - end) && first.at(-1 - after) === second.at(-1 - after)) after++
  let before = 0
  while (before < Math.min(shortest - after, start) && first[before] === second[before]) before++
  return { before, after }
}

/**
 * Removes the editor's invisible characters from inserted text. A spell checker or a drag and drop may insert text that
 * was copied from the textarea's value, including those characters.
 */
function removeIsolates (text: string): string {
  return text.replace(ISOLATED, (_, inside: string) => inside.replaceAll(NO_BREAK_SPACE, ' ').replaceAll(JOINER, ''))
}
