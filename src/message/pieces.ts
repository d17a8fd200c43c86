import type { Message, Piece } from './message.js'
import { stringify } from './values.js'

/** `show` turns each of the caller's values into text. */
export function joinPieces (pieces: Piece[], show: (value: unknown) => string): string {
  let text = ''
  for (const piece of pieces) {
    if (typeof piece === 'string') text += piece
    else if ('value' in piece) text += show(piece.value)
    else text += [piece.wrap([joinPieces(piece.children, show)])].flat().map(stringify).join('')
  }
  return text
}

/** Runs of the phrase's text, with the values between them untouched. */
export function toParts (pieces: Piece[]): unknown[] {
  const parts: unknown[] = []
  let text = ''
  for (const piece of pieces) {
    if (typeof piece === 'string') {
      text += piece
      continue
    }
    if (text !== '') parts.push(text)
    text = ''
    parts.push('value' in piece ? piece.value : piece.wrap(toParts(piece.children)))
  }
  return text === '' ? parts : [...parts, text]
}

export function messageOfPieces (variables: readonly string[], pieces: Message['pieces']): Message {
  return { variables, pieces, text: (values, zone) => joinPieces(pieces(values, zone), stringify) }
}
