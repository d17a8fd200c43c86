import type { Client } from './client.js'

/** A client's phrases at one moment. */
export type ClientState = Pick<Client, 't' | 'parts' | 'format' | 'locale' | 'namespaces'>

/** Under this key a client has its latest state in the locale that the server rendered, for hydrating. */
export const SERVED_STATE = Symbol.for('polylingual.served')

export type ClientWithServedState = Client & { readonly [SERVED_STATE]?: ClientState }
