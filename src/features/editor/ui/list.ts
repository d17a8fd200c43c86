import type { Coverage, Row, PhraseList } from '../protocol.js'
import { fetchCoverage, fetchPhraseList } from './api.js'
import { editPhrase } from './dialog.js'
import { button, element, languageAttributes, phraseNodes, statusLabel } from './dom.js'

const ROWS_AT_ONCE = 300

function headerRow ({ locale, originalLocale }: PhraseList): HTMLElement {
  return element('div', { class: 'row soft' },
    element('span', {}, 'Key'),
    element('span', {}, originalLocale.name),
    element('span', { dir: locale.dir, class: 'phrase' }, locale.name))
}

function rowCells (row: Row, { locale, originalLocale }: PhraseList): HTMLElement[] {
  const isUntranslated = row.text === ''
  const translation = isUntranslated ? [statusLabel(row)] : phraseNodes(row.text)
  return [
    element('span', { class: 'key' }, row.key),
    element('span', { class: 'phrase soft', ...languageAttributes(originalLocale) }, ...phraseNodes(row.original)),
    element('span', { class: 'phrase', ...languageAttributes(locale) }, ...translation)
  ]
}

/** The editor's own page: every key of a locale. */
export function showList (root: ShadowRoot): void {
  const locales = element('nav', { 'aria-label': 'Locales' })
  const search = element('input', {
    type: 'search',
    class: 'grow',
    placeholder: 'Search keys and text',
    'aria-label': 'Search'
  })
  const missingOnly = element('input', { type: 'checkbox' })
  const summary = element('span', { class: 'soft', role: 'status' })
  const table = element('div')
  const filters = element('div', { class: 'bar' }, search, element('label', {}, missingOnly, ' Missing only'), summary)
  root.append(element('div', { class: 'list' }, locales, element('main', {}, filters, table)))
  let shownList: PhraseList | undefined
  let limit = ROWS_AT_ONCE

  function localeButton ({ tag, name, translated, total }: Coverage): HTMLElement {
    const isShown = tag === shownList?.locale.tag
    const title = element('div', { class: 'bar' },
      element('span', { class: 'grow' }, element('bdi', {}, name)),
      element('span', { class: 'soft' }, tag))
    return button({ 'aria-current': String(isShown) }, () => { location.hash = tag },
      title,
      element('progress', { value: String(translated), max: String(total) }),
      element('span', { class: 'soft' }, `${translated} of ${total} translated`))
  }

  function rowButton (list: PhraseList, row: Row): HTMLElement {
    return button({ class: 'row', 'data-key': row.key }, () => { void edit(list, row) }, ...rowCells(row, list))
  }

  function passesFilters ({ key, text, original, status }: Row): boolean {
    if (missingOnly.checked && status === 'translated') return false
    const wanted = search.value.toLowerCase()
    return [key, text, original].some(field => field.toLowerCase().includes(wanted))
  }

  function showRows (): void {
    const list = shownList
    if (!list) return
    const rows = list.rows.filter(passesFilters)
    summary.textContent = `${rows.length} of ${list.rows.length} phrases`
    const rowButtons = rows.slice(0, limit).map(row => rowButton(list, row))
    table.replaceChildren(headerRow(list), ...rowButtons)
    if (rows.length > limit) table.append(button({}, showMore, 'Show more'))
  }

  function showMore (): void {
    limit += ROWS_AT_ONCE
    showRows()
  }

  async function edit (list: PhraseList, row: Row): Promise<void> {
    await editPhrase(root, list, [row])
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
      // The user has chosen another locale meanwhile.
      if (hash !== location.hash) return
      shownList = loaded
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
