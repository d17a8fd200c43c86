import type { Change, PhraseDetails, Saved } from '../../protocol.js'
import { fetchPhrase, saveChanges } from '../api.js'
import type { RowEditor, RowListener } from './row-editor.js'
import { Sheet } from './sheet.js'

/** `saved` is unset where there was nothing to save. */
export type Outcome =
  | { readonly kind: 'done', readonly saved?: Saved }
  | { readonly kind: 'needs attention', readonly sheet: Sheet, readonly editor?: RowEditor }
  | { readonly kind: 'failed', readonly message: string }

/** The phrases that are open at one time. All their changes are saved together. */
export class Drafts {
  sheets: readonly Sheet[]
  readonly #locale: string
  readonly #listener: RowListener
  /** The file has a text that the app may not have loaded, so even a save of nothing has work to do. */
  #isAppBehind = false

  constructor (locale: string, phrases: readonly PhraseDetails[], listener: RowListener) {
    this.#locale = locale
    this.#listener = listener
    this.sheets = phrases.map(details => new Sheet(details, listener))
  }

  get editors (): RowEditor[] {
    return this.sheets.flatMap(({ editors }) => editors)
  }

  get isChanged (): boolean {
    return this.editors.some(editor => editor.isChanged)
  }

  settle (): void {
    for (const editor of this.editors) editor.settle()
  }

  async save (page: string | undefined): Promise<Outcome> {
    const unready = this.#firstWhere(editor => editor.hasConflict || editor.inputs.hasStrayDelimiter)
    if (unready) return unready
    const changes = this.editors.filter(editor => editor.isChanged).map(editor => editor.change)
    if (changes.length === 0 && !this.#isAppBehind) return { kind: 'done' }

    const fields = this.editors.flatMap(editor => editor.fields).filter(field => !field.element.readOnly)
    // What is typed during the save would not be in it.
    for (const { element } of fields) element.readOnly = true
    try {
      const saved = await saveChanges({ locale: this.#locale, changes, page })
      this.settle()
      return { kind: 'done', saved }
    } catch (error) {
      for (const { element } of fields) element.readOnly = false
      return await this.#explain(error as Error, changes) ?? await this.save(page)
    }
  }

  /**
   * Asks the server what is wrong, since the app's error handler may have reshaped the refusal. Gives nothing if the
   * file had changes that the drafts have now taken in.
   */
  async #explain ({ message }: Error, refused: readonly Change[]): Promise<Outcome | undefined> {
    const before = this.sheets
    this.sheets = await Promise.all(before.map(sheet => this.#comparedWithFiles(sheet).catch(() => sheet)))
    const reshaped = this.sheets.find(sheet => !before.includes(sheet))
    if (reshaped) return { kind: 'needs attention', sheet: reshaped }

    await Promise.all(this.editors.map(editor => editor.preview()))
    const attention = this.#firstWhere(editor => editor.hasConflict || (editor.isChanged && editor.isBlocked))
    if (attention) return attention
    const hasNewBase = this.editors.some(({ change: { key, previous } }) =>
      refused.some(change => change.key === key && change.previous !== previous))
    if (hasNewBase) return undefined
    const isInFile = refused.length === 0
    return { kind: 'failed', message: isInFile ? `The file has your text. ${message}` : message }
  }

  /** The same sheet, or a new one if a draft's key is gone from its phrase. */
  async #comparedWithFiles (sheet: Sheet): Promise<Sheet> {
    const details = await fetchPhrase(this.#locale, sheet.key)
    const textOf = ({ row }: RowEditor): string | undefined => details.rows.find(({ key }) => key === row.key)?.text
    this.#isAppBehind = true
    const strays = sheet.editors.filter(editor => editor.isChanged && textOf(editor) === undefined)
    if (strays.length > 0) {
      // The other drafts come back from the stash.
      for (const editor of strays) editor.settle()
      return new Sheet(details, this.#listener, strays)
    }
    for (const editor of sheet.editors) editor.compareWithFile(textOf(editor) ?? '')
    return sheet
  }

  #firstWhere (needsAttention: (editor: RowEditor) => boolean): Outcome | undefined {
    for (const sheet of this.sheets) {
      const editor = sheet.editors.find(needsAttention)
      if (editor) return { kind: 'needs attention', sheet, editor }
    }
    return undefined
  }
}
