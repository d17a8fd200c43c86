import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { EditorForbidden, EditRefused } from '../../errors.js'
import { escapeHtml } from '../../message/escape.js'
import { previewDraft, saveDraft } from './drafts.js'
import { crossOriginRefusalOf, refusalOf } from './guard.js'
import type { EditorOption, Host } from './host.js'
import { isPage, type Page, withEditor } from './inject.js'
import type { Save, Saved } from './protocol.js'
import { renderAgain } from './recording.js'
import { readCoverage, readPhraseList } from './phrase-list.js'

/** Checked by hand, since the app may have a validator that does not take JSON Schema. */
function fieldsOf<Name extends keyof Save> (body: unknown, names: Name[]): Pick<Save, Name | 'page'> {
  const fields = Object(body) as Record<string, unknown>
  const wrong = names.find(name => typeof fields[name] !== 'string' || (name === 'key' && !/^\P{Cc}{1,1000}$/u.test(fields.key as string)))
  if (wrong !== undefined) throw new EditRefused(`"${wrong}" is missing or is no usable text.`)
  return fields as unknown as Save
}

/** Adds the editor's routes at `path`, and its script to the app's pages. Gives its whole URL. */
export function addEditor (app: FastifyInstance, path: string, { scopeOf, sendScript }: Host): string {
  const url = app.prefix.replace(/\/$/, '') + path
  // One at a time, so that two saves to one file both arrive.
  let saving: Promise<unknown> = Promise.resolve()

  // After the app's own hooks, so that `authorize` sees the signed-in user.
  const guarded = {
    async preHandler (request: FastifyRequest): Promise<void> {
      const refusal = await refusalOf(request, scopeOf(request).settings.editor) ?? crossOriginRefusalOf(request)
      if (refusal !== undefined) throw new EditorForbidden(refusal)
    }
  }

  app.get(path, guarded, (_request, reply) => {
    reply.type('text/html; charset=utf-8').header('content-security-policy', "default-src 'self'; frame-ancestors 'none'").send(
      '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">' +
      `<title>Translations</title><body><script src="${escapeHtml(url)}/editor.js"></script></body></html>`)
  })
  app.get(`${path}/editor.js`, guarded, (_request, reply) => { sendScript(reply) })
  app.get(`${path}/coverage`, guarded, request => readCoverage(scopeOf(request).catalogs))
  app.get(`${path}/phrases`, guarded, request => readPhraseList(scopeOf(request).catalogs, fieldsOf(request.query, ['locale']).locale))
  app.post(`${path}/preview`, guarded, request => previewDraft(scopeOf(request).catalogs, fieldsOf(request.body, ['locale', 'key', 'text'])))
  app.post(`${path}/phrases`, guarded, async (request): Promise<Saved> => {
    const { catalogs } = scopeOf(request)
    const save = fieldsOf(request.body, ['locale', 'key', 'text', 'previous'])
    const saved = saving.then(() => saveDraft(catalogs, save))
    saving = saved.catch(() => undefined)
    await saved
    return { texts: renderAgain(save.page, catalogs.snapshot) }
  })

  app.addHook('onSend', (request, reply, payload, done) => {
    const { editorUrl, settings } = scopeOf(request)
    if (editorUrl !== url || !isPage(request, reply, payload) || request.routeOptions.url === url) {
      done()
      return undefined
    }
    // Fastify waits for a promise that a hook returns. An async hook would delay all other replies too.
    return pageWithEditor(request, reply, payload as Page, url, settings.editor)
  })
  return url
}

async function pageWithEditor (request: FastifyRequest, reply: FastifyReply, page: Page, url: string, option: EditorOption): Promise<Page> {
  try {
    const refusal = await refusalOf(request, option)
    return refusal === undefined ? withEditor(request, reply, page, url) : page
  } catch (error) {
    // A page must not fail because `authorize` throws for a visitor who is not signed in.
    request.log.debug({ err: error }, 'This page is sent without the editor.')
    return page
  }
}
