import type { PhraseDetails, Saved } from '../../protocol.js'
import { fetchPhrase } from '../api.js'
import { button, element } from '../dom.js'
import { Drafts } from './drafts.js'
import { Modal } from './modal.js'
import type { Sheet } from './sheet.js'
import { type Afterwards, saveAskedBy, TypeAhead } from './type-ahead.js'

export interface EditRequest {
  readonly locale: string
  /** The phrases that may be meant, the likeliest first. */
  readonly keys: readonly string[]
  /** The form to start in. */
  readonly rowKey?: string
  readonly page?: string
  /** Adds "Save and next". Gives nothing after the last phrase. */
  readonly nextAfter?: (key: string) => string | undefined
  readonly onSaved: (saved: Saved) => void
}

export const COMMAND_KEY = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl'

let isOpen = false

/** Resolves when the dialog has closed, with the key that it showed last. Gives nothing while another is open. */
export async function editPhrases (root: ShadowRoot, request: EditRequest): Promise<string | undefined> {
  if (isOpen) return undefined
  isOpen = true
  try {
    const phrases = await Promise.all(request.keys.map(key => fetchPhrase(request.locale, key)))
    return await new PhraseDialog(request, phrases).run(root)
  } finally {
    isOpen = false
  }
}

class PhraseDialog {
  readonly #request: EditRequest
  readonly #chooser = element('div', { class: 'bar' })
  readonly #body = element('div', { class: 'body stack' })
  readonly #chips = element('div')
  readonly #failure = element('div', { class: 'error', role: 'alert' })
  readonly #saveButton = element('button', { class: 'primary' }, 'Save')
  readonly #typeAhead = new TypeAhead()
  readonly #modal = new Modal({
    exists: () => this.#drafts.isChanged,
    isSaving: () => this.#isSaving,
    discard: () => { this.#drafts.settle() },
    resume: () => { this.#shown.focus() }
  })

  #drafts: Drafts
  #shown: Sheet
  #isSaving = false
  /** What the latest save was to lead to. It goes on when its conflicts are resolved. */
  #afterwards: Afterwards = 'close'

  constructor (request: EditRequest, phrases: readonly PhraseDetails[]) {
    this.#request = request
    this.#drafts = this.#draftsOf(phrases)
    this.#shown = this.#drafts.sheets[0] as Sheet
  }

  async run (root: ShadowRoot): Promise<string> {
    this.#modal.open(root, this.#form())
    this.#show(this.#shown, this.#request.rowKey)
    await this.#modal.closed
    return this.#shown.key
  }

  #draftsOf (phrases: readonly PhraseDetails[]): Drafts {
    return new Drafts(this.#request.locale, phrases, {
      changed: () => {
        this.#modal.dropQuestion()
        this.#showChooser()
      },
      resolvedConflict: () => { void this.#save(this.#afterwards) }
    })
  }

  #form (): HTMLFormElement {
    const hasNext = this.#request.nextAfter !== undefined
    const hints = ['Enter saves', hasNext && `${COMMAND_KEY}+Enter goes on`, 'Shift+Enter adds a line']
    const actions = element('div', { class: 'bar actions' },
      element('span', { class: 'soft grow for-keyboard' }, hints.filter(Boolean).join(' · ')),
      button({}, () => { this.#modal.leave() }, 'Cancel'),
      hasNext && button({}, () => { void this.#save('next') }, 'Save and next'),
      this.#saveButton)
    const footer = element('footer', { class: 'stack' }, this.#chips, this.#failure, this.#modal.question, actions)
    const form = element('form', {}, this.#body, footer)

    form.addEventListener('submit', event => {
      event.preventDefault()
      void this.#save('close')
    })
    form.addEventListener('keydown', event => {
      const afterwards = saveAskedBy(event)
      if (!afterwards || !(event.target instanceof HTMLTextAreaElement)) return
      event.preventDefault()
      void this.#save(afterwards)
    })
    return form
  }

  #show (sheet: Sheet, rowKey?: string): void {
    this.#shown = sheet
    this.#showChooser()
    this.#body.replaceChildren(this.#chooser, sheet.element)
    this.#chips.replaceChildren(...sheet.chips.hasChildNodes() ? [sheet.chips] : [])
    this.#saveButton.disabled = !this.#drafts.sheets.some(({ isWritable }) => isWritable)
    sheet.focus(rowKey)
  }

  #showChooser (): void {
    const { sheets } = this.#drafts
    const chips = sheets.map(sheet => {
      const isChanged = sheet.editors.some(editor => editor.isChanged)
      const attributes = { class: isChanged ? 'chip changed' : 'chip', 'aria-pressed': String(sheet === this.#shown) }
      return button(attributes, () => { this.#show(sheet) }, sheet.key)
    })
    this.#chooser.replaceChildren(...sheets.length > 1 ? chips : [])
  }

  async #save (afterwards: Afterwards): Promise<void> {
    if (this.#isSaving) return
    this.#failure.replaceChildren()
    this.#modal.dropQuestion()
    this.#setSaving(true)
    try {
      await this.#saveWhileAsked(afterwards)
    } catch (error) {
      this.#failure.textContent = (error as Error).message
      this.#shown.focus()
    }
    for (const text of this.#typeAhead.end()) this.#failure.append(element('div', {}, `You typed meanwhile: ${text}`))
    this.#setSaving(false)
  }

  #setSaving (isSaving: boolean): void {
    this.#isSaving = isSaving
    this.#body.parentElement?.setAttribute('aria-busy', String(isSaving))
  }

  /** What is typed during one save goes into the next phrase, and may ask for another. */
  async #saveWhileAsked (first: Afterwards): Promise<void> {
    let afterwards: Afterwards | undefined = first
    while (afterwards) {
      this.#afterwards = afterwards
      this.#typeAhead.listenIn(this.#body)
      const hasMovedOn = await this.#saveDrafts() && await this.#goOn()
      if (!hasMovedOn || !this.#shown.isWritable) return
      const typed = this.#typeAhead.next()
      this.#shown.insert({ text: typed.text })
      afterwards = typed.afterwards
    }
  }

  /** Gives false if the translator must look at something first. */
  async #saveDrafts (): Promise<boolean> {
    const outcome = await this.#drafts.save(this.#request.page)
    if (outcome.kind === 'failed') throw new Error(outcome.message)
    if (outcome.kind === 'done') {
      if (outcome.saved) this.#request.onSaved(outcome.saved)
      return true
    }
    this.#show(outcome.sheet)
    outcome.editor?.focus()
    return false
  }

  /** Shows the next phrase, or closes and gives false. */
  async #goOn (): Promise<boolean> {
    const { locale, nextAfter } = this.#request
    const nextKey = this.#afterwards === 'next' ? nextAfter?.(this.#shown.key) : undefined
    if (nextKey === undefined) {
      this.#modal.close()
      return false
    }
    this.#drafts = this.#draftsOf([await fetchPhrase(locale, nextKey)])
    this.#show(this.#drafts.sheets[0] as Sheet)
    return true
  }
}
