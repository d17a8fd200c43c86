// Records the translation calls of each request, so that the editor can tell which key produced a text on the page.
import { randomUUID } from 'node:crypto'
import type { FastifyRequest } from 'fastify'
import type { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import type { CatalogSnapshot } from '../../catalog/snapshot.js'
import { addKeyPrefix } from '../../message/keys.js'
import type { Preferences } from '../../message/preferences.js'
import type { Render } from '../../message/translator.js'
import type { PageData, RecordedCall } from './protocol.js'
import { findLongestText, describeCall } from './describe-call.js'

const MAX_CALLS_PER_REQUEST = 5000
const MAX_PAGES = 50

interface ReplayableCall {
  readonly call: RecordedCall
  readonly parameters: Parameters<Render<string>>
  readonly preferences: Preferences
}

interface Recording {
  /** Maps each Polyglot instance that the request has used to the proxy that records its calls. */
  readonly recorders: Map<SharedPolyglot, SharedPolyglot>
  readonly calls: ReplayableCall[]
}

const recordings = new WeakMap<FastifyRequest, Recording>()
/**
 * The translation calls of the most recently served pages, by page ID. After a save, the server repeats a page's calls
 * to get its new texts.
 *
 * The browser cannot repeat them, because it is not sent the `values` objects that were passed to `t`. Those objects
 * can hold data that the page does not show, such as a whole user record.
 */
const pages = new Map<string, ReplayableCall[]>()

/**
 * Returns a proxy of `polyglot` that records each `t`, `html` and `parts` call of this request. The editor uses these
 * records to tell which key produced a text on the page.
 *
 * The alternative would be to hide the key in each translated text, as invisible characters. But those characters would
 * leak into JSON, headers and databases.
 */
export function wrapWithRecorder (request: FastifyRequest, polyglot: SharedPolyglot): SharedPolyglot {
  const recording: Recording = recordings.get(request) ?? { recorders: new Map(), calls: [] }
  recordings.set(request, recording)
  const recorder = recording.recorders.get(polyglot) ?? createRecorder(polyglot, recording.calls)
  recording.recorders.set(polyglot, recorder)
  return recorder
}

function createRecorder (polyglot: SharedPolyglot, calls: ReplayableCall[]): SharedPolyglot {
  const { preferences } = polyglot
  const createRecordingMethod = (method: RecordedCall['method']) => (key: string, values?: unknown, more?: unknown) => {
    const rendering = polyglot[method](key, values, more)
    const fullKey = addKeyPrefix(preferences.keyPrefix, key)
    const call = describeCall({ key: fullKey, locale: polyglot.tag, method, values }, rendering)
    if (calls.length < MAX_CALLS_PER_REQUEST) calls.push({ call, parameters: [key, values, more], preferences })
    return rendering
  }
  return new Proxy(polyglot, {
    get (target, name) {
      if (name === 't' || name === 'html' || name === 'parts') return createRecordingMethod(name)
      if (name === 'with' || name === 'inZone') {
        return (argument: never) => createRecorder(target[name](argument), calls)
      }
      return Reflect.get(target, name) as unknown
    }
  })
}

export function storePageCalls (request: FastifyRequest): PageData {
  const calls = recordings.get(request)?.calls ?? []
  const page = randomUUID()
  pages.set(page, calls)
  if (pages.size > MAX_PAGES) pages.delete(pages.keys().next().value as string)
  return { page, uses: calls.map(({ call }) => call) }
}

/**
 * Runs the recorded translation calls of a page again with the current catalogs, and returns their texts. Returns
 * `undefined` if the calls of that page are no longer stored.
 */
export function rerenderPageTexts (page: string | undefined, snapshot: CatalogSnapshot): string[] | undefined {
  const calls = page === undefined ? undefined : pages.get(page)
  return calls?.map(({ call, parameters, preferences }) =>
    findLongestText(snapshot.polyglot(call.locale).with(preferences)[call.method](...parameters)))
}
