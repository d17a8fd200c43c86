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
    // Publish the observer as a global. Each browser client that is created later reads it and reports its calls.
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
      // Reload the page in two cases. Either the server no longer stores this page's calls, so the new text is unknown.
      // Or the text came from `parts()`, which returns an array that only the app's server code can turn into HTML.
      if (serverForgotPage || call.method === 'parts') {
        location.reload()
        return
      }
      changes.set(call, text)
    }
    for (const { call, render } of clientCalls) {
      // Skip `parts()` calls, because the app updates their output itself. Refreshing the client above notified the
      // client's subscribers, such as React components, and they render again.
      if (call.method !== 't') continue
      const text = findLongestText(render())
      if (text !== call.text) changes.set(call, text)
    }

    // Find the places in the DOM that still show an outdated text. Skip any place whose content has changed since this
    // method started, because a framework such as React has already rendered it again.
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
