// The editor's end of src/browser/observer.ts, which it may not import. The key and the shape must match that file's.

const CLIENT_OBSERVER = Symbol.for('polylingual.observer')

/** Fetches a client's phrases again. */
export type Refresh = () => Promise<void>
/** Repeats a translation with the phrases that the client has by then. */
export type Render = () => string | unknown[]

interface ClientObserver {
  connect: (refresh: Refresh) => void
  record: (locale: string, key: string, values: unknown, render: Render) => void
}

/** Listens to the clients that the page creates from now on. */
export function observeClients (observer: ClientObserver): void {
  Object.assign(globalThis, { [CLIENT_OBSERVER]: observer })
}
