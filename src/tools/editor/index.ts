import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { fullUrl } from '../../server/fastify-internals.js'
import { type Feature, FeatureState } from '../../server/feature.js'
import { shouldAddRoutes } from '../../server/own-routes.js'
import { scopeOf } from '../../server/scope.js'
import { type EditorOptions, refusalOf, refuseProduction } from './guard.js'
import { isPage, type Page, withEditor } from './inject.js'
import { observe } from './recording.js'
import { addRoutes } from './routes.js'

interface Editor extends EditorOptions {
  /** Where this scope's pages find the editor. Unset if the path was taken. */
  readonly url: string | undefined
}

const editors = new FeatureState<Editor>()

/** Lets translators edit phrases on the app's pages. */
export const editor: Feature<EditorOptions | true> = (app, scope, option) => {
  const options = option === true ? {} : option
  scope.catalogs.foldersFor('editor')
  refuseProduction(options)
  scope.extensions.polyglotWrappers.push(observe)

  const path = `${scope.extensions.routePrefix}/editor`
  if (!shouldAddRoutes(app, scope, { option: 'editor', path, state: editors })) {
    editors.set(scope, { ...options, url: scope.parent && editors.get(scope.parent)?.url })
    return
  }
  const url = fullUrl(app, path)
  editors.set(scope, { ...options, url })
  addRoutes(app, path, request => editors.get(scopeOf(request)))
  addScriptToPages(app, url)
}

function addScriptToPages (app: FastifyInstance, url: string): void {
  app.addHook('onSend', (request, reply, payload, done) => {
    const editor = editors.get(scopeOf(request))
    const isEditorsOwnPage = request.routeOptions.url === url
    if (editor?.url !== url || isEditorsOwnPage || !isPage(request, reply, payload)) {
      done()
      return undefined
    }
    // Fastify waits for a promise that a hook returns. An async hook would delay all other replies too.
    return withEditorIfAllowed(request, reply, payload as Page, { ...editor, url })
  })
}

async function withEditorIfAllowed (
  request: FastifyRequest,
  reply: FastifyReply,
  page: Page,
  editor: EditorOptions & { url: string }
): Promise<Page> {
  try {
    const refusal = await refusalOf(request, editor)
    return refusal === undefined ? withEditor(request, reply, page, editor.url) : page
  } catch (error) {
    // A page must not fail because `authorize` throws for a visitor who is not signed in.
    request.log.debug({ err: error }, 'This page is sent without the editor.')
    return page
  }
}
