import { randomUUID } from 'node:crypto'
import type { FastifyRequest } from 'fastify'
import type { CatalogSnapshot } from '../../catalog/snapshot.js'
import type { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import { longestText } from './longest-text.js'
import { countOf, stringify, toValues } from '../../message/values.js'
import type { Use } from './protocol.js'

const MAX_USES = 5000
const MAX_PAGES = 50

interface Recording {
  readonly polyglots: Map<SharedPolyglot, SharedPolyglot>
  readonly calls: Array<{ use: Use, values: unknown }>
}

const recordings = new WeakMap<FastifyRequest, Recording>()
/** The latest pages. Their values stay here, as they may hold more than the page shows. */
const pages = new Map<string, Recording['calls']>()

/**
 * The request's Polyglot, noting what it translates. Nothing is marked in the text itself, which may also
 * go into JSON, a header or a database.
 */
export function observe (request: FastifyRequest, polyglot: SharedPolyglot): SharedPolyglot {
  const recording: Recording = recordings.get(request) ?? { polyglots: new Map(), calls: [] }
  recordings.set(request, recording)
  const observed = recording.polyglots.get(polyglot) ?? new Proxy(polyglot, {
    get (target, name) {
      if (name !== 't' && name !== 'html' && name !== 'parts') return Reflect.get(target, name) as unknown
      return (key: string, values?: unknown) => {
        const rendering = target[name](key, values)
        const use = { key: stringify(key), locale: target.tag, method: name, count: countOf(toValues(values)), text: longestText(rendering) } as const
        if (recording.calls.length < MAX_USES) recording.calls.push({ use, values })
        return rendering
      }
    }
  })
  recording.polyglots.set(polyglot, observed)
  return observed
}

export function keepPage (request: FastifyRequest): { page: string, uses: Use[] } {
  const calls = recordings.get(request)?.calls ?? []
  const page = randomUUID()
  pages.set(page, calls)
  if (pages.size > MAX_PAGES) pages.delete(pages.keys().next().value as string)
  return { page, uses: calls.map(({ use }) => use) }
}

export function renderAgain (page: string | undefined, snapshot: CatalogSnapshot): string[] | undefined {
  return pages.get(page ?? '')?.map(({ use, values }) => longestText(snapshot.polyglot(use.locale)[use.method](use.key, values)))
}
