// Finds the results of the recorded translation calls in the DOM, and replaces them after a save.
import type { RecordedCall } from '../../protocol.js'
import { PageText } from './page-text.js'

type MatchingCalls = [RecordedCall, ...RecordedCall[]]

interface MatchBase {
  readonly owner: HTMLElement
  /**
   * The translation calls that returned exactly this text. The call that most likely produced this match comes first.
   */
  readonly calls: Readonly<MatchingCalls>
}

interface TextMatch extends MatchBase {
  readonly kind: 'text'
  readonly range: Range
}

interface AttributeMatch extends MatchBase {
  readonly kind: 'attribute'
  readonly attribute: string
}

/** A text range or attribute on the page whose content equals the result of a translation call. */
export type DomMatch = TextMatch | AttributeMatch

const ATTRIBUTES = ['placeholder', 'title', 'alt', 'aria-label']
const ATTRIBUTE_OWNERS = [...ATTRIBUTES.map(name => `[${name}]`), 'input'].join()
const LABELLED_BY_VALUE = 'input[type="submit"], input[type="button"], input[type="reset"]'

function parseHtml (html: string): DocumentFragment {
  const template = document.createElement('template')
  template.innerHTML = html
  return template.content
}

function getVisibleText ({ method, text }: RecordedCall): string {
  return (method === 'html' ? parseHtml(text).textContent : text).trim()
}

export function findDomMatches (calls: readonly RecordedCall[]): DomMatch[] {
  const callsByText = new Map<string, MatchingCalls>()
  for (const call of calls) {
    const text = getVisibleText(call)
    if (text === '') continue
    const sameText = callsByText.get(text)
    if (sameText) sameText.push(call)
    else callsByText.set(text, [call])
  }
  return [...findTextMatches(callsByText), ...findAttributeMatches(callsByText)]
}

function findTextMatches (callsByText: Map<string, MatchingCalls>): TextMatch[] {
  const pageText = new PageText()
  const found: TextMatch[] = []
  // Search for longer texts first, so that "Save" does not match the first word of "Save all".
  const longestFirst = [...callsByText].sort(([first], [second]) => second.length - first.length)
  for (const [text, candidates] of longestFirst) {
    for (const [occurrence, range] of pageText.claim(text).entries()) {
      // Different keys can have the same text, such as "Save". Assume that the first "Save" on the page came from the
      // first call that returned it, the second from the second call, and so on. Templates usually translate in that
      // order.
      const likeliest = candidates[Math.min(occurrence, candidates.length - 1)] as RecordedCall
      found.push({ kind: 'text', owner: findEnclosingElement(range), calls: [likeliest, ...candidates], range })
    }
  }
  return found
}

function findEnclosingElement (range: Range): HTMLElement {
  const holder = range.commonAncestorContainer
  return (holder instanceof Text ? holder.parentElement : holder) as HTMLElement
}

function findAttributeMatches (callsByText: Map<string, MatchingCalls>): AttributeMatch[] {
  const found: AttributeMatch[] = []
  for (const owner of document.body.querySelectorAll<HTMLElement>(ATTRIBUTE_OWNERS)) {
    const attributes = owner.matches(LABELLED_BY_VALUE) ? ['value', ...ATTRIBUTES] : ATTRIBUTES
    for (const attribute of attributes) {
      const text = owner.getAttribute(attribute)?.trim() ?? ''
      const calls = callsByText.get(text)
      if (calls) found.push({ kind: 'attribute', owner, calls, attribute })
    }
  }
  return found
}

export function readMatchText (match: DomMatch): string | null {
  if (match.kind === 'attribute') return match.owner.getAttribute(match.attribute)
  return match.range.commonAncestorContainer.textContent
}

/** Replaces the matched text or attribute in the DOM with the current text of its translation call. */
export function replaceMatchText (match: DomMatch): void {
  const { owner, calls: [call] } = match
  if (match.kind === 'attribute') {
    owner.setAttribute(match.attribute, getVisibleText(call))
    return
  }

  const { range } = match
  const isInOneNode = range.startContainer === range.endContainer
  if (isInOneNode && call.method !== 'html') {
    // Edit the text node instead of replacing it, because a framework such as React may hold a reference to the node.
    const node = range.startContainer as Text
    node.replaceData(range.startOffset, range.endOffset - range.startOffset, getVisibleText(call))
    return
  }

  // If a phrase contains HTML tags and is the only content of its element, replace all of the element's content.
  // Deleting only the text of `<b>Hi</b> <i>you</i>` would leave an empty `<b>` and `<i>` behind.
  const fillsOwner = owner.textContent.trim() === range.toString()
  if (fillsOwner && !isInOneNode) range.selectNodeContents(owner)
  range.deleteContents()
  range.insertNode(call.method === 'html' ? parseHtml(call.text) : new Text(call.text))
}
