import { CLIENT_OBSERVER, type ClientObserver } from '../../../../browser/contract.js'
import type { Saved, Use } from '../../protocol.js'
import { longestText, useOf } from '../../use-of.js'
import { findMarks, rewrite, textAt } from './marks.js'

const MAX_CLIENT_USES = 5000

/** Fetches a client's phrases again. */
type Refresh = () => Promise<void>
/** Repeats a translation with the phrases that the client has by then. */
type Render = () => string | unknown[]

interface ClientCall {
  readonly use: Use
  readonly render: Render
}

/** What the server and the page's clients have translated. */
export class PageUses {
  readonly #fromServer: Use[]
  /** Keyed by the use as JSON, so that a repeated call is kept once. */
  readonly #fromClients = new Map<string, ClientCall>()
  readonly #refreshers: Refresh[] = []

  constructor (fromServer: Use[]) {
    this.#fromServer = fromServer
    const observer: ClientObserver = {
      connect: refresh => { this.#refreshers.push(refresh) },
      record: (locale, key, values, render) => { this.#record(locale, key, values, render) }
    }
    // The clients that the page creates from now on will find it.
    Object.assign(globalThis, { [CLIENT_OBSERVER]: observer })
  }

  get all (): Use[] {
    const fromClients = [...this.#fromClients.values()].map(({ use }) => use)
    return [...this.#fromServer, ...fromClients]
  }

  /** Shows the saved phrases in place, which keeps forms and scroll position. Reloads the page if it cannot. */
  async update ({ texts }: Saved): Promise<void> {
    const marks = findMarks(this.all).map(mark => ({ mark, before: textAt(mark) }))
    const clientCalls = [...this.#fromClients.values()]
    await Promise.all(this.#refreshers.map(refresh => refresh()))

    const changes = new Map<Use, string>()
    for (const [position, use] of this.#fromServer.entries()) {
      const text = texts?.[position]
      if (text === use.text) continue
      const serverForgotPage = text === undefined
      // Only the server can put its `parts` together again.
      if (serverForgotPage || use.method === 'parts') {
        location.reload()
        return
      }
      changes.set(use, text)
    }
    for (const { use, render } of clientCalls) {
      // A client's `parts` are put together by its subscribers, who have been told.
      if (use.method !== 't') continue
      const text = longestText(render())
      if (text !== use.text) changes.set(use, text)
    }

    // Text that a framework has rendered again is new already.
    const stale = marks.filter(({ mark, before }) => changes.has(mark.uses[0]) && textAt(mark) === before)
    for (const [use, text] of changes) {
      if (document.title === use.text) document.title = text
      use.text = text
    }
    for (const { mark } of stale) rewrite(mark)
  }

  #record (locale: string, key: string, values: unknown, render: Render): void {
    const rendering = render()
    const use = useOf({ key, locale, method: typeof rendering === 'string' ? 't' : 'parts', values }, rendering)
    this.#fromClients.set(JSON.stringify(use), { use, render })
    if (this.#fromClients.size > MAX_CLIENT_USES) {
      const oldest = this.#fromClients.keys().next().value as string
      this.#fromClients.delete(oldest)
    }
  }
}
