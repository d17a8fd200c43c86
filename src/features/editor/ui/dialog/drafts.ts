import type { PhraseDetails, Saved } from '../../protocol.js'
import { fetchPhrase, saveChanges } from '../api.js'
import type { RowEditor, RowListener } from './row-editor.js'
import { Sheet } from './sheet.js'

/** `saved` is unset where there was nothing to save. */
export type Outcome =
  | { readonly kind: 'done', readonly saved?: Saved }
  | { readonly kind: 'needs attention', readonly sheet: Sheet, readonly editor: RowEditor }
  | { readonly kind: 'failed', readonly message: string }

/** The phrases that are open at one time. All their changes are saved together. */
export class Drafts {
  readonly sheets: readonly Sheet[]
  readonly #locale: string
  /** The file has a text that the app may not have loaded, so even a save of nothing has work to do. */
  #isAppBehind = false

  constructor (locale: string, phrases: readonly PhraseDetails[], listener: RowListener) {
    this.#locale = locale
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
      return await this.#explain(error as Error)
    }
  }

  /** Asks the server what is wrong, since the app's error handler may have reshaped the refusal. */
  async #explain ({ message }: Error): Promise<Outcome> {
    const changed = this.editors.filter(editor => editor.isChanged)
    await Promise.allSettled(this.sheets.map(sheet => this.#compareWithFiles(sheet)))
    await Promise.all(this.editors.map(editor => editor.preview()))
    const attention = this.#firstWhere(editor => editor.hasConflict || (editor.isChanged && editor.isBlocked))
    const isWritten = changed.length > 0 && !this.isChanged
    return attention ?? { kind: 'failed', message: isWritten ? `The file has your text. ${message}` : message }
  }

  async #compareWithFiles ({ key, editors }: Sheet): Promise<void> {
    const { rows } = await fetchPhrase(this.#locale, key)
    this.#isAppBehind = true
    for (const editor of editors) editor.compareWithFile(rows.find(row => row.key === editor.row.key)?.text ?? '')
  }

  #firstWhere (needsAttention: (editor: RowEditor) => boolean): Outcome | undefined {
    for (const sheet of this.sheets) {
      const editor = sheet.editors.find(needsAttention)
      if (editor) return { kind: 'needs attention', sheet, editor }
    }
    return undefined
  }
}
