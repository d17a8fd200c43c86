import { randomUUID } from 'node:crypto'
import type { FastifyRequest } from 'fastify'
import type { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import type { CatalogSnapshot } from '../../catalog/snapshot.js'
import { withPrefix } from '../../message/keys.js'
import type { Preferences } from '../../message/preferences.js'
import type { Render } from '../../message/translator.js'
import type { PageData, Use } from './protocol.js'
import { longestText, useOf } from './use-of.js'

const MAX_USES = 5000
const MAX_PAGES = 50

interface Call {
  readonly use: Use
  readonly parameters: Parameters<Render<string>>
  readonly preferences: Preferences
}

interface Recording {
  /** For each Polyglot that the request has used, its stand-in that records. */
  readonly recorders: Map<SharedPolyglot, SharedPolyglot>
  readonly calls: Call[]
}

const recordings = new WeakMap<FastifyRequest, Recording>()
/** The latest pages. Their values stay here, as they may hold more than the page shows. */
const pages = new Map<string, Call[]>()

/**
 * The request's Polyglot, noting what it translates. Nothing is marked in the text itself, which may also
 * go into JSON, a header or a database.
 */
export function observe (request: FastifyRequest, polyglot: SharedPolyglot): SharedPolyglot {
  const recording: Recording = recordings.get(request) ?? { recorders: new Map(), calls: [] }
  recordings.set(request, recording)
  const recorder = recording.recorders.get(polyglot) ?? createRecorder(polyglot, recording.calls)
  recording.recorders.set(polyglot, recorder)
  return recorder
}

function createRecorder (polyglot: SharedPolyglot, calls: Call[]): SharedPolyglot {
  const { preferences } = polyglot
  const recorded = (method: Use['method']) => (key: string, values?: unknown, more?: unknown) => {
    const rendering = polyglot[method](key, values, more)
    const wholeKey = withPrefix(preferences.keyPrefix, key)
    const use = useOf({ key: wholeKey, locale: polyglot.tag, method, values }, rendering)
    if (calls.length < MAX_USES) calls.push({ use, parameters: [key, values, more], preferences })
    return rendering
  }
  return new Proxy(polyglot, {
    get (target, name) {
      if (name === 't' || name === 'html' || name === 'parts') return recorded(name)
      if (name === 'with' || name === 'inZone') return (given: never) => createRecorder(target[name](given), calls)
      return Reflect.get(target, name) as unknown
    }
  })
}

export function keepPage (request: FastifyRequest): PageData {
  const calls = recordings.get(request)?.calls ?? []
  const page = randomUUID()
  pages.set(page, calls)
  if (pages.size > MAX_PAGES) pages.delete(pages.keys().next().value as string)
  return { page, uses: calls.map(({ use }) => use) }
}

/** A page's texts as they read now, or nothing if the page is no longer known. */
export function renderAgain (page: string | undefined, snapshot: CatalogSnapshot): string[] | undefined {
  const calls = page === undefined ? undefined : pages.get(page)
  return calls?.map(({ use, parameters, preferences }) =>
    longestText(snapshot.polyglot(use.locale).with(preferences)[use.method](...parameters)))
}
