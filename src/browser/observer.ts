/** The global under which the in-page editor listens to clients. It is there only while the editor is on. */
export const EDITOR_HOOK = Symbol.for('polylingual.editor')

export interface EditorHook {
  /** `refresh` fetches the client's phrases again. */
  connect: (refresh: () => Promise<void>) => void
  record: (locale: string, key: string, values: unknown, render: () => string | unknown[]) => void
}
