import { CLIENT_OBSERVER, type ClientObserver } from '../../../../browser/contract.js'
import type { SaveResponse, RecordedCall } from '../../protocol.js'
import { findLongestText, describeCall } from '../../describe-call.js'
import { findDomMatches, replaceMatchText, readMatchText } from './dom-matches.js'

const MAX_CLIENT_CALLS = 5000

/** Makes a browser translation client fetch its phrases from the server again. */
type Refresh = () => Promise<void>
/** Runs a recorded translation call again, with the phrases that the browser client has at that time. */
type Render = () => string | unknown[]

interface ClientCall {
  readonly call: RecordedCall
  readonly render: Render
}

/** Collects the translation calls of the current page, both from server rendering and from browser clients. */
export class PageCalls {
  readonly #fromServer: RecordedCall[]
  /** The calls made by browser clients, keyed by their JSON so that a repeated call is stored only once. */
  readonly #fromClients = new Map<string, ClientCall>()
  readonly #refreshers: Refresh[] = []

  constructor (fromServer: RecordedCall[]) {
    this.#fromServer = fromServer
    const observer: ClientObserver = {
      connect: refresh => { this.#refreshers.push(refresh) },
      record: (locale, key, values, render) => { this.#record(locale, key, values, render) }
    }
    // Store the observer in a global variable. `createClient` looks there, so every translation client that the page
    // creates from now on reports its `t` and `parts` calls to the editor.
    Object.assign(globalThis, { [CLIENT_OBSERVER]: observer })
  }

  get all (): RecordedCall[] {
    const fromClients = [...this.#fromClients.values()].map(({ call }) => call)
    return [...this.#fromServer, ...fromClients]
  }

  /**
   * Updates the page's texts in place after a save, which preserves form input and the scroll position. Reloads the
   * page if a text cannot be updated in place.
   */
  async update ({ texts }: SaveResponse): Promise<void> {
    const matches = findDomMatches(this.all).map(match => ({ match, before: readMatchText(match) }))
    const clientCalls = [...this.#fromClients.values()]
    await Promise.all(this.#refreshers.map(refresh => refresh()))

    const changes = new Map<RecordedCall, string>()
    for (const [position, call] of this.#fromServer.entries()) {
      const text = texts?.[position]
      if (text === call.text) continue
      const serverForgotPage = text === undefined
      // Reload the whole page if this text cannot be replaced in place:
      // - After a save, the server gets the new texts by repeating the `t()` calls that rendered the page. It remembers
      //   those calls only for recent pages. For an older page, it sends no new texts.
      // - `parts()` returns an array, such as `['Hi ', link]`. Only the app's server code can turn that into HTML.
      if (serverForgotPage || call.method === 'parts') {
        location.reload()
        return
      }
      changes.set(call, text)
    }
    for (const { call, render } of clientCalls) {
      // Skip `parts()` calls. They return an array, such as `['Hi ', link]`, which only the app can render. The app
      // does so by itself: the `refresh()` calls above notified its subscribers, such as React components.
      if (call.method !== 't') continue
      const text = findLongestText(render())
      if (text !== call.text) changes.set(call, text)
    }

    // Find the places in the DOM that still show an outdated text. Skip a place if its content changed while we waited
    // for the new phrases. In that case, a framework such as React has already updated it.
    const stale = matches.filter(({ match, before }) => changes.has(match.calls[0]) && readMatchText(match) === before)
    for (const [call, text] of changes) {
      if (document.title === call.text) document.title = text
      call.text = text
    }
    for (const { match } of stale) replaceMatchText(match)
  }

  #record (locale: string, key: string, values: unknown, render: Render): void {
    const rendering = render()
    const call = describeCall({ key, locale, method: typeof rendering === 'string' ? 't' : 'parts', values }, rendering)
    this.#fromClients.set(JSON.stringify(call), { call, render })
    if (this.#fromClients.size > MAX_CLIENT_CALLS) {
      const oldest = this.#fromClients.keys().next().value as string
      this.#fromClients.delete(oldest)
    }
  }
}
