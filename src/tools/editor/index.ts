import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { prependInstancePrefix } from '../../server/fastify-internals.js'
import { type Feature, FeatureState } from '../../server/feature.js'
import { shouldAddRoutes } from '../../server/own-routes.js'
import { getScope } from '../../server/scope.js'
import { type EditorOptions, findAccessRefusal, refuseProduction } from './guard.js'
import { isInjectablePage, type HtmlPayload, injectEditor } from './inject.js'
import { wrapWithRecorder } from './recording.js'
import { addRoutes } from './routes.js'

interface EditorState extends EditorOptions {
  /**
   * The URL path from which the app's pages load the editor, such as `/i18n/editor`.
   *
   * An app can register the i18n plugin again inside a child Fastify scope. If the inner registration adds no editor
   * routes, for example because the path is taken, it uses the outer registration's URL. If it cannot inherit a URL,
   * this is `undefined`.
   */
  readonly url: string | undefined
}

const editors = new FeatureState<EditorState>()

/**
 * Sets up the `editor` option, which lets translators edit phrases on the app's pages. It records the translation calls
 * of each request, adds the editor's routes, and injects the editor's script into HTML responses.
 */
export const editor: Feature<EditorOptions | true> = (app, scope, option) => {
  const options = option === true ? {} : option
  // Throw at startup if the `directory` option is missing, because the editor saves to catalog files.
  scope.catalogs.requireFolders('editor')
  refuseProduction(options)
  scope.extensions.polyglotWrappers.push(wrapWithRecorder)

  const path = `${scope.extensions.routePrefix}/editor`
  if (!shouldAddRoutes(app, scope, { option: 'editor', path, state: editors })) {
    editors.set(scope, { ...options, url: scope.parent && editors.get(scope.parent)?.url })
    return
  }
  const url = prependInstancePrefix(app, path)
  editors.set(scope, { ...options, url })
  addRoutes(app, path, request => editors.get(getScope(request)))
  addScriptToPages(app, url)
}

function addScriptToPages (app: FastifyInstance, url: string): void {
  app.addHook('onSend', (request, reply, payload, done) => {
    const editor = editors.get(getScope(request))
    const isEditorsOwnPage = request.routeOptions.url === url
    if (editor?.url !== url || isEditorsOwnPage || !isInjectablePage(request, reply, payload)) {
      done()
      return undefined
    }
    // Return a promise instead of calling `done()`. Fastify accepts either from a hook. The hook is deliberately not
    // `async`: it would then return a promise for every reply, and delay even replies that get no editor script.
    return injectEditorIfAllowed(request, reply, payload as HtmlPayload, { ...editor, url })
  })
}

async function injectEditorIfAllowed (
  request: FastifyRequest,
  reply: FastifyReply,
  page: HtmlPayload,
  editor: EditorOptions & { url: string }
): Promise<HtmlPayload> {
  try {
    const refusal = await findAccessRefusal(request, editor)
    return refusal === undefined ? injectEditor(request, reply, page, editor.url) : page
  } catch (error) {
    // Send the page without the editor if `authorize` throws, as it might for a visitor who is not signed in.
    request.log.debug({ err: error }, 'This page is sent without the editor.')
    return page
  }
}
