import type { PageData, PhraseList, Row, Use } from '../protocol.js'
import { editorUrl, fetchPhraseList } from './api.js'
import { editPhrase } from './dialog.js'
import { addStyles, element } from './dom.js'
import { findMarks, type Mark } from './marks.js'
import { PageUses } from './page-uses.js'
import { MARK_STYLES } from './styles.js'

const SCAN_DELAY_MS = 50
const INTERACTIVE = 'a[href], button, input, select, textarea, summary, option, [tabindex], [contenteditable]'
/** The locale of a use made while the app had none. There is no catalog to edit then. */
const NO_LOCALE = ''

interface Highlight {
  readonly owner: HTMLElement
  readonly locale: string
  readonly row: Row
}

/** The row of the plural form that a use's count selects, or without a count the row that is no form. */
function shownRow ({ count, locale }: Use, rows: Row[]): Row | undefined {
  if (count === undefined) return rows.find(row => !row.form)
  const categories = [new Intl.PluralRules([locale, 'en']).select(count), 'other']
  if (count === 0) categories.unshift('zero')
  for (const category of categories) {
    const match = rows.find(row => row.form?.category === category)
    if (match) return match
  }
  return undefined
}

/** The rows behind a use, starting with the one that it showed. */
function rowsOf (use: Use, list: PhraseList): [Row, ...Row[]] {
  const { key } = use
  const rows = list.rows.filter(row => row.key === key || row.form?.base === key)
  const shown = shownRow(use, rows) ?? rows.at(-1)
  if (!shown) return [{ key, text: '', original: '', variables: [], status: 'missing' }]
  return [shown, ...rows.filter(row => row !== shown)]
}

function isUnderPointer (mark: Mark, { clientX, clientY }: MouseEvent): boolean {
  if (mark.kind === 'attribute') return false
  const boxes = [...mark.range.getClientRects()]
  return boxes.some(box => box.left <= clientX && clientX <= box.right && box.top <= clientY && clientY <= box.bottom)
}

/** The marks under the pointer, or else those of the event's target and of the control around it. */
function marksAimedAt (event: MouseEvent | KeyboardEvent, marks: Mark[]): Mark[] {
  if (event instanceof MouseEvent) {
    const underPointer = marks.filter(mark => isUnderPointer(mark, event))
    if (underPointer.length > 0) return underPointer
  }
  const target = event.target as Element
  const control = target.closest('a[href], button, select')
  return marks.filter(({ owner }) => owner === target || control?.contains(owner))
}

function badgeText (highlights: Highlight[]): string {
  const modifier = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl'
  const hint = `${modifier}-click text to edit`
  const untranslated = highlights.filter(({ row }) => row.status !== 'translated')
  const keyCount = new Set(untranslated.map(({ row }) => row.key)).size
  return keyCount > 0 ? `${hint} · ${keyCount} untranslated` : hint
}

function hasModifier (event: MouseEvent | KeyboardEvent): boolean {
  return event.ctrlKey || event.metaKey
}

/** Makes the translated text of the app's page editable. */
export function editInPage (root: ShadowRoot, { page, uses: fromServer }: PageData): void {
  const uses = new PageUses(fromServer)
  const phraseLists = new Map<string, Promise<PhraseList>>()
  const madeFocusable = new WeakSet<EventTarget>()
  const note = element('span')
  const link = element('a', { href: editorUrl }, 'All phrases')
  let marked: HTMLElement[] = []
  let timer: ReturnType<typeof setTimeout> | undefined

  const currentMarks = (): Mark[] => findMarks(uses.all.filter(use => use.locale !== NO_LOCALE))

  function report (error: unknown): void {
    note.replaceChildren(element('span', { class: 'error' }, (error as Error).message))
  }

  function phraseListOf (locale: string): Promise<PhraseList> {
    const list = phraseLists.get(locale) ?? fetchPhraseList(locale)
    phraseLists.set(locale, list)
    return list
  }

  async function highlightOf ({ owner, uses: [use] }: Mark): Promise<Highlight> {
    const [row] = rowsOf(use, await phraseListOf(use.locale))
    return { owner, locale: use.locale, row }
  }

  function makeFocusable (owner: HTMLElement): void {
    if (owner.matches(INTERACTIVE) || owner.closest('a[href], button')) return
    owner.tabIndex = 0
    madeFocusable.add(owner)
  }

  async function highlight (): Promise<void> {
    const highlights = await Promise.all(currentMarks().map(highlightOf))
    for (const owner of marked) delete owner.dataset.polylingual
    marked = highlights.map(({ owner }) => owner)
    for (const { owner, locale, row } of highlights) {
      // Among an element's phrases, an untranslated one decides its outline.
      if (row.status !== 'translated' || !owner.dataset.polylingual) owner.dataset.polylingual = row.status
      link.hash = locale
      makeFocusable(owner)
    }
    note.textContent = badgeText(highlights)
  }

  function scheduleHighlight (): void {
    timer ??= setTimeout(() => {
      timer = undefined
      highlight().catch(report)
    }, SCAN_DELAY_MS)
  }

  async function edit (marks: Mark[]): Promise<void> {
    const candidates = marks.flatMap(mark => mark.uses)
    const { locale } = candidates[0] as Use
    // The file may have changed since the list was fetched.
    phraseLists.clear()
    const list = await phraseListOf(locale)
    const rows = candidates.filter(use => use.locale === locale).flatMap(use => rowsOf(use, list))
    const rowsByKey = new Map(rows.map(row => [row.key, row]))
    const saved = await editPhrase(root, list, [...rowsByKey.values()] as [Row], page)
    if (!saved) return
    phraseLists.clear()
    await uses.update(saved)
    scheduleHighlight()
  }

  function open (event: MouseEvent | KeyboardEvent): void {
    if (event.target === root.host) return
    const marks = marksAimedAt(event, currentMarks())
    if (marks.length === 0) return
    event.preventDefault()
    event.stopImmediatePropagation()
    edit(marks).catch(report)
  }

  function showArmed (event: MouseEvent | KeyboardEvent): void {
    document.documentElement.toggleAttribute('data-polylingual-armed', hasModifier(event))
  }

  // In the capture phase, before a link or the app's own listener acts.
  addEventListener('click', event => { if (hasModifier(event)) open(event) }, true)
  addEventListener('keydown', event => {
    if (event.key === 'Enter' && (hasModifier(event) || madeFocusable.has(event.target as EventTarget))) open(event)
  }, true)
  for (const type of ['keydown', 'keyup', 'mousemove'] as const) addEventListener(type, showArmed, true)
  const pageChanges = new MutationObserver(scheduleHighlight)
  pageChanges.observe(document.documentElement, { subtree: true, childList: true, characterData: true })

  addStyles(document, MARK_STYLES)
  root.append(element('div', { class: 'badge' }, note, ' · ', link))
  scheduleHighlight()
}
