import type { Coverage } from '../../protocol.js'
import { fetchCoverage, fetchPhraseList } from '../api.js'
import { editPhrases } from '../dialog/controller.js'
import { button, element } from '../dom.js'
import { PhraseTable } from './table.js'
import { Unsaved } from './unsaved.js'

/** After a save, so that the server first gives the next phrase. */
const RELOAD_DELAY_MS = 600

function localeButton ({ tag, name, translated, total }: Coverage, isShown: boolean): HTMLElement {
  const title = element('div', { class: 'bar' },
    element('span', { class: 'grow' }, element('bdi', {}, name)),
    element('span', { class: 'soft' }, tag))
  return button({ 'aria-current': String(isShown) }, () => { location.hash = tag },
    title,
    element('progress', { value: String(translated), max: String(total) }),
    element('span', { class: 'soft' }, `${translated} of ${total} translated`))
}

function knownTags (): string[] {
  return (document.body.dataset.locales ?? '').split(' ')
}

/** The locale in the address, or else the user's. */
function chosenTag (): string {
  const { locale = '' } = document.body.dataset
  const tags = knownTags()
  return [location.hash.slice(1), locale].find(tag => tags.includes(tag)) ?? tags[0] as string
}

/** The editor's own page: every phrase of a locale. */
export function showList (root: ShadowRoot): void {
  const locales = element('nav', { 'aria-label': 'Locales' })
  const failure = element('p', { class: 'error', role: 'alert' })
  const open = (locale: string, key: string, rowKey?: string): void => { edit(locale, key, rowKey).catch(report) }
  const table = new PhraseTable(open)
  const unsaved = new Unsaved(open)
  const head = element('header', {}, table.filters.element, unsaved.element, failure)
  root.append(element('div', { class: 'list' }, locales, element('main', {}, head, table.element)))
  // Only the answers to the latest request may be shown.
  let latestLoad = 0
  let reloadTimer: ReturnType<typeof setTimeout> | undefined
  let tagInView: string | undefined

  function report (error: unknown): void {
    failure.textContent = (error as Error).message
  }

  async function edit (locale: string, key: string, rowKey?: string): Promise<void> {
    // An unsaved text may be of another locale than the table's.
    const nextAfter = locale === chosenTag() ? (shownKey: string) => table.nextAfter(shownKey) : undefined
    const lastKey = await editPhrases(root, { locale, keys: [key], rowKey, nextAfter, onSaved: reloadSoon })
    if (lastKey === undefined) return
    table.focusNear(lastKey)
    // Also after a cancel, which may follow a conflict with the file.
    reload()
  }

  function showLocales (coverage: readonly Coverage[], tag: string): void {
    const hadFocus = locales.matches(':focus-within')
    const buttons = coverage.map(locale => localeButton(locale, locale.tag === tag))
    locales.replaceChildren(element('h1', {}, 'Translations'), ...buttons)
    const current = locales.querySelector<HTMLElement>('[aria-current="true"]')
    if (hadFocus) current?.focus()
    if (tag !== tagInView) current?.scrollIntoView({ block: 'nearest', inline: 'nearest' })
    tagInView = tag
  }

  async function load (): Promise<void> {
    const turn = ++latestLoad
    const tag = chosenTag()
    failure.replaceChildren()
    // The phrases first, since the coverage has every locale to read.
    try {
      const list = await fetchPhraseList(tag)
      if (turn === latestLoad) table.show(list)
    } catch (error) {
      report(error)
    }
    if (turn !== latestLoad) return
    const coverage = await fetchCoverage()
    if (turn !== latestLoad) return
    document.body.dataset.locales = coverage.map(locale => locale.tag).join(' ')
    showLocales(coverage, tag)
  }

  function reloadSoon (): void {
    clearTimeout(reloadTimer)
    reloadTimer = setTimeout(reload, RELOAD_DELAY_MS)
  }

  function reload (): void {
    clearTimeout(reloadTimer)
    unsaved.refresh(knownTags())
    load().catch(report)
  }

  addEventListener('hashchange', reload)
  reload()
}
