import type { PageData, PhraseList, Saved, Use } from '../../protocol.js'
import { fetchPhraseList } from '../api.js'
import { editPhrases } from '../dialog/controller.js'
import { addStyles } from '../dom.js'
import { MARK_STYLES } from '../styles/page.js'
import { marksAimedAt } from './aim.js'
import { Badge } from './badge.js'
import { findPhrase, type Found } from './find-phrase.js'
import { findMarks, type Mark } from './marks.js'
import { PageUses } from './page-uses.js'

const SCAN_DELAY_MS = 50
const INTERACTIVE = 'a[href], button, input, select, textarea, summary, option, [tabindex], [contenteditable]'
/** The locale of a use made while the app had none. There is no catalog to edit then. */
const NO_LOCALE = ''

interface Highlight extends Found {
  readonly owner: HTMLElement
  readonly locale: string
}

function hasModifier (event: MouseEvent | KeyboardEvent): boolean {
  return event.ctrlKey || event.metaKey
}

/** Makes the translated text of the app's page editable. */
export function editInPage (root: ShadowRoot, { page, uses: fromServer }: PageData): void {
  const uses = new PageUses(fromServer)
  const phraseLists = new Map<string, Promise<PhraseList>>()
  const madeFocusable = new WeakSet<EventTarget>()
  const badge = new Badge()
  let marked: HTMLElement[] = []
  let timer: ReturnType<typeof setTimeout> | undefined

  const currentMarks = (): Mark[] => findMarks(uses.all.filter(use => use.locale !== NO_LOCALE))
  const report = (error: unknown): void => { badge.report(error) }

  function phraseListOf (locale: string): Promise<PhraseList> {
    const list = phraseLists.get(locale) ?? fetchPhraseList(locale).catch((error: unknown) => {
      // So that the next click tries again.
      phraseLists.delete(locale)
      throw error
    })
    phraseLists.set(locale, list)
    return list
  }

  async function highlightOf ({ owner, uses: [use] }: Mark): Promise<Highlight> {
    // An option cannot show an outline.
    const outlined = owner.closest('select') ?? owner
    return { owner: outlined, locale: use.locale, ...findPhrase(use, await phraseListOf(use.locale)) }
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
    for (const { owner, status } of highlights) {
      // Among an element's phrases, an untranslated one decides its outline.
      if (status !== 'translated' || !owner.dataset.polylingual) owner.dataset.polylingual = status
      makeFocusable(owner)
    }
    const untranslated = highlights.filter(({ needsTranslation }) => needsTranslation)
    badge.show(new Set(untranslated.map(({ phraseKey }) => phraseKey)).size, highlights.at(-1)?.locale)
  }

  function scheduleHighlight (): void {
    timer ??= setTimeout(() => {
      timer = undefined
      highlight().catch(report)
    }, SCAN_DELAY_MS)
  }

  function onSaved (saved: Saved): void {
    phraseLists.clear()
    uses.update(saved).then(scheduleHighlight, report)
  }

  async function edit (marks: Mark[]): Promise<void> {
    const candidates = marks.flatMap(mark => mark.uses)
    const { locale } = candidates[0] as Use
    const list = await phraseListOf(locale)
    const found = candidates.filter(use => use.locale === locale).map(use => findPhrase(use, list))
    const keys = [...new Set(found.map(({ phraseKey }) => phraseKey))]
    await editPhrases(root, { locale, keys, rowKey: found[0]?.rowKey, page, onSaved })
    // A draft may have been discarded.
    scheduleHighlight()
  }

  /** Keeps an event that is aimed at a phrase from the page, and gives its marks. */
  function intercept (event: MouseEvent | KeyboardEvent): Mark[] {
    const marks = event.target === root.host ? [] : marksAimedAt(event, currentMarks())
    if (marks.length === 0) return []
    event.preventDefault()
    event.stopImmediatePropagation()
    return marks
  }

  function open (event: MouseEvent | KeyboardEvent): void {
    const marks = intercept(event)
    if (marks.length > 0) edit(marks).catch(report)
  }

  function showArmed (event: MouseEvent | KeyboardEvent): void {
    document.documentElement.toggleAttribute('data-polylingual-armed', hasModifier(event))
  }

  // In the capture phase, before a link or the app's own listener acts.
  addEventListener('click', event => { if (badge.isPicking || hasModifier(event)) open(event) }, true)
  // Menus and `<select>` open on the press.
  for (const type of ['pointerdown', 'mousedown'] as const) {
    addEventListener(type, event => { if (badge.isPicking || hasModifier(event)) intercept(event) }, true)
  }
  addEventListener('keydown', event => {
    if (event.key === 'Enter' && (hasModifier(event) || madeFocusable.has(event.target as EventTarget))) open(event)
  }, true)
  for (const type of ['keydown', 'keyup', 'pointermove'] as const) addEventListener(type, showArmed, true)
  const pageChanges = new MutationObserver(scheduleHighlight)
  pageChanges.observe(document.documentElement, { subtree: true, childList: true, characterData: true })

  addStyles(document, MARK_STYLES)
  root.append(badge.element)
  scheduleHighlight()
}
