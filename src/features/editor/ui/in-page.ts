import type { Row, PhraseList, Use } from '../protocol.js'
import { editorUrl, fetchPhraseList } from './api.js'
import { editPhrase } from './dialog.js'
import { addStyles, element } from './dom.js'
import { findMarks, type Mark } from './marks.js'
import { PageUses } from './page-uses.js'
import { MARK_STYLES } from './styles.js'

const SCAN_DELAY_MS = 50
const INTERACTIVE = 'a[href], button, input, select, textarea, summary, option, [tabindex], [contenteditable]'

/** The rows behind a use, starting with the one that it showed. */
function rowsOf ({ key, count, locale }: Use, { rows }: PhraseList): [Row, ...Row[]] {
  const own = rows.filter(row => row.key === key || row.form?.base === key)
  const categories = count === undefined ? [undefined] : [...count === 0 ? ['zero'] : [], new Intl.PluralRules([locale, 'en']).select(count), 'other']
  const shown = categories.map(category => own.find(row => row.form?.category === category)).find(Boolean) ?? own.at(-1)
  return shown ? [shown, ...own.filter(row => row !== shown)] : [{ key, text: '', original: '', variables: [], status: 'missing' }]
}

function isUnder ({ place }: Mark, { clientX, clientY }: MouseEvent): boolean {
  return typeof place !== 'string' && [...place.getClientRects()].some(box => box.left <= clientX && clientX <= box.right && box.top <= clientY && clientY <= box.bottom)
}

/** Makes the translated text of the app's page editable. */
export function editInPage (root: ShadowRoot, { page, uses: fromServer }: { page: string, uses: Use[] }): void {
  const uses = new PageUses(fromServer)
  const sheets = new Map<string, Promise<PhraseList>>()
  const madeFocusable = new WeakSet<EventTarget>()
  const note = element('span')
  const link = element('a', { href: editorUrl }, 'All phrases')
  let marked: HTMLElement[] = []
  let timer: ReturnType<typeof setTimeout> | undefined

  const currentMarks = (): Mark[] => findMarks(uses.all.filter(use => use.locale !== ''))
  const report = (error: unknown): void => { note.replaceChildren(element('span', { class: 'error' }, (error as Error).message)) }

  function sheetOf (locale: string): Promise<PhraseList> {
    if (!sheets.has(locale)) sheets.set(locale, fetchPhraseList(locale))
    return sheets.get(locale) as Promise<PhraseList>
  }

  async function highlight (): Promise<void> {
    const marks = await Promise.all(currentMarks().map(async ({ owner, uses: [use] }) => ({ owner, use, row: rowsOf(use, await sheetOf(use.locale))[0] })))
    for (const owner of marked) delete owner.dataset.polylingual
    marked = marks.map(({ owner }) => owner)
    for (const { owner, row, use } of marks) {
      if (row.status !== 'translated' || !owner.dataset.polylingual) owner.dataset.polylingual = row.status
      link.hash = use.locale
      if (!owner.matches(INTERACTIVE) && !owner.closest('a[href], button')) {
        owner.tabIndex = 0
        madeFocusable.add(owner)
      }
    }
    const untranslated = new Set(marks.filter(({ row }) => row.status !== 'translated').map(({ row }) => row.key)).size
    note.textContent = `${navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl'}-click text to edit${untranslated > 0 ? ` · ${untranslated} untranslated` : ''}`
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
    // From the file as it is now.
    sheets.clear()
    const sheet = await sheetOf(locale)
    const rows = new Map(candidates.filter(use => use.locale === locale).flatMap(use => rowsOf(use, sheet)).map(row => [row.key, row]))
    const saved = await editPhrase(root, sheet, [...rows.values()] as [Row], page)
    if (!saved) return
    sheets.clear()
    await uses.update(saved)
    scheduleHighlight()
  }

  function open (event: MouseEvent | KeyboardEvent): void {
    const target = event.target as Element
    if (target === root.host) return
    const all = currentMarks()
    const under = event instanceof MouseEvent ? all.filter(mark => isUnder(mark, event)) : []
    const control = target.closest('a[href], button, select')
    const marks = under.length > 0 ? under : all.filter(({ owner }) => owner === target || control?.contains(owner))
    if (marks.length === 0) return
    event.preventDefault()
    event.stopImmediatePropagation()
    edit(marks).catch(report)
  }

  const hasModifier = (event: MouseEvent | KeyboardEvent): boolean => event.ctrlKey || event.metaKey
  // In the capture phase, before a link or the app's own listener acts.
  addEventListener('click', event => { if (hasModifier(event)) open(event) }, true)
  addEventListener('keydown', event => {
    if (event.key === 'Enter' && (hasModifier(event) || madeFocusable.has(event.target as EventTarget))) open(event)
  }, true)
  for (const type of ['keydown', 'keyup', 'mousemove'] as const) {
    addEventListener(type, event => document.documentElement.toggleAttribute('data-polylingual-armed', hasModifier(event)), true)
  }
  new MutationObserver(scheduleHighlight).observe(document.documentElement, { subtree: true, childList: true, characterData: true })

  addStyles(document, MARK_STYLES)
  root.append(element('div', { class: 'badge' }, note, ' · ', link))
  scheduleHighlight()
}
