import type { LocaleCoverage } from '../../protocol.js'
import { fetchCoverage, fetchPhraseList } from '../api.js'
import { editPhrases } from '../dialog/controller.js'
import { button, element } from '../dom.js'
import { PhraseListTable } from './table.js'
import { UnsavedDraftsBar } from './unsaved.js'

/**
 * How long to wait after a save before reloading the list. After "Save and next", the dialog is fetching the next
 * phrase, and the delay lets the server answer that request first.
 */
const RELOAD_DELAY_MS = 600

function renderLocaleButton ({ tag, name, translated, total }: LocaleCoverage, isShown: boolean): HTMLElement {
  const title = element('div', { class: 'bar' },
    element('span', { class: 'grow' }, element('bdi', {}, name)),
    element('span', { class: 'soft' }, tag))
  return button({ 'aria-current': String(isShown) }, () => { location.hash = tag },
    title,
    element('progress', { value: String(translated), max: String(total) }),
    element('span', { class: 'soft' }, `${translated} of ${total} translated`))
}

function getKnownTags (): string[] {
  return (document.body.dataset.locales ?? '').split(' ')
}

/** Returns the locale to list: the one in the URL hash (`#it`), or else the user's locale, or else the first locale. */
function getChosenTag (): string {
  const { locale = '' } = document.body.dataset
  const tags = getKnownTags()
  return [location.hash.slice(1), locale].find(tag => tags.includes(tag)) ?? tags[0] as string
}

/** Renders the editor's list page, which shows all phrases of one locale and a sidebar for switching locales. */
export function showList (root: ShadowRoot): void {
  const locales = element('nav', { 'aria-label': 'Locales' })
  const failure = element('p', { class: 'error', role: 'alert' })
  const open = (locale: string, key: string, rowKey?: string): void => { edit(locale, key, rowKey).catch(report) }
  const table = new PhraseListTable(open)
  const unsaved = new UnsavedDraftsBar(open)
  const head = element('header', {}, table.filters.element, unsaved.element, failure)
  root.append(element('div', { class: 'list' }, locales, element('main', {}, head, table.element)))
  // Number the loads, so that the responses to an outdated load can be ignored.
  let latestLoad = 0
  let reloadTimer: ReturnType<typeof setTimeout> | undefined
  let tagInView: string | undefined

  function report (error: unknown): void {
    failure.textContent = (error as Error).message
  }

  async function edit (locale: string, key: string, rowKey?: string): Promise<void> {
    // "Save and next" moves through the list on screen, so offer it only if the phrase belongs to that list's locale. A
    // phrase that was opened from the "Not saved" bar can belong to another locale.
    const getNextKey = locale === getChosenTag() ? (shownKey: string) => table.getNextKey(shownKey) : undefined
    const lastKey = await editPhrases(root, { locale, keys: [key], rowKey, getNextKey, onSaved: reloadSoon })
    if (lastKey === undefined) return
    table.focusNear(lastKey)
    // Reload the list even if the user cancelled, because the dialog may have revealed that the file changed on disk.
    reload()
  }

  function showLocales (coverage: readonly LocaleCoverage[], tag: string): void {
    const hadFocus = locales.matches(':focus-within')
    const buttons = coverage.map(locale => renderLocaleButton(locale, locale.tag === tag))
    locales.replaceChildren(element('h1', {}, 'Translations'), ...buttons)
    const current = locales.querySelector<HTMLElement>('[aria-current="true"]')
    if (hadFocus) current?.focus()
    if (tag !== tagInView) current?.scrollIntoView({ block: 'nearest', inline: 'nearest' })
    tagInView = tag
  }

  async function load (): Promise<void> {
    const loadNumber = ++latestLoad
    const tag = getChosenTag()
    failure.replaceChildren()
    // Show the phrases first, and only then fetch each locale's translation progress. The progress request is slower,
    // because the server must read every locale for it.
    try {
      const list = await fetchPhraseList(tag)
      if (loadNumber === latestLoad) table.show(list)
    } catch (error) {
      report(error)
    }
    if (loadNumber !== latestLoad) return
    const coverage = await fetchCoverage()
    if (loadNumber !== latestLoad) return
    document.body.dataset.locales = coverage.map(locale => locale.tag).join(' ')
    showLocales(coverage, tag)
  }

  function reloadSoon (): void {
    clearTimeout(reloadTimer)
    reloadTimer = setTimeout(reload, RELOAD_DELAY_MS)
  }

  function reload (): void {
    clearTimeout(reloadTimer)
    unsaved.refresh(getKnownTags())
    load().catch(report)
  }

  addEventListener('hashchange', reload)
  reload()
}
