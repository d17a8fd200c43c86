import { escapeRegExp } from '../../../../message/escape.js'

/** Matches a digit, or a letter of a script that separates words with spaces. It is used to detect word boundaries. */
const WORD_CHARACTER = /[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}\p{Script=Arabic}\p{Script=Hebrew}\d]/u

interface PlacedNode {
  readonly node: Text
  /** The offset at which this node's text starts in the concatenated text of the page. */
  readonly start: number
}

/** Concatenates all text nodes of the page into one searchable string, because a phrase may span several nodes. */
export class PageText {
  readonly #text: string = ''
  readonly #nodes: PlacedNode[] = []
  readonly #nodeStarts = new Set<number>()
  /**
   * One flag for each character of the page's text. It is set to 1 once a search has matched that character. Later
   * searches skip flagged characters, so matches never overlap.
   */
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

  /**
   * Returns a DOM range for each occurrence of `text` as whole words, ignoring differences in whitespace. The matched
   * characters are reserved, so later calls do not match them again.
   */
  claim (text: string): Range[] {
    const pattern = new RegExp(escapeRegExp(text).replace(/\s+/g, '\\s+'), 'g')
    const ranges: Range[] = []
    for (const match of this.#text.matchAll(pattern)) {
      const start = match.index
      const end = start + match[0].length
      if (this.#isInsideWord(start) || this.#isInsideWord(end)) continue
      if (this.#claimed.subarray(start, end).includes(1)) continue
      this.#claimed.fill(1, start, end)
      ranges.push(this.#createRange(start, end))
    }
    return ranges
  }

  #isInsideWord (offset: number): boolean {
    if (this.#nodeStarts.has(offset)) return false
    return WORD_CHARACTER.test(this.#text.charAt(offset - 1)) && WORD_CHARACTER.test(this.#text.charAt(offset))
  }

  #createRange (start: number, end: number): Range {
    const first = this.#nodes.findLast(placed => placed.start <= start) as PlacedNode
    const last = this.#nodes.findLast(placed => placed.start < end) as PlacedNode
    const range = document.createRange()
    range.setStart(first.node, start - first.start)
    range.setEnd(last.node, end - last.start)
    return range
  }
}
