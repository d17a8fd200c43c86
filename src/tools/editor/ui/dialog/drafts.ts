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
  /**
   * The error message of the last failed save, such as a network error. It stays `undefined` if the dialog already
   * shows the cause next to a field, as it does for a lint error.
   */
  #failure: string | undefined
  /**
   * Whether the catalog file might be newer than the phrases that the server has loaded. That is possible after a
   * failed save: the server may have written the file and then failed to reload it.
   *
   * While this is `true`, "Save" sends a request even if no field has changed. The request makes the server reload.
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
      // The user may have kept typing during the request. So record the text that was sent as the saved text. Anything
      // typed since then still counts as unsaved.
      for (const [position, editor] of changed.entries()) editor.markAsSaved(changes[position]?.text)
      for (const { orphanedDrafts, editors } of this.#panels) {
        orphanedDrafts.dropIfSaved(editors.map(({ change }) => change.previous))
      }
      onSaved(saved)
    } catch (error) {
      // Find out why the save failed by fetching the phrases again and validating the edits. The error response cannot
      // be relied on for that, because the app's own error handler may have rewritten it.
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
   * Whether a refused save is worth sending again, because the edits are now based on the file's latest text.
   *
   * Each change includes `previous`, the text that the translator started from. The server refuses the change if the
   * file no longer has that text. After a refusal, the dialog merges the file's latest text into the field and updates
   * `previous`. So a changed `previous` means that a second attempt can succeed.
   */
  #hasRebased (refused: readonly KeyChange[]): boolean {
    return this.#editors.some(({ change: { key, previous } }) =>
      refused.some(change => change.key === key && change.previous !== previous))
  }

  /**
   * Looks for the reason why a save failed. It fetches the latest texts from disk and validates the edits again.
   * Returns `true` if it found a reason that the dialog can show, such as an edit conflict or a lint error.
   */
  async #diagnoseFailure (): Promise<boolean> {
    const before = this.#panels
    this.#panels = await Promise.all(before.map(panel => this.#refreshPanel(panel).catch(() => panel)))
    await this.preview()
    return this.#panels.some(panel => !before.includes(panel)) || this.isKnownToFail
  }

  /**
   * Brings a phrase's panel up to date with the catalog file. It merges the file's texts into the panel's fields, and
   * returns the same panel.
   *
   * Exception: it returns a newly built panel if an unsaved edit no longer fits the phrase. That happens if the edited
   * field no longer exists, or if the default locale's text has changed.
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
