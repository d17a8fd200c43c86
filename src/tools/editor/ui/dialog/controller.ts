import type { PhraseDetails, SaveResponse } from '../../protocol.js'
import { DraftGroup } from './drafts.js'
import { DialogForm, type Trigger } from './frame.js'
import { UnsavedGroupList } from './unsaved-groups.js'
import { Modal } from './modal.js'
import { type GetNextKey, PhrasePrefetcher } from './prefetch.js'

export interface EditRequest {
  readonly locale: string
  /**
   * The keys of the phrases to open. There are several if different keys have the text that the user clicked, such as
   * `cart.save` and `profile.save` for "Save". The key that most likely produced the clicked text comes first.
   */
  readonly keys: readonly string[]
  /** The key of the plural form whose field gets the focus first, such as `items.few`. */
  readonly rowKey?: string
  readonly page?: string
  /**
   * Returns the key that follows a given key, or `undefined` after the last. If set, the dialog offers "Save and next".
   */
  readonly getNextKey?: GetNextKey
  readonly onSaved: (saved: SaveResponse) => void
}

/** Controls the edit dialog from opening to closing. It decides which phrase is shown and when changes are saved. */
export class DialogController {
  readonly #request: EditRequest
  readonly #prefetcher: PhrasePrefetcher
  readonly #form: DialogForm
  readonly #unsavedGroups = new UnsavedGroupList(group => { this.#switchTo(group) })
  readonly #runningSaves = new Map<DraftGroup, Promise<unknown>>()
  readonly #modal = new Modal({
    count: () => this.#allGroups.filter(group => group.isChanged).length,
    saved: () => Promise.all(this.#runningSaves.values()),
    discard: () => { for (const group of this.#allGroups) group.discard() },
    resume: () => { this.#form.shown.focus() }
  })

  #current!: DraftGroup
  #isBusy = false
  #waitingAction: (() => Promise<void>) | undefined
  /**
   * The save action that ran last, either "Save" or "Save and next". It runs again after the user resolves a conflict.
   */
  #latestAction = (): Promise<void> => this.#saveAndClose()

  constructor (request: EditRequest) {
    this.#request = request
    this.#prefetcher = new PhrasePrefetcher(request.locale, request.getNextKey)
    this.#form = new DialogForm({
      save: () => { void this.#runAction(() => this.#saveAndClose()) },
      saveAndNext: request.getNextKey && (trigger => { void this.#runAction(() => this.#saveAndOpenNext(trigger)) }),
      cancel: () => { void this.#modal.requestClose() }
    }, [this.#unsavedGroups.element, this.#modal.discardPrompt])
  }

  async run (root: ShadowRoot): Promise<string> {
    const { keys, rowKey } = this.#request
    this.#current = this.#createGroup(await Promise.all(keys.map(key => this.#prefetcher.take(key))))
    this.#modal.open(root, this.#form.element)
    this.#current.showIn(this.#form, rowKey)
    await this.#modal.closed
    return this.#form.shown.key
  }

  get #allGroups (): DraftGroup[] {
    return [...new Set([this.#current, ...this.#unsavedGroups.all, ...this.#runningSaves.keys()])]
  }

  #createGroup (phrases: readonly PhraseDetails[]): DraftGroup {
    return new DraftGroup(this.#request.locale, phrases, {
      changed: () => {
        this.#modal.dismissPrompt()
        this.#form.markChanges()
      },
      resolvedConflict: () => { void this.#runAction(this.#latestAction) }
    })
  }

  /**
   * Runs save actions one at a time. If an action is requested while another is running, it runs afterwards. Only the
   * most recent waiting action is kept.
   */
  async #runAction (action: () => Promise<void>): Promise<void> {
    this.#waitingAction = action
    if (this.#isBusy) return
    this.#isBusy = true
    this.#form.showBusy(true)
    while (this.#waitingAction && this.#modal.isOpen) {
      this.#latestAction = this.#waitingAction
      this.#waitingAction = undefined
      this.#modal.dismissPrompt()
      this.#form.showMessage('')
      await this.#latestAction().catch((error: unknown) => { this.#form.showMessageAndBlur((error as Error).message) })
    }
    this.#isBusy = false
    this.#form.showBusy(false)
  }

  async #saveAndClose (): Promise<void> {
    await Promise.all(this.#runningSaves.values())
    await this.#retryFailedSaves()
    const isSaved = await this.#save(this.#current)
    const unsaved = isSaved ? this.#unsavedGroups.all[0] : this.#current
    if (unsaved) this.#switchTo(unsaved)
    else this.#modal.close()
  }

  /**
   * Handles "Save and next": starts the save and opens the next phrase without waiting for the result. If the dialog
   * waited, a fast typist's next keystrokes would land in the old field. If the save fails later, the dialog stays on
   * the new phrase, because the user may already be typing there.
   */
  async #saveAndOpenNext (trigger: Trigger): Promise<void> {
    const group = this.#current
    // A user who clicked the button with the mouse is not typing ahead, so there is time to validate the text first. If
    // the text is invalid, the dialog stays on this phrase.
    if (trigger === 'click') await group.preview()
    if (group.isKnownToFail) {
      group.showIn(this.#form)
      return
    }
    void this.#save(group).then(isSaved => { if (!isSaved && group === this.#current) group.showIn(this.#form) })
    const nextKey = this.#request.getNextKey?.(group.key)
    if (nextKey === undefined) {
      this.#form.showMessageAndBlur('That was the last phrase. Escape closes.', 'soft')
      return
    }
    this.#form.showMessageAndBlur('Opening the next phrase…', 'soft')
    const existing = this.#allGroups.find(({ key }) => key === nextKey)
    this.#switchTo(existing ?? this.#createGroup([await this.#prefetcher.take(nextKey)]))
  }

  /**
   * Retries the earlier "Save and next" saves that failed, for example because the server was down. Stops at the first
   * one that fails again, because the rest would probably fail too.
   */
  async #retryFailedSaves (): Promise<void> {
    for (const group of this.#unsavedGroups.all) {
      if (group.isWorthRetrying && !await this.#save(group)) return
    }
  }

  async #save (group: DraftGroup): Promise<boolean> {
    const running = this.#runningSaves.get(group) ?? group.save(this.#request.page, this.#request.onSaved)
    this.#runningSaves.set(group, running)
    await running
    this.#runningSaves.delete(group)
    // If the user pressed Enter again during this save, a second save is now queued. Cancel the second save if this one
    // ended with a "changed on disk" warning. Otherwise, the text would be saved before the user has seen the warning.
    if (group.hasDiskChangeWarning && group === this.#current) this.#waitingAction = undefined
    if (!group.needsAttention) this.#unsavedGroups.remove(group)
    else if (group !== this.#current) this.#unsavedGroups.add(group)
    return !group.needsAttention
  }

  #switchTo (group: DraftGroup): void {
    const previous = this.#current
    if (previous !== group && previous.needsAttention && !this.#runningSaves.has(previous)) {
      this.#unsavedGroups.add(previous)
    }
    this.#unsavedGroups.remove(group)
    this.#current = group
    group.showIn(this.#form)
  }
}

let isOpen = false

/**
 * Opens the edit dialog. Resolves when the dialog closes, with the key of the phrase that was shown last. Resolves with
 * `undefined` at once if a dialog is already open.
 */
export async function editPhrases (root: ShadowRoot, request: EditRequest): Promise<string | undefined> {
  if (isOpen) return undefined
  isOpen = true
  try {
    return await new DialogController(request).run(root)
  } finally {
    isOpen = false
  }
}
