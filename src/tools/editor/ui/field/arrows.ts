// Makes the arrow keys in a right-to-left field move the caret in logical (text) order in every browser.
// The field wraps placeholders in invisible direction characters. Firefox moves the caret in visual order, and can loop
// forever around such a placeholder. Chromium stops at each invisible character.
import type { Direction, ShownText } from './shown-text.js'

const DIRECTIONS: Partial<Record<string, Direction>> = { ArrowLeft: 'forward', ArrowRight: 'backward' }

/** A text selection, as two offsets. `anchor` is the fixed end, and `focus` is the end that Shift+Arrow moves. */
export interface SelectionEnds {
  readonly anchor: number
  readonly focus: number
}

/**
 * Returns the selection after a left or right arrow key in right-to-left text. Returns `undefined` for any other key,
 * and for ⌘+Arrow, which the browser handles.
 */
export function getSelectionAfterArrow (
  event: KeyboardEvent,
  view: ShownText,
  { anchor, focus }: SelectionEnds
): SelectionEnds | undefined {
  const direction = DIRECTIONS[event.key]
  if (direction === undefined || event.metaKey) return undefined

  // Ctrl+Arrow moves by words on Windows and Linux, and Alt+Arrow does so on macOS.
  const isByWord = event.ctrlKey || event.altKey
  const next = isByWord ? skipWord(view.text, focus, direction) : view.step(focus, direction)
  if (event.shiftKey) return { anchor, focus: next }
  if (isByWord || anchor === focus) return { anchor: next, focus: next }
  const edge = direction === 'forward' ? Math.max(anchor, focus) : Math.min(anchor, focus)
  return { anchor: edge, focus: edge }
}

function skipWord (text: string, position: number, direction: Direction): number {
  const segments = [...new Intl.Segmenter(undefined, { granularity: 'word' }).segment(text)]
  const words = segments.filter(({ isWordLike }) => isWordLike)
  if (direction === 'backward') return words.findLast(({ index }) => index < position)?.index ?? 0
  return words.map(({ index, segment }) => index + segment.length).find(end => end > position) ?? text.length
}
