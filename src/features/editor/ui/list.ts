import type { Coverage, Row, PhraseList } from '../protocol.js'
import { fetchCoverage, fetchPhraseList } from './api.js'
import { editPhrase, statusLabel } from './dialog.js'
import { button, element, phraseNodes } from './dom.js'

const ROWS_AT_ONCE = 300

/** The editor's own page: every key of a locale. */
export function showList (root: ShadowRoot): void {
  const locales = element('nav', { 'aria-label': 'Locales' })
  const search = element('input', { type: 'search', class: 'grow', placeholder: 'Search keys and text', 'aria-label': 'Search' })
  const missingOnly = element('input', { type: 'checkbox' })
  const summary = element('span', { class: 'soft', role: 'status' })
  const table = element('div')
  root.append(element('div', { class: 'list' }, locales, element('main', {},
    element('div', { class: 'bar' }, search, element('label', {}, missingOnly, ' Missing only'), summary),
    table)))
  let sheet: PhraseList | undefined
  let limit = ROWS_AT_ONCE

  function localeButton ({ tag, name, translated, total }: Coverage): HTMLElement {
    return button({ 'aria-current': String(tag === sheet?.locale.tag) }, () => { location.hash = tag },
      element('div', { class: 'bar' }, element('span', { class: 'grow' }, element('bdi', {}, name)), element('span', { class: 'soft' }, tag)),
      element('progress', { value: String(translated), max: String(total) }),
      element('span', { class: 'soft' }, `${translated} of ${total} translated`))
  }

  function rowButton (current: PhraseList, row: Row): HTMLElement {
    const { locale, originalLocale } = current
    return button({ class: 'row', 'data-key': row.key }, () => { void edit(current, row) },
      element('span', { class: 'key' }, row.key),
      element('span', { class: 'phrase soft', lang: originalLocale.tag, dir: originalLocale.dir }, ...phraseNodes(row.original)),
      element('span', { class: 'phrase', lang: locale.tag, dir: locale.dir }, ...row.text === '' ? [statusLabel(row)] : phraseNodes(row.text)))
  }

  function showRows (): void {
    const current = sheet
    if (!current) return
    const wanted = search.value.toLowerCase()
    const rows = current.rows.filter(({ key, text, original, status }) =>
      !(missingOnly.checked && status === 'translated') && [key, text, original].some(field => field.toLowerCase().includes(wanted)))
    summary.textContent = `${rows.length} of ${current.rows.length} phrases`
    table.replaceChildren(
      element('div', { class: 'row soft' }, ...['Key', current.originalLocale.name].map(title => element('span', {}, title)), element('span', { dir: current.locale.dir, class: 'phrase' }, current.locale.name)),
      ...rows.slice(0, limit).map(row => rowButton(current, row)))
    if (rows.length > limit) table.append(button({}, () => { limit += ROWS_AT_ONCE; showRows() }, 'Show more'))
  }

  async function edit (current: PhraseList, row: Row): Promise<void> {
    await editPhrase(root, current, [row])
    // Also after a cancel, which may follow a conflict with the file.
    await load()
    table.querySelector<HTMLElement>(`[data-key="${CSS.escape(row.key)}"]`)?.focus()
  }

  async function load (): Promise<void> {
    const { hash } = location
    try {
      const coverage = await fetchCoverage()
      const chosen = coverage.find(({ tag }) => `#${tag}` === hash) ?? coverage[0]
      const loaded = chosen && await fetchPhraseList(chosen.tag)
      if (hash !== location.hash) return
      sheet = loaded
      locales.replaceChildren(element('h1', {}, 'Translations'), ...coverage.map(localeButton))
      showRows()
    } catch (error) {
      table.replaceChildren(element('p', { class: 'error', role: 'alert' }, (error as Error).message))
    }
  }

  search.addEventListener('input', showRows)
  missingOnly.addEventListener('change', showRows)
  addEventListener('hashchange', () => { void load() })
  void load()
}
