import type { PhraseDetails, Saved } from '../../protocol.js'
import { Drafts } from './drafts.js'
import { Frame } from './frame.js'
import { LeftBehind } from './left-behind.js'
import { Modal } from './modal.js'
import { type NextAfter, Upcoming } from './upcoming.js'

/** A translator who types on without looking has begun by then. */
const TYPING_ON_MS = 600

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
    exists: () => this.#allDrafts.some(drafts => drafts.isChanged),
    saved: () => Promise.all(this.#savesUnderWay.values()),
    discard: () => { for (const drafts of this.#allDrafts) drafts.settle() },
    resume: () => { this.#frame.shown.focus() }
  })

  #current!: Drafts
  #isBusy = false
  #waitingAction: (() => Promise<void>) | undefined
  /** A new function for each save that is asked for. It is called again when a conflict has been resolved. */
  #latestAction = (): Promise<void> => this.#saveAndClose()

  constructor (request: EditRequest) {
    this.#request = request
    this.#upcoming = new Upcoming(request.locale, request.nextAfter)
    this.#frame = new Frame({
      save: () => { void this.#act(() => this.#saveAndClose()) },
      saveAndNext: request.nextAfter && (() => { void this.#act(() => this.#saveAndGoOn()) }),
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
    return [this.#current, ...this.#leftBehind.all, ...this.#savesUnderWay.keys()]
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
      await this.#latestAction().catch((error: unknown) => { this.#frame.say((error as Error).message) })
    }
    this.#isBusy = false
    this.#frame.showBusy(false)
  }

  async #saveAndClose (): Promise<void> {
    await Promise.all(this.#savesUnderWay.values())
    const isSaved = await this.#save(this.#current)
    const unsaved = isSaved ? this.#leftBehind.all[0] : this.#current
    if (unsaved) this.#switchTo(unsaved)
    else this.#modal.close()
  }

  /** The next phrase does not wait for the save, or the first keys that are meant for it would be lost. */
  async #saveAndGoOn (): Promise<void> {
    const drafts = this.#current
    if (drafts.isKnownToFail) {
      drafts.showIn(this.#frame)
      return
    }
    void this.#saveBehind(drafts)
    const nextKey = this.#request.nextAfter?.(drafts.key)
    if (nextKey === undefined) {
      this.#frame.sayEnd()
      return
    }
    const begun = this.#allDrafts.find(({ key }) => key === nextKey)
    this.#switchTo(begun ?? this.#draftsOf([await this.#upcoming.take(nextKey)]))
  }

  async #saveBehind (drafts: Drafts): Promise<void> {
    const pause = new Promise(resolve => setTimeout(resolve, TYPING_ON_MS))
    const action = this.#latestAction
    if (await this.#save(drafts)) return
    await pause
    const hasWorkedOn = action !== this.#latestAction || this.#current.isChanged
    if (drafts.needsLook && (drafts === this.#current || !hasWorkedOn)) this.#switchTo(drafts)
  }

  async #save (drafts: Drafts): Promise<boolean> {
    const underWay = this.#savesUnderWay.get(drafts) ?? drafts.save(this.#request.page, this.#request.onSaved)
    this.#savesUnderWay.set(drafts, underWay)
    await underWay
    this.#savesUnderWay.delete(drafts)
    if (drafts.needsLook && drafts !== this.#current) this.#leftBehind.add(drafts)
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
