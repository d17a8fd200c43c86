import type { FastifyInstance, FastifyRequest } from 'fastify'
import type { CatalogStore } from '../../catalog/store.js'
import { EditorForbidden, EditRefused } from '../../common/error-codes.js'
import { escapeHtml } from '../../message/escape.js'
import { prependInstancePrefix, hideFromSwagger } from '../../server/fastify-internals.js'
import { getRequestLocale } from '../../server/locale/choose.js'
import { loadBrowserScript, sendResource } from '../../server/own-routes.js'
import { getScope } from '../../server/scope.js'
import { previewDraft } from './drafts/preview.js'
import { saveChanges } from './drafts/save.js'
import { findCrossOriginRefusal, type EditorOptions, findAccessRefusal } from './guard.js'
import { readPhraseDetails } from './phrases/details.js'
import { readCoverage, readPhraseList } from './phrases/list.js'
import type { SaveRequest, SaveResponse } from './protocol.js'
import { rerenderPageTexts } from './recording.js'

/**
 * Adds the editor's routes under the URL prefix `path`.
 *
 * `getOptions` returns the `editor` options that apply to a request. It returns `undefined` if the app has registered
 * the i18n plugin again with the editor turned off. The routes then refuse the request.
 */
export function addRoutes (
  app: FastifyInstance,
  path: string,
  getOptions: (request: FastifyRequest) => EditorOptions | undefined
): void {
  const script = loadBrowserScript('editor.js')
  // Saves are chained on this promise and run one at a time, so that two saves to one file cannot overwrite each other.
  let saveQueue: Promise<unknown> = Promise.resolve()

  // Check access in a route-level `preHandler`. It runs after the app's own hooks, so `authorize` sees the signed-in
  // user.
  const guardedRoute = {
    ...hideFromSwagger(),
    async preHandler (request: FastifyRequest): Promise<void> {
      const options = getOptions(request)
      if (!options) throw new EditorForbidden('The editor is off here.')
      const refusal = await findAccessRefusal(request, options) ?? findCrossOriginRefusal(request)
      if (refusal !== undefined) throw new EditorForbidden(refusal)
    }
  }

  app.get(path, guardedRoute, (request, reply) => {
    reply.header('content-security-policy', "default-src 'self'; frame-ancestors 'none'")
    reply.type('text/html; charset=utf-8').send(renderListPage(prependInstancePrefix(app, path), request))
  })
  app.get(`${path}/editor.js`, guardedRoute, (_request, reply) => { sendResource(reply, script) })
  app.get(`${path}/coverage`, guardedRoute, request => readCoverage(getCatalogs(request)))
  app.get(`${path}/phrases`, guardedRoute, request =>
    readPhraseList(getCatalogs(request), readStringFields(request.query, ['locale']).locale))
  // This route only reads, but uses POST because a key may be too long for a URL.
  app.post(`${path}/phrase`, guardedRoute, request => {
    const { locale, key } = readStringFields(request.body, ['locale', 'key'])
    return readPhraseDetails(getCatalogs(request), locale, key)
  })
  app.post(`${path}/preview`, guardedRoute, request =>
    previewDraft(getCatalogs(request), readStringFields(request.body, ['locale', 'key', 'text'])))
  app.post(`${path}/phrases`, guardedRoute, async (request): Promise<SaveResponse> => {
    const catalogs = getCatalogs(request)
    const save = parseSaveRequest(request.body)
    const saved = saveQueue.then(() => saveChanges(catalogs, save))
    saveQueue = saved.catch(() => undefined)
    await saved
    return { texts: rerenderPageTexts(save.page, catalogs.snapshot) }
  })
}

function getCatalogs (request: FastifyRequest): CatalogStore {
  return getScope(request).catalogs
}

function renderListPage (url: string, request: FastifyRequest): string {
  const userTag = getRequestLocale(request).readPolyglot(request).tag
  const tags = getCatalogs(request).snapshot.tags.join(' ')
  return '<!doctype html><html lang="en"><meta charset="utf-8">' +
    '<meta name="viewport" content="width=device-width, initial-scale=1">' +
    `<title>Translations</title><body data-locale="${escapeHtml(userTag)}" data-locales="${escapeHtml(tags)}">` +
    `<script src="${escapeHtml(url)}/editor.js"></script></body></html>`
}

// Reads the fields `names` from a request body or query. Throws if any of them is not a string, or if the field named
// `key` is empty.
//
// A Fastify route schema would be the usual way to check this. But the app may have replaced Fastify's validator with
// one that does not accept JSON Schema.
function readStringFields<Name extends string> (body: unknown, names: Name[]): Record<Name, string> {
  const fields = Object(body) as Record<string, unknown>
  for (const name of names) {
    const value = fields[name]
    const isUsable = typeof value === 'string' && (name !== 'key' || value !== '')
    if (!isUsable) throw new EditRefused(`"${name}" is missing or is not a valid string.`)
  }
  return fields as Record<Name, string>
}

function readObjectList<Name extends string> (
  list: unknown,
  listName: string,
  names: Name[]
): Array<Record<Name, string>> {
  if (!Array.isArray(list)) throw new EditRefused(`"${listName}" must be a list.`)
  return list.map(item => readStringFields(item, names))
}

function parseSaveRequest (body: unknown): SaveRequest {
  const fields = Object(body) as { changes?: unknown, originals?: unknown, page?: string }
  const { changes = [body], originals = [], page } = fields
  return {
    locale: readStringFields(body, ['locale']).locale,
    changes: readObjectList(changes, 'changes', ['key', 'text', 'previous']),
    originals: readObjectList(originals, 'originals', ['key', 'originalText']),
    page
  }
}
