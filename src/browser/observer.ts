/** The global under which a development tool can listen to clients. A client reads it once, when it is created. */
export const CLIENT_OBSERVER = Symbol.for('polylingual.observer')

export interface ClientObserver {
  /** Called once for each client. `refresh` fetches that client's phrases again. */
  connect: (refresh: () => Promise<void>) => void
  /** Called for each translation. `render` repeats it with the phrases that the client has by then. */
  record: (locale: string, key: string, values: unknown, render: () => string | unknown[]) => void
}
