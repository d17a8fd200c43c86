/** Gives the line of an offset. A check may ask for every key of a large file, so the text is scanned once. */
export function lineFinder (text: string): (offset: number) => number {
  let breaks: number[] | undefined
  return offset => {
    breaks ??= Array.from(text.matchAll(/\r\n?|\n/g), match => match.index)
    let [low, high] = [0, breaks.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if ((breaks[middle] as number) < offset) low = middle + 1
      else high = middle
    }
    return low + 1
  }
}
