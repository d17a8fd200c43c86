import type { PhraseList, Row, Saved } from '../protocol.js'
import { button, element } from './dom.js'
import { createPhraseForm } from './phrase-form.js'

/** Edits one of `rows`, starting with the first. Resolves when it closes, with the server's answer if it saved. */
export function editPhrase (
  root: ShadowRoot,
  list: PhraseList,
  rows: readonly [Row, ...Row[]],
  page?: string
): Promise<Saved | undefined> {
  const dialog = element('dialog', { 'aria-label': 'Edit translation' })
  let saved: Saved | undefined

  function finish (answer?: Saved): void {
    saved = answer
    dialog.close()
  }

  function rowChooser (shown: Row): HTMLElement {
    const chips = rows.map(row => {
      const attributes = { class: 'chip', 'aria-pressed': String(row === shown) }
      return button(attributes, () => { show(row) }, row.key)
    })
    return element('div', { class: 'bar' }, ...chips)
  }

  function show (row: Row): void {
    const { form, field } = createPhraseForm(list, row, page, finish)
    if (rows.length > 1) form.prepend(rowChooser(row))
    dialog.replaceChildren(form)
    if (!dialog.open) dialog.showModal()
    field.focus()
  }

  // On the press, not the click: a selection dragged out of the field ends as a click outside.
  dialog.addEventListener('mousedown', event => { if (event.target === dialog) dialog.close() })
  // The page's own shortcuts must not see what is typed here.
  for (const type of ['keydown', 'keyup', 'keypress']) {
    dialog.addEventListener(type, event => { event.stopPropagation() })
  }
  root.append(dialog)
  show(rows[0])
  return new Promise(resolve => {
    dialog.addEventListener('close', () => {
      dialog.remove()
      resolve(saved)
    })
  })
}
