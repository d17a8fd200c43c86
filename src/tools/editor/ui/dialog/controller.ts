import type { PhraseDetails, Saved } from '../../protocol.js'
import { Drafts } from './drafts.js'
import { Frame, type Trigger } from './frame.js'
import { LeftBehind } from './left-behind.js'
import { Modal } from './modal.js'
import { type NextAfter, Upcoming } from './upcoming.js'

export interface EditRequest {
  readonly locale: string
  /** The phrases that may be meant, the likeliest first. */
  readonly keys: readonly string[]
  /** The form to start in. */
  readonly rowKey?: string
  readonly page?: string
  /** Adds "Save and next". Gives nothing after the last phrase. */
  readonly nextAfter?: NextAfter
  readonly onSaved: (saved: Saved) => void
}

/** From the opening of the dialog to its closing: which phrase is shown, and when it is saved. */
export class DialogController {
  readonly #request: EditRequest
  readonly #upcoming: Upcoming
  readonly #frame: Frame
  readonly #leftBehind = new LeftBehind(drafts => { this.#switchTo(drafts) })
  readonly #savesUnderWay = new Map<Drafts, Promise<unknown>>()
  readonly #modal = new Modal({
    count: () => this.#allDrafts.filter(drafts => drafts.isChanged).length,
    saved: () => Promise.all(this.#savesUnderWay.values()),
    discard: () => { for (const drafts of this.#allDrafts) drafts.discard() },
    resume: () => { this.#frame.shown.focus() }
  })

  #current!: Drafts
  #isBusy = false
  #waitingAction: (() => Promise<void>) | undefined
  /** The latest way of saving. It is taken again when a conflict has been resolved. */
  #latestAction = (): Promise<void> => this.#saveAndClose()

  constructor (request: EditRequest) {
    this.#request = request
    this.#upcoming = new Upcoming(request.locale, request.nextAfter)
    this.#frame = new Frame({
      save: () => { void this.#act(() => this.#saveAndClose()) },
      saveAndNext: request.nextAfter && (by => { void this.#act(() => this.#saveAndGoOn(by)) }),
      cancel: () => { void this.#modal.leave() }
    }, [this.#leftBehind.element, this.#modal.question])
  }

  async run (root: ShadowRoot): Promise<string> {
    const { keys, rowKey } = this.#request
    this.#current = this.#draftsOf(await Promise.all(keys.map(key => this.#upcoming.take(key))))
    this.#modal.open(root, this.#frame.element)
    this.#current.showIn(this.#frame, rowKey)
    await this.#modal.closed
    return this.#frame.shown.key
  }

  get #allDrafts (): Drafts[] {
    return [...new Set([this.#current, ...this.#leftBehind.all, ...this.#savesUnderWay.keys()])]
  }

  #draftsOf (phrases: readonly PhraseDetails[]): Drafts {
    return new Drafts(this.#request.locale, phrases, {
      changed: () => {
        this.#modal.dropQuestion()
        this.#frame.markChanges()
      },
      resolvedConflict: () => { void this.#act(this.#latestAction) }
    })
  }

  /** One at a time. A key that is pressed meanwhile takes its turn afterwards. */
  async #act (action: () => Promise<void>): Promise<void> {
    this.#waitingAction = action
    if (this.#isBusy) return
    this.#isBusy = true
    this.#frame.showBusy(true)
    while (this.#waitingAction && this.#modal.isOpen) {
      this.#latestAction = this.#waitingAction
      this.#waitingAction = undefined
      this.#modal.dropQuestion()
      this.#frame.say('')
      await this.#latestAction().catch((error: unknown) => { this.#frame.stop((error as Error).message) })
    }
    this.#isBusy = false
    this.#frame.showBusy(false)
  }

  async #saveAndClose (): Promise<void> {
    await Promise.all(this.#savesUnderWay.values())
    await this.#retryLeftBehind()
    const isSaved = await this.#save(this.#current)
    const unsaved = isSaved ? this.#leftBehind.all[0] : this.#current
    if (unsaved) this.#switchTo(unsaved)
    else this.#modal.close()
  }

  /**
   * The next phrase does not wait for the save, or the first keys that are meant for it would go astray. For the same
   * reason a refusal never brings the old one back by itself. After a click there is time to check the text first.
   */
  async #saveAndGoOn (by: Trigger): Promise<void> {
    const drafts = this.#current
    if (by === 'click') await drafts.preview()
    if (drafts.isKnownToFail) {
      drafts.showIn(this.#frame)
      return
    }
    void this.#save(drafts).then(isSaved => { if (!isSaved && drafts === this.#current) drafts.showIn(this.#frame) })
    const nextKey = this.#request.nextAfter?.(drafts.key)
    if (nextKey === undefined) {
      this.#frame.stop('That was the last phrase. Escape closes.', 'soft')
      return
    }
    this.#frame.stop('Opening the next phrase…', 'soft')
    const begun = this.#allDrafts.find(({ key }) => key === nextKey)
    this.#switchTo(begun ?? this.#draftsOf([await this.#upcoming.take(nextKey)]))
  }

  /** Stops at the first that fails again, as the cause is then still there. */
  async #retryLeftBehind (): Promise<void> {
    for (const drafts of this.#leftBehind.all) {
      if (drafts.isWorthRetrying && !await this.#save(drafts)) return
    }
  }

  async #save (drafts: Drafts): Promise<boolean> {
    const underWay = this.#savesUnderWay.get(drafts) ?? drafts.save(this.#request.page, this.#request.onSaved)
    this.#savesUnderWay.set(drafts, underWay)
    await underWay
    this.#savesUnderWay.delete(drafts)
    // A second Enter that came before the news is no answer to it.
    if (drafts.hasNews && drafts === this.#current) this.#waitingAction = undefined
    if (!drafts.needsLook) this.#leftBehind.remove(drafts)
    else if (drafts !== this.#current) this.#leftBehind.add(drafts)
    return !drafts.needsLook
  }

  #switchTo (drafts: Drafts): void {
    const left = this.#current
    if (left !== drafts && left.needsLook && !this.#savesUnderWay.has(left)) this.#leftBehind.add(left)
    this.#leftBehind.remove(drafts)
    this.#current = drafts
    drafts.showIn(this.#frame)
  }
}

let isOpen = false

/** Resolves when the dialog has closed, with the key that it showed last. Gives nothing while another is open. */
export async function editPhrases (root: ShadowRoot, request: EditRequest): Promise<string | undefined> {
  if (isOpen) return undefined
  isOpen = true
  try {
    return await new DialogController(request).run(root)
  } finally {
    isOpen = false
  }
}
