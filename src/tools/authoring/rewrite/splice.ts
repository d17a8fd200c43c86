/** Puts `insert` in place of the text from `start` up to `end`. */
export interface Splice {
  readonly start: number
  readonly end: number
  readonly insert: string
}

export function insertAt (offset: number, insert: string): Splice {
  return { start: offset, end: offset, insert }
}

/** Splices that start at the same offset keep their order. */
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
