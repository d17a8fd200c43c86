import type { PageData, PhraseList, SaveResponse, RecordedCall } from '../../protocol.js'
import { fetchPhraseList } from '../api.js'
import { editPhrases } from '../dialog/controller.js'
import { addStyles } from '../dom.js'
import { HIGHLIGHT_STYLES } from '../styles/page.js'
import { findTargetedMatches } from './pointer-target.js'
import { Badge } from './badge.js'
import { findPhraseOfCall, type FoundPhrase } from './find-phrase.js'
import { findDomMatches, type DomMatch } from './dom-matches.js'
import { PageCalls } from './page-calls.js'

const SCAN_DELAY_MS = 50
const INTERACTIVE = 'a[href], button, input, select, textarea, summary, option, [tabindex], [contenteditable]'
/** The locale tag of a translation call made while the app had no locales. Such a call has no catalog to edit. */
const NO_LOCALE = ''

interface Highlight extends FoundPhrase {
  readonly owner: HTMLElement
  readonly locale: string
}

function hasModifier (event: MouseEvent | KeyboardEvent): boolean {
  return event.ctrlKey || event.metaKey
}

/** Starts the editor on a page of the app: outlines untranslated text, and opens the edit dialog on Ctrl-click. */
export function editInPage (root: ShadowRoot, { page, uses: fromServer }: PageData): void {
  const calls = new PageCalls(fromServer)
  const phraseLists = new Map<string, Promise<PhraseList>>()
  const madeFocusable = new WeakSet<EventTarget>()
  const badge = new Badge()
  let highlighted: HTMLElement[] = []
  let timer: ReturnType<typeof setTimeout> | undefined

  const findCurrentMatches = (): DomMatch[] => findDomMatches(calls.all.filter(call => call.locale !== NO_LOCALE))
  const report = (error: unknown): void => { badge.report(error) }

  function loadPhraseList (locale: string): Promise<PhraseList> {
    const list = phraseLists.get(locale) ?? fetchPhraseList(locale).catch((error: unknown) => {
      // Remove the failed request from the cache, so that the next click fetches the list again.
      phraseLists.delete(locale)
      throw error
    })
    phraseLists.set(locale, list)
    return list
  }

  async function buildHighlight ({ owner, calls: [call] }: DomMatch): Promise<Highlight> {
    // Browsers do not draw an outline on an `<option>`, so outline its `<select>` instead.
    const outlined = owner.closest('select') ?? owner
    return { owner: outlined, locale: call.locale, ...findPhraseOfCall(call, await loadPhraseList(call.locale)) }
  }

  function makeFocusable (owner: HTMLElement): void {
    if (owner.matches(INTERACTIVE) || owner.closest('a[href], button')) return
    owner.tabIndex = 0
    madeFocusable.add(owner)
  }

  async function highlight (): Promise<void> {
    const highlights = await Promise.all(findCurrentMatches().map(buildHighlight))
    for (const owner of highlighted) delete owner.dataset.polylingual
    highlighted = highlights.map(({ owner }) => owner)
    for (const { owner, status } of highlights) {
      // `data-polylingual` selects the element's outline. An element may contain several phrases, but has only one
      // outline. If any of its phrases is untranslated, the outline must show that. So set `translated` only on an
      // element that has no status yet.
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

  function onSaved (saved: SaveResponse): void {
    phraseLists.clear()
    calls.update(saved).then(scheduleHighlight, report)
  }

  async function edit (domMatches: DomMatch[]): Promise<void> {
    const candidates = domMatches.flatMap(match => match.calls)
    const { locale } = candidates[0] as RecordedCall
    const list = await loadPhraseList(locale)
    const found = candidates.filter(call => call.locale === locale).map(call => findPhraseOfCall(call, list))
    const keys = [...new Set(found.map(({ phraseKey }) => phraseKey))]
    await editPhrases(root, { locale, keys, rowKey: found[0]?.rowKey, page, onSaved })
    // The user may have discarded unsaved text in the dialog. Highlight the page again, which also updates the "not
    // saved" count in the editor's corner toolbar.
    scheduleHighlight()
  }

  /**
   * If the event targets translated text, stops the event from reaching the app and returns the matches for that text.
   * Otherwise, returns `[]` and leaves the event alone.
   */
  function intercept (event: MouseEvent | KeyboardEvent): DomMatch[] {
    const domMatches = event.target === root.host ? [] : findTargetedMatches(event, findCurrentMatches())
    if (domMatches.length === 0) return []
    event.preventDefault()
    event.stopImmediatePropagation()
    return domMatches
  }

  function open (event: MouseEvent | KeyboardEvent): void {
    const domMatches = intercept(event)
    if (domMatches.length > 0) edit(domMatches).catch(report)
  }

  function showModifierState (event: MouseEvent | KeyboardEvent): void {
    document.documentElement.toggleAttribute('data-polylingual-armed', hasModifier(event))
  }

  // Listen in the capture phase, so that the editor handles a click before a link or the app's own listener does.
  addEventListener('click', event => { if (badge.isPicking || hasModifier(event)) open(event) }, true)
  // When the user clicks a text to edit it, keep the mouse-down events from the app as well. Menus and `<select>`
  // elements open on mouse-down, so blocking only the `click` event would be too late.
  for (const type of ['pointerdown', 'mousedown'] as const) {
    addEventListener(type, event => { if (badge.isPicking || hasModifier(event)) intercept(event) }, true)
  }
  addEventListener('keydown', event => {
    if (event.key === 'Enter' && (hasModifier(event) || madeFocusable.has(event.target as EventTarget))) open(event)
  }, true)
  for (const type of ['keydown', 'keyup', 'pointermove'] as const) addEventListener(type, showModifierState, true)
  const pageChanges = new MutationObserver(scheduleHighlight)
  pageChanges.observe(document.documentElement, { subtree: true, childList: true, characterData: true })

  addStyles(document, HIGHLIGHT_STYLES)
  root.append(badge.element)
  scheduleHighlight()
}
