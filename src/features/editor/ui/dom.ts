import type { LocaleInfo } from '../../../message/types/register.js'
import type { Row } from '../protocol.js'

/** `false` and `undefined` are left out, so that a child can be written as `condition && node`. */
type Child = Node | string | false | undefined

const STATUS_LABELS = { translated: 'Translated', borrowed: 'Uses a fallback', missing: 'Missing' }
/** `%{name}`, `{{name}}`, `{name}`, `{price, number}` or `||||`. */
const PHRASE_SYNTAX = /(%\{[^{}]*\}|\{\{[^{}]*\}\}|\{\w+(?:, *(?:number|date|time)[^{}]*)?\}|\|{4})/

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
  onClick: () => void,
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

/** A phrase with its placeholders isolated, so that right-to-left text does not scatter their braces. */
export function phraseNodes (text: string): Child[] {
  // Splitting on a capturing group puts the matches at the odd positions.
  const runs = text.split(PHRASE_SYNTAX)
  return runs.map((run, position) => position % 2 === 0 ? run : element('code', { dir: 'ltr' }, run))
}

export function languageAttributes ({ tag, dir }: LocaleInfo): Record<string, string> {
  return { lang: tag, dir }
}

export function statusLabel ({ status }: Row): HTMLElement {
  return element('span', { class: `status ${status}` }, STATUS_LABELS[status])
}
