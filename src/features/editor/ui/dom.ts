type Child = Node | string | false | undefined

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

export function button (attributes: Record<string, string>, onClick: () => void, ...children: Child[]): HTMLButtonElement {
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
  return text.split(/(%\{[^{}]*\}|\{\{[^{}]*\}\}|\{\w+(?:, *(?:number|date|time)[^{}]*)?\}|\|{4})/).map((run, position) => position % 2 === 0 ? run : element('code', { dir: 'ltr' }, run))
}
