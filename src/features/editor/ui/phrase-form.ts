import type { LocaleInfo } from '../../../message/types/register.js'
import type { Draft, PhraseList, Preview, Row, Saved } from '../protocol.js'
import { fetchPreview, savePhrase } from './api.js'
import { button, element, languageAttributes, phraseNodes, statusLabel } from './dom.js'

const PREVIEW_DELAY_MS = 150
/** `%{name}`, `{{name}}` or `{name}`. */
const PLACEHOLDER = /%\{[^{}]*\}|\{\{[^{}]*\}\}|\{[^{},]+\}/g
const BETWEEN_NAMES = /[^\p{L}\d_]+/u

/** A variable as the original spells it: `name` in `Hi %{name}` gives `%{name}`. */
function placeholderFor (name: string, original: string): string {
  const placeholders = original.match(PLACEHOLDER) ?? []
  return placeholders.find(placeholder => placeholder.split(BETWEEN_NAMES).includes(name)) ?? name
}

function originalBlock (text: string, locale: LocaleInfo): HTMLElement {
  return element('div', {},
    element('div', { class: 'soft' }, locale.name),
    element('div', { class: 'original phrase', ...languageAttributes(locale) }, ...phraseNodes(text)))
}

function pluralFormRow ({ text, counts }: Preview['forms'][number], locale: LocaleInfo): HTMLElement {
  return element('tr', {},
    element('td', { class: 'soft' }, `For ${counts}`),
    element('td', { class: 'phrase', ...languageAttributes(locale) }, text))
}

function problemItem ({ message, blocks }: Preview['problems'][number]): HTMLElement {
  return element('li', { class: blocks ? 'error' : 'warning' }, message)
}

/** `finish` gets the server's answer after a save, and nothing after a cancel. */
export function createPhraseForm (
  { locale, originalLocale }: PhraseList,
  row: Row,
  page: string | undefined,
  finish: (saved?: Saved) => void
): { form: HTMLFormElement, field: HTMLTextAreaElement } {
  const field = element('textarea', languageAttributes(locale))
  field.value = row.text
  field.readOnly = row.readOnly !== undefined
  const messages = element('ul', { role: 'alert' })
  const pluralForms = element('table', { 'aria-label': 'Plural forms' })
  const saveButton = element('button', { class: 'primary' }, 'Save')
  saveButton.disabled = field.readOnly
  // Only the answer to the latest request may be shown.
  let latestRequest = 0
  let previewTimer: ReturnType<typeof setTimeout> | undefined

  const draft = (): Draft => ({ locale: locale.tag, key: row.key, text: field.value })

  function showProblems (problems: Preview['problems']): void {
    messages.replaceChildren(...problems.map(problemItem))
  }

  async function preview (): Promise<void> {
    const request = ++latestRequest
    const answer = await fetchPreview(draft()).catch(() => undefined)
    if (!answer || request !== latestRequest) return
    showProblems(answer.problems)
    pluralForms.replaceChildren(...answer.forms.map(pluralForm => pluralFormRow(pluralForm, locale)))
  }

  async function submit (): Promise<void> {
    clearTimeout(previewTimer)
    latestRequest++
    saveButton.disabled = true
    try {
      const saved = await savePhrase({ ...draft(), previous: row.text, page })
      finish(saved)
    } catch (error) {
      showProblems([{ message: (error as Error).message, blocks: true }])
      saveButton.disabled = false
    }
  }

  function insert (placeholder: string): void {
    if (!field.readOnly) field.setRangeText(placeholder, field.selectionStart, field.selectionEnd, 'end')
    field.focus()
    void preview()
  }

  function variableBar (): HTMLElement {
    const chips = row.variables.map(name => {
      const placeholder = placeholderFor(name, row.original)
      return button({ class: 'chip', title: 'Insert' }, () => { insert(placeholder) }, placeholder)
    })
    return element('div', { class: 'bar' }, element('span', { class: 'soft' }, 'Variables'), ...chips)
  }

  const hasOriginal = locale.tag !== originalLocale.tag && row.original !== ''
  const form = element('form', {},
    element('div', { class: 'bar' }, element('strong', { class: 'key grow' }, row.key), statusLabel(row)),
    hasOriginal && originalBlock(row.original, originalLocale),
    element('label', {}, element('bdi', { class: 'soft' }, locale.name), field),
    row.variables.length > 0 && variableBar(),
    pluralForms,
    row.readOnly !== undefined && element('div', { class: 'warning' }, row.readOnly),
    messages,
    element('div', { class: 'bar' },
      element('span', { class: 'soft grow' }, 'Enter saves · Shift+Enter adds a line · Esc cancels'),
      button({}, () => { finish() }, 'Cancel'),
      saveButton))

  form.addEventListener('submit', event => {
    event.preventDefault()
    if (!saveButton.disabled) void submit()
  })
  field.addEventListener('keydown', event => {
    // An input method uses Enter to confirm a word.
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return
    event.preventDefault()
    form.requestSubmit()
  })
  field.addEventListener('input', () => {
    clearTimeout(previewTimer)
    previewTimer = setTimeout(() => { void preview() }, PREVIEW_DELAY_MS)
  })
  void preview()
  return { form, field }
}
