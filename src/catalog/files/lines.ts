/** Gives the line of an offset. A check may ask for every key of a large file, so the text is scanned once. */
export function lineFinder (text: string): (offset: number) => number {
  const breaks: number[] = []
  const lineEnds = text.matchAll(/\r\n?|\n/g)
  return offset => {
    // Only as far as it is asked, since a file that is refused may have millions of lines.
    while ((breaks.at(-1) ?? -1) < offset) breaks.push(lineEnds.next().value?.index ?? Infinity)
    let [low, high] = [0, breaks.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if ((breaks[middle] as number) < offset) low = middle + 1
      else high = middle
    }
    return low + 1
  }
}
