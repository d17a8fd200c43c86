import type { KeyChange, PhraseDetails, SaveResponse } from '../../protocol.js'
import { fetchPhrase, saveChanges } from '../api.js'
import type { DialogForm } from './frame.js'
import type { RowEditor, RowListener } from '../panel/row-editor.js'
import { PhrasePanel } from '../panel/index.js'
import { canRestoreDraft } from '../stored-drafts.js'

/**
 * The phrases that are open in the dialog together and are saved in one request. A group usually has one phrase. It has
 * several if the user clicked a text that several keys share, such as "Save" for `cart.save` and `profile.save`.
 */
export class DraftGroup {
  /** The key of the first phrase, which identifies this group. */
  readonly key: string
  readonly #locale: string
  readonly #listener: RowListener
  #panels: readonly PhrasePanel[]
  /** The error message of the last failed save. It is set only if none of the fields already shows the cause. */
  #failure: string | undefined
  /**
   * Whether the server may still have to reload its catalogs. This is set after a failed save, because the file on disk
   * may then be newer than what the app has loaded. While it is set, "Save" sends a request even if no field has
   * changed, because every save request makes the server reload.
   */
  #mayNeedReload = false

  constructor (locale: string, phrases: readonly PhraseDetails[], listener: RowListener) {
    this.key = (phrases[0] as PhraseDetails).key
    this.#locale = locale
    this.#listener = listener
    this.#panels = phrases.map(details => new PhrasePanel(details, listener))
  }

  get isChanged (): boolean {
    return this.#panels.some(panel => panel.isChanged)
  }

  /** Whether there are unsaved changes, or an error message from the last save to show. */
  get needsAttention (): boolean {
    return this.isChanged || this.#failure !== undefined
  }

  /** Whether the last save failed for a reason unrelated to the text, for example because the server was down. */
  get isWorthRetrying (): boolean {
    return this.#failure !== undefined && !this.isKnownToFail
  }

  get hasDiskChangeWarning (): boolean {
    return this.#panelWithWarning !== undefined
  }

  get isKnownToFail (): boolean {
    return this.#editors.some(editor => editor.saveBlocker !== undefined)
  }

  /** A message that tells the user why the phrases are not saved, or `''` if no reason is known. */
  get unsavedReason (): string {
    const saveBlocker = this.#failure ?? this.#editors.map(editor => editor.saveBlocker).find(Boolean)
    return saveBlocker ?? this.#panelWithWarning?.diskChangeWarning ?? ''
  }

  /**
   * Shows these phrases in the dialog. If a phrase has a warning or a field that blocks saving, shows that phrase
   * first.
   */
  showIn (dialogForm: DialogForm, rowKey?: string): void {
    const editor = this.#editors.find(({ saveBlocker }) => saveBlocker !== undefined)
    const panelWithProblem = this.#panelWithWarning ??
      this.#panels.find(({ editors }) => editor && editors.includes(editor))
    const panel = panelWithProblem ?? this.#panels.find(candidate => candidate === dialogForm.shown) ?? this.#panels[0]
    dialogForm.show(this.#panels, panel as PhrasePanel, rowKey)
    dialogForm.showMessage(this.#failure ?? '')
    editor?.focus()
  }

  async preview (): Promise<void> {
    await Promise.all(this.#editors.map(editor => editor.preview()))
  }

  discard (): void {
    this.#failure = undefined
    for (const editor of this.#editors) editor.markAsSaved()
    for (const { orphanedDrafts } of this.#panels) orphanedDrafts.drop()
  }

  /**
   * Saves all changed fields. The promise never rejects, so read `needsAttention` afterwards to see whether the save
   * failed.
   */
  async save (page: string | undefined, onSaved: (saved: SaveResponse) => void): Promise<void> {
    this.#failure = undefined
    if (this.#editors.some(editor => editor.hasConflict || editor.inputs.hasMisplacedDelimiter)) return
    const changed = this.#editors.filter(editor => editor.isChanged)
    const changes = changed.map(editor => editor.change)
    if (changes.length === 0 && !this.#mayNeedReload) return

    const originals = this.#panels
      .filter(({ editors }) => editors.some(editor => editor.isChanged))
      .map(({ key, originalText }) => ({ key, originalText }))
    try {
      const saved = await saveChanges({ locale: this.#locale, changes, originals, page })
      this.#mayNeedReload = false
      // Mark the text that was sent as saved, not the field's current text. Anything typed during the request is still
      // unsaved.
      for (const [position, editor] of changed.entries()) editor.markAsSaved(changes[position]?.text)
      for (const { orphanedDrafts, editors } of this.#panels) {
        orphanedDrafts.dropIfSaved(editors.map(({ change }) => change.previous))
      }
      onSaved(saved)
    } catch (error) {
      // Find the cause by fetching the phrases and their previews again. The error response is not reliable, because
      // the app's error handler may have changed it.
      const isShown = await this.#diagnoseFailure()
      if (isShown) return
      const { message } = error as Error
      if (this.#hasRebased(changes)) await this.save(page, onSaved)
      else this.#failure = changes.length === 0 ? `The file has your text. ${message}` : message
    }
  }

  get #editors (): RowEditor[] {
    return this.#panels.flatMap(({ editors }) => editors)
  }

  get #panelWithWarning (): PhrasePanel | undefined {
    return this.#panels.find(({ diskChangeWarning }) => diskChangeWarning !== undefined)
  }

  /**
   * Whether a refused save is worth sending again. Each change carries `previous`, the text that the edit was based on,
   * and the server refuses the change if the file has another text. This returns `true` if a field has since merged in
   * the file's newer text, and so has a different `previous`.
   */
  #hasRebased (refused: readonly KeyChange[]): boolean {
    return this.#editors.some(({ change: { key, previous } }) =>
      refused.some(change => change.key === key && change.previous !== previous))
  }

  /**
   * Compares the phrases with the files on disk and validates them again. Returns `true` if the dialog can now show why
   * the save failed, such as a conflict or a lint error.
   */
  async #diagnoseFailure (): Promise<boolean> {
    const before = this.#panels
    this.#panels = await Promise.all(before.map(panel => this.#refreshPanel(panel).catch(() => panel)))
    await this.preview()
    return this.#panels.some(panel => !before.includes(panel)) || this.isKnownToFail
  }

  /**
   * Brings a panel up to date with the file on disk. Normally, this merges the file's texts into the fields of `panel`
   * and returns `panel`. It returns a new panel instead if the translator has edited a field, and either that field no
   * longer exists or the source text has changed.
   */
  async #refreshPanel (panel: PhrasePanel): Promise<PhrasePanel> {
    const details = await fetchPhrase(this.#locale, panel.key)
    const getCurrentText = ({ row }: RowEditor): string | undefined =>
      details.rows.find(({ key }) => key === row.key)?.text
    this.#mayNeedReload = true
    const isOutdated = ({ row }: RowEditor): boolean =>
      details.originalText !== panel.originalText || !details.rows.some(currentRow => canRestoreDraft(row, currentRow))
    if (panel.editors.some(editor => editor.isChanged && isOutdated(editor))) {
      // A new panel restores the unsaved texts from `sessionStorage`, so nothing that was typed is lost.
      return new PhrasePanel(details, this.#listener)
    }
    for (const editor of panel.editors) editor.mergeFileText(getCurrentText(editor) ?? '')
    return panel
  }
}
