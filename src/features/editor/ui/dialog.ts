import type { Preview, Row, Saved, PhraseList } from '../protocol.js'
import { fetchPreview, savePhrase } from './api.js'
import { button, element, phraseNodes } from './dom.js'

const PREVIEW_DELAY_MS = 150
const STATUS_LABELS = { translated: 'Translated', borrowed: 'Uses a fallback', missing: 'Missing' }

export function statusLabel ({ status }: Row): HTMLElement {
  return element('span', { class: `status ${status}` }, STATUS_LABELS[status])
}

/** Edits one of `rows`, starting with the first. Resolves when it closes, with the server's answer if it saved. */
export function editPhrase (root: ShadowRoot, sheet: PhraseList, rows: readonly [Row, ...Row[]], page?: string): Promise<Saved | undefined> {
  const dialog = element('dialog', { 'aria-label': 'Edit translation' })
  let saved: Saved | undefined

  function show (row: Row): void {
    const { form, field } = createForm(sheet, row, page, answer => {
      saved = answer
      dialog.close()
    })
    if (rows.length > 1) {
      form.prepend(element('div', { class: 'bar' }, ...rows.map(other =>
        button({ class: 'chip', 'aria-pressed': String(other === row) }, () => { show(other) }, other.key))))
    }
    dialog.replaceChildren(form)
    if (!dialog.open) dialog.showModal()
    field.focus()
  }

  // On the press, not the click: a selection dragged out of the field ends as a click outside.
  dialog.addEventListener('mousedown', event => { if (event.target === dialog) dialog.close() })
  // The page's own shortcuts must not see what is typed here.
  for (const type of ['keydown', 'keyup', 'keypress']) dialog.addEventListener(type, event => { event.stopPropagation() })
  root.append(dialog)
  show(rows[0])
  return new Promise(resolve => {
    dialog.addEventListener('close', () => {
      dialog.remove()
      resolve(saved)
    })
  })
}

function createForm ({ locale, originalLocale }: PhraseList, row: Row, page: string | undefined, finish: (saved?: Saved) => void): { form: HTMLFormElement, field: HTMLTextAreaElement } {
  const field = element('textarea', { lang: locale.tag, dir: locale.dir })
  field.value = row.text
  field.readOnly = row.readOnly !== undefined
  const messages = element('ul', { role: 'alert' })
  const forms = element('table', { 'aria-label': 'Plural forms' })
  const save = element('button', { class: 'primary' }, 'Save')
  save.disabled = field.readOnly
  // Only the answer to the latest request may be shown.
  let latest = 0
  let timer: ReturnType<typeof setTimeout> | undefined

  function showProblems (problems: Preview['problems']): void {
    messages.replaceChildren(...problems.map(({ message, blocks }) => element('li', { class: blocks ? 'error' : 'warning' }, message)))
  }

  async function preview (): Promise<void> {
    const request = ++latest
    const answer = await fetchPreview({ locale: locale.tag, key: row.key, text: field.value }).catch(() => undefined)
    if (!answer || request !== latest) return
    showProblems(answer.problems)
    forms.replaceChildren(...answer.forms.map(({ text, counts }) => element('tr', {},
      element('td', { class: 'soft' }, `For ${counts}`),
      element('td', { class: 'phrase', lang: locale.tag, dir: locale.dir }, text))))
  }

  async function submit (): Promise<void> {
    clearTimeout(timer)
    latest++
    save.disabled = true
    try {
      finish(await savePhrase({ locale: locale.tag, key: row.key, text: field.value, previous: row.text, page }))
    } catch (error) {
      showProblems([{ message: (error as Error).message, blocks: true }])
      save.disabled = false
    }
  }

  const variables = row.variables.map(name => {
    // As the original spells it, whatever the syntax.
    const written = row.original.match(/%\{[^{}]*\}|\{\{[^{}]*\}\}|\{[^{},]+\}/g)?.find(found => found.split(/[^\p{L}\d_]+/u).includes(name)) ?? name
    return button({ class: 'chip', title: 'Insert' }, () => {
      if (!field.readOnly) field.setRangeText(written, field.selectionStart, field.selectionEnd, 'end')
      field.focus()
      void preview()
    }, written)
  })

  const form = element('form', {},
    element('div', { class: 'bar' }, element('strong', { class: 'key grow' }, row.key), statusLabel(row)),
    locale.tag !== originalLocale.tag && row.original !== '' && element('div', {},
      element('div', { class: 'soft' }, originalLocale.name),
      element('div', { class: 'original phrase', lang: originalLocale.tag, dir: originalLocale.dir }, ...phraseNodes(row.original))),
    element('label', {}, element('bdi', { class: 'soft' }, locale.name), field),
    variables.length > 0 && element('div', { class: 'bar' }, element('span', { class: 'soft' }, 'Variables'), ...variables),
    forms,
    row.readOnly !== undefined && element('div', { class: 'warning' }, row.readOnly),
    messages,
    element('div', { class: 'bar' },
      element('span', { class: 'soft grow' }, 'Enter saves · Shift+Enter adds a line · Esc cancels'),
      button({}, () => { finish() }, 'Cancel'),
      save))

  form.addEventListener('submit', event => {
    event.preventDefault()
    if (!save.disabled) void submit()
  })
  field.addEventListener('keydown', event => {
    // An input method uses Enter to confirm a word.
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return
    event.preventDefault()
    form.requestSubmit()
  })
  field.addEventListener('input', () => {
    clearTimeout(timer)
    timer = setTimeout(() => { void preview() }, PREVIEW_DELAY_MS)
  })
  void preview()
  return { form, field }
}
