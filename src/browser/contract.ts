// Defines the browser client's interfaces: the public `Client`, and the internal ones for React and the phrase editor.
import type { Format } from '../message/formats/index.js'
import type { ChosenLocale, LocaleInfo } from '../message/types/register.js'
import type { Translate } from '../message/types/translate.js'

/** Translates in the browser with the server's catalogs. Create one with `createClient`. */
export interface Client {
  /**
   * Translates a key in the current locale. If the key is missing or its namespace is not loaded, it returns the key.
   * @example client.t('greeting.welcome', { name: 'Ada' })
   */
  readonly t: Translate
  /**
   * Works like `t`, but returns an array of text and values, without converting the values to strings. Use it to put
   * DOM nodes or components inside a sentence.
   * @example heading.append(...client.parts('greeting.welcome', { name: linkElement }))
   */
  readonly parts: Translate<unknown[]>
  /**
   * Formats numbers, dates and lists for the current locale and time zone. A locale switch replaces this object, so a
   * reference that you stored earlier keeps formatting for the old locale.
   * @example client.format.number(1234.5)
   */
  readonly format: Format
  /** The current locale, such as `'pt-BR'`, or `''` if the server has none to offer. Change it with `setLocale`. */
  readonly locale: ChosenLocale
  /** The text direction of the current locale, `'ltr'` or `'rtl'`, for an element's `dir` attribute. */
  readonly dir: LocaleInfo['dir']
  /** All available locales, each with its `tag`, native `name` and `dir`. Use them to build a language switcher. */
  readonly locales: readonly LocaleInfo[]
  /**
   * The loaded namespaces, such as `['shop']`. The name `'*'` stands for all namespaces that the server exposes. Each
   * locale switch or namespace load creates a new array, so comparing with `!==` tells you that the client has changed.
   */
  readonly namespaces: readonly string[]
  /**
   * Fetches a namespace's phrases, unless they are already loaded, and notifies subscribers. The namespace must be in
   * the server's `expose.namespaces`. If the request fails, the promise rejects and you can call `load` again.
   * @example await client.load('checkout')
   */
  readonly load: (namespace: string) => Promise<void>
  /**
   * Switches the language. It fetches the locale's phrases, sets the locale cookie and `<html lang dir>`, and notifies
   * subscribers. If you call it again before it has finished, the latest call decides the language. If a request fails,
   * the promise rejects and the language does not change.
   * @example await client.setLocale('it')
   */
  readonly setLocale: (tag: string) => Promise<void>
  /**
   * Calls `listener` after each locale switch or namespace load, so that you can render again. Returns a function that
   * unsubscribes.
   * @example const unsubscribe = client.subscribe(render)
   */
  readonly subscribe: (listener: () => void) => () => void
}

export const UNESCAPED = Symbol.for('polylingual.unescaped')

/** An immutable snapshot of a client. Its `t` keeps the same locale and phrases even if the client changes later. */
export type ClientState = Pick<Client, 't' | 'parts' | 'format' | 'locale' | 'dir' | 'namespaces'> & {
  /**
   * A version of `t` that never escapes values, even with `escapeValue: true`. It is for React, which escapes text
   * itself.
   */
  readonly [UNESCAPED]?: Translate
}

/** The client's internal methods that the React bindings use to hydrate server-rendered HTML. */
export interface Hydration {
  /**
   * Returns the locale and phrases that the server rendered its HTML with. The phrases are those in `createClient`'s
   * `initial` option, plus every namespace that the app has loaded with `client.load()`. Those namespaces are included
   * because we assume that the same app code also loaded them on the server.
   */
  readonly served: () => ClientState
  /**
   * Loads a namespace from inside a React effect. Unlike `client.load()`, it does not add the namespace to `served()`,
   * the phrases that the server rendered its HTML with. Effects never run on the server, so the server did not have
   * this namespace.
   */
  readonly load: Client['load']
}

export const HYDRATION = Symbol.for('polylingual.hydration')

/**
 * A client with the internal methods for React hydration. `createClient` always adds them. They are optional because an
 * app's tests may give `TranslationProvider` a mock client.
 */
export type HydratingClient = Client & { readonly [HYDRATION]?: Hydration }

/**
 * The key on `globalThis` where a development tool, such as the phrase editor, can register a `ClientObserver`. Each
 * client reads it only once, when it is created.
 */
export const CLIENT_OBSERVER = Symbol.for('polylingual.observer')

export interface ClientObserver {
  /** Called once when a client is created. The observer can call `refresh` to make that client refetch its phrases. */
  connect: (refresh: () => Promise<void>) => void
  /** Called for each `t` or `parts` call. `render` repeats that call later, with the client's latest phrases. */
  record: (locale: string, key: string, values: unknown, render: () => string | unknown[]) => void
}
