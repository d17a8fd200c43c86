import { escapeRegExp } from '../../../message/escape.js'
import type { Use } from '../protocol.js'

/** A place on the page that shows what a translation gave. */
export interface Mark {
  readonly owner: HTMLElement
  /** The calls that gave this very text, the likeliest first. */
  readonly uses: readonly [Use, ...Use[]]
  /** A stretch of text, or the name of an attribute. */
  readonly place: Range | string
}

const ATTRIBUTES = ['placeholder', 'title', 'alt', 'aria-label']
const WORD_CHARACTER = /[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}\p{Script=Arabic}\p{Script=Hebrew}\d]/u

function fragmentOf (html: string): DocumentFragment {
  const template = document.createElement('template')
  template.innerHTML = html
  return template.content
}

function shownText ({ method, text }: Use): string {
  return (method === 'html' ? fragmentOf(text).textContent : text).trim()
}

/** The page's text as one string, since a phrase may span several nodes. */
function readPage (): { text: string, nodes: Text[], starts: number[] } {
  const page = { text: '', nodes: [] as Text[], starts: [] as number[] }
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT)
  while (walker.nextNode()) {
    const node = walker.currentNode as Text
    if (node.parentElement?.closest('script, style, textarea, noscript')) continue
    page.nodes.push(node)
    page.starts.push(page.text.length)
    page.text += node.data
  }
  return page
}

/** Finds the texts of `uses`, longest first, so that "Save" does not claim a part of "Save all". */
export function findMarks (uses: readonly Use[]): Mark[] {
  const byText = new Map<string, Use[]>()
  for (const use of uses) {
    const text = shownText(use)
    if (text !== '') byText.set(text, [...byText.get(text) ?? [], use])
  }
  const { text: pageText, nodes, starts } = readPage()
  const edges = new Set(starts)
  const claimed = new Uint8Array(pageText.length)
  const splitsWord = (at: number): boolean => !edges.has(at) && WORD_CHARACTER.test(pageText.charAt(at - 1)) && WORD_CHARACTER.test(pageText.charAt(at))
  const marks: Mark[] = []

  for (const [text, candidates] of [...byText].sort(([first], [second]) => second.length - first.length)) {
    const pattern = new RegExp(escapeRegExp(text).replace(/\s+/g, '\\s+'), 'g')
    let occurrence = 0
    for (const { index: start, 0: { length } } of pageText.matchAll(pattern)) {
      const end = start + length
      if (splitsWord(start) || splitsWord(end) || claimed.subarray(start, end).includes(1)) continue
      claimed.fill(1, start, end)
      const range = document.createRange()
      const [first, last] = [starts.findLastIndex(at => at <= start), starts.findLastIndex(at => at < end)]
      range.setStart(nodes[first] as Text, start - (starts[first] as number))
      range.setEnd(nodes[last] as Text, end - (starts[last] as number))
      const holder = range.commonAncestorContainer
      // Templates mostly translate in the order of the page.
      const likeliest = candidates[Math.min(occurrence++, candidates.length - 1)] as Use
      marks.push({ owner: (holder instanceof Text ? holder.parentElement : holder) as HTMLElement, uses: [likeliest, ...candidates], place: range })
    }
  }

  for (const owner of document.body.querySelectorAll<HTMLElement>(ATTRIBUTES.map(name => `[${name}]`).join() + ', input')) {
    for (const name of owner.matches('input[type="submit"], input[type="button"], input[type="reset"]') ? ['value', ...ATTRIBUTES] : ATTRIBUTES) {
      const candidates = byText.get(owner.getAttribute(name)?.trim() ?? '')
      if (candidates) marks.push({ owner, uses: candidates as [Use], place: name })
    }
  }
  return marks
}

export function textAt ({ owner, place }: Mark): string | null {
  return typeof place === 'string' ? owner.getAttribute(place) : place.commonAncestorContainer.textContent
}

/** Puts a use's new text where its old one stands. */
export function rewrite ({ owner, place, uses: [use] }: Mark): void {
  if (typeof place === 'string') {
    owner.setAttribute(place, shownText(use))
  } else if (use.method !== 'html' && place.startContainer === place.endContainer) {
    // The node stays, as a framework may hold on to it.
    (place.startContainer as Text).replaceData(place.startOffset, place.endOffset - place.startOffset, shownText(use))
  } else {
    if (owner.textContent.trim() === place.toString() && place.startContainer !== place.endContainer) place.selectNodeContents(owner)
    place.deleteContents()
    place.insertNode(use.method === 'html' ? fragmentOf(use.text) : new Text(use.text))
  }
}
