import { ALL_NAMESPACES, type Bundle, type Initial } from '../message/bundle.js'
import { EDITOR_HOOK, type EditorHook } from './observer.js'
import type { ChosenLocale, LocaleInfo, Translate } from '../message/types/register.js'
import type { Translator } from '../message/translator.js'
import { translatorOf, withSupport } from './bundle-translator.js'

export interface ClientOptions {
  /** The server's `expose.prefix`. Default: `'/i18n'`. */
  url?: string
  /** What to load at the start. Default: those in `initial`, or without it all that are exposed. */
  namespaces?: readonly string[]
  /** Default: the one in `initial`, or the server's choice for this browser. */
  locale?: string
  /** From `app.multilingual.initial()`, as text or parsed. It saves the first requests. */
  initial?: string | object | null
}

export interface Client {
  readonly t: Translate
  readonly parts: Translate<unknown[]>
  readonly locale: ChosenLocale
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

export async function createClient (options: ClientOptions = {}): Promise<Client> {
  const url = (options.url ?? '/i18n').replace(/\/$/, '')
  const editor = (globalThis as { [EDITOR_HOOK]?: EditorHook })[EDITOR_HOOK]
  const listeners = new Set<() => void>()
  const bundles = new Map<string, Promise<Bundle>>()

  async function request<Answer> (path: string, init?: RequestInit): Promise<Answer> {
    const response = await fetch(url + path, init)
    if (!response.ok) throw new Error(`${url + path} answered ${response.status}. Is that locale registered, and that namespace exposed?`)
    return response.json() as Promise<Answer>
  }

  const pathOf = (tag: string, namespace: string): string => `/${encodeURIComponent(tag)}/${encodeURIComponent(namespace)}.json`

  function fetchBundle (tag: string, namespace: string): Promise<Bundle> {
    const path = pathOf(tag, namespace)
    const bundle = bundles.get(path) ?? request<Bundle>(path).then(withSupport).catch((error: unknown) => {
      bundles.delete(path)
      throw error
    })
    bundles.set(path, bundle)
    return bundle
  }

  // Without a locale there are no phrases, and keys are returned as on the server.
  const fetchAll = (tag: string, wanted: readonly string[]): Promise<Bundle[]> => Promise.all(tag === '' ? [] : wanted.map(namespace => fetchBundle(tag, namespace)))

  const given = (typeof options.initial === 'string' ? JSON.parse(options.initial) : options.initial) as Initial | null | undefined
  const { locales, ...start } = given ?? await request<Initial>('')
  for (const [namespace, bundle] of Object.entries(start.bundles ?? {})) bundles.set(pathOf(start.locale, namespace), withSupport(bundle))

  let locale = ''
  let namespaces = options.namespaces ?? (start.bundles ? Object.keys(start.bundles) : [ALL_NAMESPACES])
  let translator: Translator

  /** Shows a locale, or the current one with more namespaces. It starts again if another change came between. */
  async function show (tag: string | undefined, ...added: string[]): Promise<void> {
    const before = namespaces
    const wanted = [...new Set([...before, ...added])]
    const loaded = await fetchAll(tag ?? locale, wanted)
    if (before !== namespaces) return show(tag, ...added)
    locale = loaded[0]?.locale ?? tag ?? locale
    namespaces = wanted
    translator = translatorOf(locale, loaded)
    for (const listener of [...listeners]) listener()
  }

  let switches = 0
  let switching: Promise<unknown> = Promise.resolve()

  async function setLocale (tag: string): Promise<void> {
    const turn = ++switches
    await fetchAll(tag, namespaces)
    // One at a time, so that the cookie and the page end on the same locale.
    const done = switching.then(async () => {
      if (turn !== switches) return
      const body = JSON.stringify({ locale: tag })
      const chosen = await request<Initial>('/locale', { method: 'POST', headers: { 'content-type': 'application/json' }, body })
      await show(namespaces.length > 0 ? tag : chosen.locale)
      /* c8 ignore next 3 -- tested in Chromium */
      if (typeof document === 'undefined') return
      document.documentElement.lang = locale
      document.documentElement.dir = locales.find(info => info.tag === locale)?.dir ?? 'ltr'
    })
    switching = done.catch(() => undefined)
    await done
  }

  const translate = (method: 't' | 'parts') => (key: string, values?: unknown) => {
    /* c8 ignore next -- tested in Chromium */
    editor?.record(locale, key, values, () => translator[method](key, values))
    return translator[method](key, values)
  }

  await show(options.locale ?? start.locale)
  /* c8 ignore next 4 -- tested in Chromium */
  editor?.connect(() => {
    bundles.clear()
    return show(undefined)
  })

  return {
    t: translate('t') as Translate,
    parts: translate('parts') as Translate<unknown[]>,
    get locale () { return locale },
    locales,
    get namespaces () { return namespaces },
    async load (namespace) {
      if (!namespaces.includes(namespace) && !namespaces.includes(ALL_NAMESPACES)) await show(undefined, namespace)
    },
    setLocale,
    subscribe (listener) {
      listeners.add(listener)
      return () => { listeners.delete(listener) }
    }
  }
}
