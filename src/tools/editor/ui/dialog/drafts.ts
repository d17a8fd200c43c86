import type { Change, PhraseDetails, Saved } from '../../protocol.js'
import { fetchPhrase, saveChanges } from '../api.js'
import type { Frame } from './frame.js'
import type { RowEditor, RowListener } from '../sheet/row-editor.js'
import { Sheet } from '../sheet/index.js'
import { fits } from '../stash.js'

/** The phrases that are open at one time. All their changes are saved together. */
export class Drafts {
  /** That of the first phrase. */
  readonly key: string
  readonly #locale: string
  readonly #listener: RowListener
  #sheets: readonly Sheet[]
  /** Why the latest save failed, where no field shows it. */
  #failure: string | undefined
  /** The file has a text that the app may not have loaded, so even a save of nothing has work to do. */
  #isAppBehind = false

  constructor (locale: string, phrases: readonly PhraseDetails[], listener: RowListener) {
    this.key = (phrases[0] as PhraseDetails).key
    this.#locale = locale
    this.#listener = listener
    this.#sheets = phrases.map(details => new Sheet(details, listener))
  }

  get isChanged (): boolean {
    return this.#sheets.some(sheet => sheet.isChanged)
  }

  /** Whether there is something unsaved, or something to tell of the latest save. */
  get needsLook (): boolean {
    return this.isChanged || this.#failure !== undefined
  }

  /** Whether the latest save failed for a cause outside the text, such as a server that was down. */
  get isWorthRetrying (): boolean {
    return this.#failure !== undefined && !this.isKnownToFail
  }

  get hasNews (): boolean {
    return this.#sheetWithNews !== undefined
  }

  get isKnownToFail (): boolean {
    return this.#editors.some(editor => editor.obstacle !== undefined)
  }

  /** What is in the way of saving, in a sentence. */
  get trouble (): string {
    const obstacle = this.#failure ?? this.#editors.map(editor => editor.obstacle).find(Boolean)
    return obstacle ?? this.#sheetWithNews?.news ?? ''
  }

  /** Starts at what is in the way, if anything is. */
  showIn (frame: Frame, rowKey?: string): void {
    const editor = this.#editors.find(({ obstacle }) => obstacle !== undefined)
    const troubled = this.#sheetWithNews ?? this.#sheets.find(({ editors }) => editor && editors.includes(editor))
    const sheet = troubled ?? this.#sheets.find(one => one === frame.shown) ?? this.#sheets[0]
    frame.show(this.#sheets, sheet as Sheet, rowKey)
    frame.say(this.#failure ?? '')
    editor?.focus()
  }

  async preview (): Promise<void> {
    await Promise.all(this.#editors.map(editor => editor.preview()))
  }

  discard (): void {
    this.#failure = undefined
    for (const editor of this.#editors) editor.settle()
    for (const { strays } of this.#sheets) strays.drop()
  }

  /** Never rejects: `needsLook` tells whether it failed. */
  async save (page: string | undefined, onSaved: (saved: Saved) => void): Promise<void> {
    this.#failure = undefined
    if (this.#editors.some(editor => editor.hasConflict || editor.inputs.hasStrayDelimiter)) return
    const changed = this.#editors.filter(editor => editor.isChanged)
    const changes = changed.map(editor => editor.change)
    if (changes.length === 0 && !this.#isAppBehind) return

    const originals = this.#sheets
      .filter(({ editors }) => editors.some(editor => editor.isChanged))
      .map(({ key, originalText }) => ({ key, originalText }))
    try {
      const saved = await saveChanges({ locale: this.#locale, changes, originals, page })
      this.#isAppBehind = false
      // What was typed during the save is still a change.
      for (const [position, editor] of changed.entries()) editor.settle(changes[position]?.text)
      for (const { strays, editors } of this.#sheets) strays.dropIfTaken(editors.map(({ change }) => change.previous))
      onSaved(saved)
    } catch (error) {
      // The server is asked what is wrong, since the app's error handler may have reshaped the refusal.
      const isShown = await this.#lookForCause()
      if (isShown) return
      const { message } = error as Error
      if (this.#hasNewBaseFor(changes)) await this.save(page, onSaved)
      else this.#failure = changes.length === 0 ? `The file has your text. ${message}` : message
    }
  }

  get #editors (): RowEditor[] {
    return this.#sheets.flatMap(({ editors }) => editors)
  }

  get #sheetWithNews (): Sheet | undefined {
    return this.#sheets.find(({ news }) => news !== undefined)
  }

  /** Whether the file had changes that the drafts have now taken in. */
  #hasNewBaseFor (refused: readonly Change[]): boolean {
    return this.#editors.some(({ change: { key, previous } }) =>
      refused.some(change => change.key === key && change.previous !== previous))
  }

  /** Gives true if a sheet now shows why the save failed. */
  async #lookForCause (): Promise<boolean> {
    const before = this.#sheets
    this.#sheets = await Promise.all(before.map(sheet => this.#comparedWithFiles(sheet).catch(() => sheet)))
    await this.preview()
    return this.#sheets.some(sheet => !before.includes(sheet)) || this.isKnownToFail
  }

  /** The same sheet, or a new one if a draft has lost its field or its original. */
  async #comparedWithFiles (sheet: Sheet): Promise<Sheet> {
    const details = await fetchPhrase(this.#locale, sheet.key)
    const textOf = ({ row }: RowEditor): string | undefined => details.rows.find(({ key }) => key === row.key)?.text
    this.#isAppBehind = true
    const isOutdated = ({ row }: RowEditor): boolean =>
      details.originalText !== sheet.originalText || !details.rows.some(now => fits(row, now))
    // It takes the drafts from the stash.
    if (sheet.editors.some(editor => editor.isChanged && isOutdated(editor))) return new Sheet(details, this.#listener)
    for (const editor of sheet.editors) editor.compareWithFile(textOf(editor) ?? '')
    return sheet
  }
}
