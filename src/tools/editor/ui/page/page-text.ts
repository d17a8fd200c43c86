import { escapeRegExp } from '../../../../message/escape.js'

/** A digit, or a letter of a script that puts spaces between words. */
const WORD_CHARACTER = /[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}\p{Script=Arabic}\p{Script=Hebrew}\d]/u

interface PlacedNode {
  readonly node: Text
  /** Where its text starts in the page's. */
  readonly start: number
}

/** The page's text as one string, since a phrase may span several nodes. */
export class PageText {
  readonly #text: string = ''
  readonly #nodes: PlacedNode[] = []
  readonly #nodeStarts = new Set<number>()
  /** 1 for each character that has been claimed. */
  readonly #claimed: Uint8Array

  constructor () {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT)
    while (walker.nextNode()) {
      const node = walker.currentNode as Text
      if (node.parentElement?.closest('script, style, textarea, noscript')) continue
      const start = this.#text.length
      this.#nodes.push({ node, start })
      this.#nodeStarts.add(start)
      this.#text += node.data
    }
    this.#claimed = new Uint8Array(this.#text.length)
  }

  /** Where `text` stands as whole words, whatever the spacing. Later calls skip what this one finds. */
  claim (text: string): Range[] {
    const pattern = new RegExp(escapeRegExp(text).replace(/\s+/g, '\\s+'), 'g')
    const ranges: Range[] = []
    for (const match of this.#text.matchAll(pattern)) {
      const start = match.index
      const end = start + match[0].length
      if (this.#splitsWord(start) || this.#splitsWord(end)) continue
      if (this.#claimed.subarray(start, end).includes(1)) continue
      this.#claimed.fill(1, start, end)
      ranges.push(this.#rangeOf(start, end))
    }
    return ranges
  }

  #splitsWord (offset: number): boolean {
    if (this.#nodeStarts.has(offset)) return false
    return WORD_CHARACTER.test(this.#text.charAt(offset - 1)) && WORD_CHARACTER.test(this.#text.charAt(offset))
  }

  #rangeOf (start: number, end: number): Range {
    const first = this.#nodes.findLast(placed => placed.start <= start) as PlacedNode
    const last = this.#nodes.findLast(placed => placed.start < end) as PlacedNode
    const range = document.createRange()
    range.setStart(first.node, start - first.start)
    range.setEnd(last.node, end - last.start)
    return range
  }
}
