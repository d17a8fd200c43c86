import type { PhraseSummary } from '../protocol.js'

/** `false` and `undefined` are left out, so that a child can be written as `condition && node`. */
type Child = Node | string | false | undefined

const STATUS_LABELS = {
  translated: 'Translated',
  inherited: 'From its parent locale',
  borrowed: 'Uses a fallback',
  missing: 'Missing',
  uncounted: 'No original'
}

/** Text goes in as text nodes, never as markup. */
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

/** A constructed sheet needs no `unsafe-inline` in the page's Content-Security-Policy. */
export function addStyles (root: Document | ShadowRoot, css: string): void {
  const sheet = new CSSStyleSheet()
  sheet.replaceSync(css)
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet]
}

export function statusLabel (status: PhraseSummary['status']): HTMLElement {
  return element('span', { class: `status ${status}` }, STATUS_LABELS[status])
}
