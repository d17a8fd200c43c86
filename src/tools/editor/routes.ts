import type { FastifyInstance, FastifyRequest } from 'fastify'
import type { CatalogStore } from '../../catalog/store.js'
import { EditorForbidden, EditRefused } from '../../common/error-codes.js'
import { escapeHtml } from '../../message/escape.js'
import { fullUrl, undocumented } from '../../server/fastify-internals.js'
import { localeOf } from '../../server/locale/choose.js'
import { browserScript, sendResource } from '../../server/own-routes.js'
import { scopeOf } from '../../server/scope.js'
import { previewDraft } from './drafts/preview.js'
import { saveChanges } from './drafts/save.js'
import { crossOriginRefusalOf, type EditorOptions, refusalOf } from './guard.js'
import { readPhraseDetails } from './phrases/details.js'
import { readCoverage, readPhraseList } from './phrases/list.js'
import type { Save, Saved } from './protocol.js'
import { renderAgain } from './recording.js'

/** `optionsFor` gives nothing where a later registration has turned the editor off. */
export function addRoutes (
  app: FastifyInstance,
  path: string,
  optionsFor: (request: FastifyRequest) => EditorOptions | undefined
): void {
  const script = browserScript('editor.js')
  // One at a time, so that two saves to one file both arrive.
  let saving: Promise<unknown> = Promise.resolve()

  // After the app's own hooks, so that `authorize` sees the signed-in user.
  const guarded = {
    ...undocumented(),
    async preHandler (request: FastifyRequest): Promise<void> {
      const options = optionsFor(request)
      if (!options) throw new EditorForbidden('The editor is off here.')
      const refusal = await refusalOf(request, options) ?? crossOriginRefusalOf(request)
      if (refusal !== undefined) throw new EditorForbidden(refusal)
    }
  }

  app.get(path, guarded, (request, reply) => {
    reply.header('content-security-policy', "default-src 'self'; frame-ancestors 'none'")
    reply.type('text/html; charset=utf-8').send(listPage(fullUrl(app, path), request))
  })
  app.get(`${path}/editor.js`, guarded, (_request, reply) => { sendResource(reply, script) })
  app.get(`${path}/coverage`, guarded, request => readCoverage(catalogsOf(request)))
  app.get(`${path}/phrases`, guarded, request =>
    readPhraseList(catalogsOf(request), fieldsOf(request.query, ['locale']).locale))
  // A key may be too long for a URL.
  app.post(`${path}/phrase`, guarded, request => {
    const { locale, key } = fieldsOf(request.body, ['locale', 'key'])
    return readPhraseDetails(catalogsOf(request), locale, key)
  })
  app.post(`${path}/preview`, guarded, request =>
    previewDraft(catalogsOf(request), fieldsOf(request.body, ['locale', 'key', 'text'])))
  app.post(`${path}/phrases`, guarded, async (request): Promise<Saved> => {
    const catalogs = catalogsOf(request)
    const save = saveOf(request.body)
    const saved = saving.then(() => saveChanges(catalogs, save))
    saving = saved.catch(() => undefined)
    await saved
    return { texts: renderAgain(save.page, catalogs.snapshot) }
  })
}

function catalogsOf (request: FastifyRequest): CatalogStore {
  return scopeOf(request).catalogs
}

function listPage (url: string, request: FastifyRequest): string {
  const usersTag = localeOf(request).read(request).tag
  const tags = catalogsOf(request).snapshot.tags.join(' ')
  return '<!doctype html><html lang="en"><meta charset="utf-8">' +
    '<meta name="viewport" content="width=device-width, initial-scale=1">' +
    `<title>Translations</title><body data-locale="${escapeHtml(usersTag)}" data-locales="${escapeHtml(tags)}">` +
    `<script src="${escapeHtml(url)}/editor.js"></script></body></html>`
}

// Checked by hand, since the app may have a validator that does not take JSON Schema.
function fieldsOf<Name extends string> (body: unknown, names: Name[]): Record<Name, string> {
  const fields = Object(body) as Record<string, unknown>
  for (const name of names) {
    const value = fields[name]
    const isUsable = typeof value === 'string' && (name !== 'key' || value !== '')
    if (!isUsable) throw new EditRefused(`"${name}" is missing or is not a valid string.`)
  }
  return fields as Record<Name, string>
}

function listOf<Name extends string> (list: unknown, listName: string, names: Name[]): Array<Record<Name, string>> {
  if (!Array.isArray(list)) throw new EditRefused(`"${listName}" must be a list.`)
  return list.map(item => fieldsOf(item, names))
}

function saveOf (body: unknown): Save {
  const fields = Object(body) as { changes?: unknown, originals?: unknown, page?: string }
  const { changes = [body], originals = [], page } = fields
  return {
    locale: fieldsOf(body, ['locale']).locale,
    changes: listOf(changes, 'changes', ['key', 'text', 'previous']),
    originals: listOf(originals, 'originals', ['key', 'originalText']),
    page
  }
}
