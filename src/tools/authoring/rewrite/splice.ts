/** Describes one text edit: the characters from `start` up to, but not including, `end` are replaced by `insert`. */
export interface Splice {
  readonly start: number
  readonly end: number
  readonly insert: string
}

export function insertAt (offset: number, insert: string): Splice {
  return { start: offset, end: offset, insert }
}

/** Applies text edits whose offsets refer to the original text. Edits at the same offset are applied in list order. */
export function applySplices (text: string, splices: readonly Splice[]): string {
  const inOrder = [...splices].sort((first, second) => first.start - second.start)
  let result = ''
  let position = 0
  for (const { start, end, insert } of inOrder) {
    result += text.slice(position, start) + insert
    position = end
  }
  return result + text.slice(position)
}
