// What a client offers: to the app, to React and to a development tool.
import type { Format } from '../message/formats/index.js'
import type { ChosenLocale, LocaleInfo } from '../message/types/register.js'
import type { Translate } from '../message/types/translate.js'

export interface Client {
  readonly t: Translate
  readonly parts: Translate<unknown[]>
  readonly format: Format
  readonly locale: ChosenLocale
  readonly dir: LocaleInfo['dir']
  readonly locales: readonly LocaleInfo[]
  /** Those that are loaded, where `'*'` is all. A new array after every change. */
  readonly namespaces: readonly string[]
  /** Loads a namespace, once. */
  readonly load: (namespace: string) => Promise<void>
  /** Loads the locale's phrases, then switches to it and sets the cookie and `<html lang dir>`. */
  readonly setLocale: (tag: string) => Promise<void>
  /** Calls `listener` after every change, until the returned function is called. */
  readonly subscribe: (listener: () => void) => () => void
}

export const UNESCAPED = Symbol.for('polylingual.unescaped')

/** A client's phrases at one moment. */
export type ClientState = Pick<Client, 't' | 'parts' | 'format' | 'locale' | 'dir' | 'namespaces'> & {
  /** As `t`, whatever `escapeValue` says, for React, which escapes by itself. */
  readonly [UNESCAPED]?: Translate
}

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

/** The global under which a development tool can listen to clients. A client reads it once, when it is created. */
export const CLIENT_OBSERVER = Symbol.for('polylingual.observer')

export interface ClientObserver {
  /** Called once for each client. `refresh` fetches that client's phrases again. */
  connect: (refresh: () => Promise<void>) => void
  /** Called for each translation. `render` repeats it with the phrases that the client has by then. */
  record: (locale: string, key: string, values: unknown, render: () => string | unknown[]) => void
}
