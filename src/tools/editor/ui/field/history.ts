import type { TextAndCaret } from './shown-text.js'

export type HistoryMove = 'undo' | 'redo'

/** Undo and redo. The browser forgets its own whenever a script sets the field's value. */
export class History {
  readonly #stacks: Record<HistoryMove, TextAndCaret[]> = { undo: [], redo: [] }
  #isInWord = false

  /** Notes the state before a change. The letters of one word are undone together. */
  record (before: TextAndCaret, isLetter: boolean): void {
    if (!isLetter || !this.#isInWord) this.#stacks.undo.push(before)
    this.#isInWord = isLetter
    this.#stacks.redo = []
  }

  move (move: HistoryMove, current: TextAndCaret): TextAndCaret {
    const state = this.#stacks[move].pop()
    if (state) this.#stacks[move === 'undo' ? 'redo' : 'undo'].push(current)
    this.#isInWord = false
    return state ?? current
  }
}

export function historyMoveOf (event: KeyboardEvent): HistoryMove | undefined {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return undefined
  // On an Arabic keyboard the Z key gives another letter.
  const letter = /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : event.code.replace('Key', '')
  if (letter === 'Z') return event.shiftKey ? 'redo' : 'undo'
  return letter === 'Y' ? 'redo' : undefined
}
