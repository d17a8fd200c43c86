import type { PhraseSummary } from '../protocol.js'

/** A child of a DOM element. `false` and `undefined` are skipped, so a child can be written as `condition && node`. */
type Child = Node | string | false | undefined

const STATUS_LABELS = {
  translated: 'Translated',
  inherited: 'From its parent locale',
  borrowed: 'Uses a fallback',
  missing: 'Missing',
  uncounted: 'No original'
}

/** Creates a DOM element. String children become text nodes and are never parsed as HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap> (
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag)
  for (const [name, value] of Object.entries(attributes)) created.setAttribute(name, value)
  created.append(...children.filter(child => child !== false && child !== undefined))
  return created
}

export function button (
  attributes: Record<string, string>,
  onClick: (event: MouseEvent) => void,
  ...children: Child[]
): HTMLButtonElement {
  const created = element('button', { type: 'button', ...attributes }, ...children)
  created.addEventListener('click', onClick)
  return created
}

/**
 * Adds CSS as a constructed stylesheet. Unlike a `<style>` element, this works without `unsafe-inline` in the page's
 * Content-Security-Policy.
 */
export function addStyles (root: Document | ShadowRoot, css: string): void {
  const stylesheet = new CSSStyleSheet()
  stylesheet.replaceSync(css)
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, stylesheet]
}

export function renderStatusLabel (status: PhraseSummary['status']): HTMLElement {
  return element('span', { class: `status ${status}` }, STATUS_LABELS[status])
}
