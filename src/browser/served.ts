import type { Client } from './client.js'

/** A client's phrases at one moment. */
export type ClientState = Pick<Client, 't' | 'parts' | 'format' | 'locale' | 'dir' | 'namespaces'>

/** What React needs of a client in order to hydrate. */
export interface Hydration {
  /** What the server's client had: `initial`, and what the app has loaded, as it would on both sides. */
  readonly served: () => ClientState
  /** As `load`, for an effect. No effect runs on the server, so `served` stays as it is. */
  readonly load: Client['load']
}

export const HYDRATION = Symbol.for('polylingual.hydration')

/** An app's test may hand React a client of its own making. */
export type HydratingClient = Client & { readonly [HYDRATION]?: Hydration }
