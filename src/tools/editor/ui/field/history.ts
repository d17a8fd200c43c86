import type { TextAndCaret } from './shown-text.js'

export type HistoryMove = 'undo' | 'redo'

/**
 * The undo and redo history of a text field. The browser's own history cannot be used, because it is cleared whenever a
 * script sets the field's value.
 */
export class UndoHistory {
  readonly #stacks: Record<HistoryMove, TextAndCaret[]> = { undo: [], redo: [] }
  #isInWord = false

  /**
   * Saves the state before an edit as an undo step. Consecutive typed letters share a step, so a word is undone at
   * once.
   */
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

export function getHistoryMove (event: KeyboardEvent): HistoryMove | undefined {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return undefined
  // Fall back to the physical key (`event.code`) on non-Latin keyboard layouts. On an Arabic layout, for example,
  // `event.key` is not "z" for Ctrl+Z.
  const letter = /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : event.code.replace('Key', '')
  if (letter === 'Z') return event.shiftKey ? 'redo' : 'undo'
  return letter === 'Y' ? 'redo' : undefined
}
