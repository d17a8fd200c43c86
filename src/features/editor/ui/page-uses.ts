import { EDITOR_HOOK, type EditorHook } from '../../../browser/observer.js'
import { longestText } from '../longest-text.js'
import { countOf, toValues } from '../../../message/values.js'
import type { Saved, Use } from '../protocol.js'
import { findMarks, rewrite, textAt } from './marks.js'

const MAX_CLIENT_USES = 5000

/** What the server and the page's clients have translated. */
export class PageUses {
  readonly #fromServer: Use[]
  readonly #fromClients = new Map<string, { use: Use, render: () => string | unknown[] }>()
  readonly #refreshers: Array<() => Promise<void>> = []

  constructor (fromServer: Use[]) {
    this.#fromServer = fromServer
    const hook: EditorHook = {
      connect: refresh => this.#refreshers.push(refresh),
      record: (locale, key, values, render) => {
        const rendering = render()
        const use: Use = { key, locale, method: typeof rendering === 'string' ? 't' : 'parts', count: countOf(toValues(values)), text: longestText(rendering) }
        this.#fromClients.set(JSON.stringify(use), { use, render })
        if (this.#fromClients.size > MAX_CLIENT_USES) this.#fromClients.delete(this.#fromClients.keys().next().value as string)
      }
    }
    Object.assign(globalThis, { [EDITOR_HOOK]: hook })
  }

  get all (): Use[] {
    return [...this.#fromServer, ...[...this.#fromClients.values()].map(({ use }) => use)]
  }

  /** Shows the saved phrases in place, which keeps forms and scroll position. */
  async update ({ texts }: Saved): Promise<void> {
    const marks = findMarks(this.all).map(mark => ({ mark, before: textAt(mark) }))
    const fromClients = [...this.#fromClients.values()]
    await Promise.all(this.#refreshers.map(refresh => refresh()))

    const changes = new Map([
      ...this.#fromServer.map((use, position) => [use, texts?.[position]] as const),
      // `parts` are put together by the client's subscribers, who have been told.
      ...fromClients.filter(({ use }) => use.method === 't').map(({ use, render }) => [use, longestText(render())] as const)
    ].filter(([use, text]) => text !== use.text))
    if ([...changes].some(([use, text]) => text === undefined || use.method === 'parts')) {
      location.reload()
      return
    }
    // Text that a framework has rendered again is new already.
    const stale = marks.filter(({ mark, before }) => changes.has(mark.uses[0]) && textAt(mark) === before)
    for (const [use, text] of changes) {
      if (document.title === use.text) document.title = text as string
      use.text = text as string
    }
    for (const { mark } of stale) rewrite(mark)
  }
}
