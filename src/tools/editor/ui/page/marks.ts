import type { Use } from '../../protocol.js'
import { PageText } from './page-text.js'

type Uses = [Use, ...Use[]]

interface MarkBase {
  readonly owner: HTMLElement
  /** The calls that gave this very text, the likeliest first. */
  readonly uses: Readonly<Uses>
}

interface TextMark extends MarkBase {
  readonly kind: 'text'
  readonly range: Range
}

interface AttributeMark extends MarkBase {
  readonly kind: 'attribute'
  readonly attribute: string
}

/** A place on the page that shows what a translation gave. */
export type Mark = TextMark | AttributeMark

const ATTRIBUTES = ['placeholder', 'title', 'alt', 'aria-label']
const ATTRIBUTE_OWNERS = [...ATTRIBUTES.map(name => `[${name}]`), 'input'].join()
const LABELLED_BY_VALUE = 'input[type="submit"], input[type="button"], input[type="reset"]'

function fragmentOf (html: string): DocumentFragment {
  const template = document.createElement('template')
  template.innerHTML = html
  return template.content
}

function shownText ({ method, text }: Use): string {
  return (method === 'html' ? fragmentOf(text).textContent : text).trim()
}

export function findMarks (uses: readonly Use[]): Mark[] {
  const usesByText = new Map<string, Uses>()
  for (const use of uses) {
    const text = shownText(use)
    if (text === '') continue
    const sameText = usesByText.get(text)
    if (sameText) sameText.push(use)
    else usesByText.set(text, [use])
  }
  return [...findTextMarks(usesByText), ...findAttributeMarks(usesByText)]
}

function findTextMarks (usesByText: Map<string, Uses>): TextMark[] {
  const pageText = new PageText()
  const marks: TextMark[] = []
  // So that "Save" does not claim a part of "Save all".
  const longestFirst = [...usesByText].sort(([first], [second]) => second.length - first.length)
  for (const [text, candidates] of longestFirst) {
    for (const [occurrence, range] of pageText.claim(text).entries()) {
      // Templates mostly translate in the order of the page.
      const likeliest = candidates[Math.min(occurrence, candidates.length - 1)] as Use
      marks.push({ kind: 'text', owner: elementAround(range), uses: [likeliest, ...candidates], range })
    }
  }
  return marks
}

function elementAround (range: Range): HTMLElement {
  const holder = range.commonAncestorContainer
  return (holder instanceof Text ? holder.parentElement : holder) as HTMLElement
}

function findAttributeMarks (usesByText: Map<string, Uses>): AttributeMark[] {
  const marks: AttributeMark[] = []
  for (const owner of document.body.querySelectorAll<HTMLElement>(ATTRIBUTE_OWNERS)) {
    const attributes = owner.matches(LABELLED_BY_VALUE) ? ['value', ...ATTRIBUTES] : ATTRIBUTES
    for (const attribute of attributes) {
      const text = owner.getAttribute(attribute)?.trim() ?? ''
      const uses = usesByText.get(text)
      if (uses) marks.push({ kind: 'attribute', owner, uses, attribute })
    }
  }
  return marks
}

export function textAt (mark: Mark): string | null {
  if (mark.kind === 'attribute') return mark.owner.getAttribute(mark.attribute)
  return mark.range.commonAncestorContainer.textContent
}

/** Puts a use's new text where its old one stands. */
export function rewrite (mark: Mark): void {
  const { owner, uses: [use] } = mark
  if (mark.kind === 'attribute') {
    owner.setAttribute(mark.attribute, shownText(use))
    return
  }

  const { range } = mark
  const isInOneNode = range.startContainer === range.endContainer
  if (isInOneNode && use.method !== 'html') {
    // The node stays, as a framework may hold on to it.
    const node = range.startContainer as Text
    node.replaceData(range.startOffset, range.endOffset - range.startOffset, shownText(use))
    return
  }

  // Replacing only the text would leave the old phrase's first and last tags behind, empty.
  const fillsOwner = owner.textContent.trim() === range.toString()
  if (fillsOwner && !isInOneNode) range.selectNodeContents(owner)
  range.deleteContents()
  range.insertNode(use.method === 'html' ? fragmentOf(use.text) : new Text(use.text))
}
