import type { Message, Piece } from './message.js'
import { catchIfPromise, stringify } from './values.js'

/** `show` turns each of the caller's values into text. */
export function joinPieces (pieces: Piece[], show: (value: unknown) => string): string {
  let text = ''
  for (const piece of pieces) {
    if (typeof piece === 'string') text += piece
    else if ('value' in piece) text += show(piece.value)
    else text += tagText(piece.tag, piece.wrap([joinPieces(piece.children, show)]))
  }
  return text
}

function tagText (tag: string, result: unknown): string {
  if (catchPromises(result)) {
    throw new TypeError(`The function for the tag <${tag}> gave a promise. Await what it needs first, and return text.`)
  }
  return [result].flat().map(stringify).join('')
}

/** A tag's function may give one result or a list of them. */
function catchPromises (result: unknown): boolean {
  return [result].flat().filter(one => catchIfPromise(one)).length > 0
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
    const part = 'value' in piece ? piece.value : piece.wrap(toParts(piece.children))
    // A promise stays a part, for a caller who awaits it.
    if ('wrap' in piece) catchPromises(part)
    parts.push(part)
  }
  return text === '' ? parts : [...parts, text]
}

export function messageOfPieces (variables: readonly string[], pieces: Message['pieces']): Message {
  return { variables, pieces, text: (values, zone) => joinPieces(pieces(values, zone), stringify) }
}
