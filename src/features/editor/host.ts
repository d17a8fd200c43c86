import type { FastifyReply, FastifyRequest } from 'fastify'
import type { CatalogStore } from '../../catalog/store.js'

export type EditorOption = boolean | { authorize?: (request: FastifyRequest) => unknown }

/** What the editor needs from the plugin. */
export interface Host {
  scopeOf: (request: FastifyRequest) => {
    readonly catalogs: CatalogStore
    readonly settings: { readonly editor: EditorOption }
    readonly editorUrl?: string
  }
  sendScript: (reply: FastifyReply) => unknown
}
