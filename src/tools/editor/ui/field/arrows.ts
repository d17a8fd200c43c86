// Firefox moves the caret by what is on the screen, and can circle for ever around a placeholder in right-to-left text.
// Chromium stops at each hidden character. So there the arrows follow the order of the text, in every browser.
import type { Direction, ShownText } from './shown-text.js'

const DIRECTIONS: Partial<Record<string, Direction>> = { ArrowLeft: 'forward', ArrowRight: 'backward' }

/** A selection, as positions in the text. `focus` is the end that moves. */
export interface Ends {
  readonly anchor: number
  readonly focus: number
}

/** Where a key takes the selection in right-to-left text. Nothing for a key that is left to the browser. */
export function selectionAfter (event: KeyboardEvent, view: ShownText, { anchor, focus }: Ends): Ends | undefined {
  const direction = DIRECTIONS[event.key]
  if (direction === undefined || event.metaKey) return undefined

  // On a Mac it is Alt that moves by words.
  const isByWord = event.ctrlKey || event.altKey
  const next = isByWord ? pastWord(view.text, focus, direction) : view.step(focus, direction)
  if (event.shiftKey) return { anchor, focus: next }
  if (isByWord || anchor === focus) return { anchor: next, focus: next }
  const edge = direction === 'forward' ? Math.max(anchor, focus) : Math.min(anchor, focus)
  return { anchor: edge, focus: edge }
}

function pastWord (text: string, position: number, direction: Direction): number {
  const segments = [...new Intl.Segmenter(undefined, { granularity: 'word' }).segment(text)]
  const words = segments.filter(({ isWordLike }) => isWordLike)
  if (direction === 'backward') return words.findLast(({ index }) => index < position)?.index ?? 0
  return words.map(({ index, segment }) => index + segment.length).find(end => end > position) ?? text.length
}
