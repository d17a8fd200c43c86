import { ALL_NAMESPACES, type Bundle, type Initial } from '../message/bundle.js'
import type { Formats } from '../message/formats/app-formats.js'
import { createFormat } from '../message/formats/index.js'
import { type Escaping, NO_ESCAPING } from '../message/output.js'
import { changed, formatLocaleOf, isKnownToIntl, type Preferences, preferencesOf } from '../message/preferences.js'
import type { Render, Translator } from '../message/translator.js'
import type { LocaleInfo } from '../message/types/register.js'
import type { Translate } from '../message/types/translate.js'
import { translatorOf, withSyntaxLoaded } from './bundle-translator.js'
import {
  type Client, CLIENT_OBSERVER, type ClientObserver, type ClientState, type HydratingClient, HYDRATION, UNESCAPED
} from './contract.js'
import { request } from './network.js'

export type { Client, LocaleInfo, Translate }

export interface ClientOptions {
  /** The server's `expose.prefix`. Default: `'/i18n'`. */
  url?: string
  /** What to load at the start. Default: those in `initial`, or without it all that are exposed. */
  namespaces?: readonly string[]
  /** Default: the one in `initial`, or the server's choice for this browser. */
  locale?: string
  /** From `app.multilingual.initial()`, as text or parsed. It saves the first requests. */
  initial?: string | object | null
  /** The zone that dates print in. Default: the one that the server names. */
  timeZone?: string
  /** The tag whose conventions numbers and dates follow. Default: the one that the server names. */
  formatLocale?: string
  /** Values that every phrase gets. The server's are never sent. */
  defaultValues?: object
  /** The app's own formats, as on the server. */
  formats?: Formats
}

/** The tag when the server has no locale to offer. */
const NO_LOCALE = ''
const PAGE_ATTRIBUTES: ReadonlyArray<'lang' | 'dir'> = ['lang', 'dir']

function bundlePath (tag: string, namespace: string): string {
  return `/${encodeURIComponent(tag)}/${encodeURIComponent(namespace)}.json`
}

const checkedLocales = new Set<string>()

/** Browsers ship the data of fewer locales than Node does. Chromium has none for Icelandic, for example. */
function warnIfUnknown (tag: string): void {
  if (!checkedLocales.has(tag) && !isKnownToIntl(tag)) {
    console.warn(`This browser's Intl has no data for "${tag}", so dates and numbers differ from the server's.`)
  }
  checkedLocales.add(tag)
}

export async function createClient (options: ClientOptions = {}): Promise<Client> {
  const url = (options.url ?? '/i18n').replace(/\/$/, '')
  const { timeZone, formatLocale, defaultValues, formats } = options
  const observer = (globalThis as { [CLIENT_OBSERVER]?: ClientObserver })[CLIENT_OBSERVER]
  const listeners = new Set<() => void>()
  const bundles = new Map<string, Bundle | Promise<Bundle>>()

  async function fetchBundle (tag: string, namespace: string): Promise<Bundle> {
    const path = bundlePath(tag, namespace)
    const bundle = bundles.get(path) ?? request<Bundle>(url + path).catch((error: unknown) => {
      // So that the next call tries again.
      bundles.delete(path)
      throw error
    })
    bundles.set(path, bundle)
    return withSyntaxLoaded(await bundle, url)
  }

  function fetchBundles (tag: string, wanted: readonly string[]): Promise<Bundle[]> {
    // Without a locale there are no phrases, and keys are returned as on the server.
    const available = tag === NO_LOCALE ? [] : wanted
    return Promise.all(available.map(namespace => fetchBundle(tag, namespace)))
  }

  const embedded: unknown = typeof options.initial === 'string' ? JSON.parse(options.initial) : options.initial
  const query = options.locale === undefined ? '' : `?for=${encodeURIComponent(options.locale)}`
  const { locales, ...start } = (embedded ?? await request(url + query)) as Initial
  for (const [namespace, bundle] of Object.entries(start.bundles ?? {})) {
    bundles.set(bundlePath(start.locale, namespace), bundle)
  }

  let locale = NO_LOCALE
  let namespaces = options.namespaces ?? (start.bundles ? Object.keys(start.bundles) : [ALL_NAMESPACES])
  /** This user's, by locale, as the server has named them. */
  const formatLocales = new Map([[start.locale, start.formatLocale]])
  let preferences: Preferences
  /** One for each of `namespaces`. */
  let shownBundles: readonly Bundle[] = []
  let translator: Translator
  let state!: ClientState

  function stateOf (fixed: Translator, names: readonly string[]): ClientState {
    const fixedPreferences = preferences
    const translate = (method: 't' | 'parts', escaping?: Escaping): Render<unknown> => (key, values, more) => {
      /* c8 ignore next -- tested in Chromium */
      observer?.record(locale, key, values, () => translator[method](key, values, more, preferences, escaping))
      return fixed[method](key, values, more, fixedPreferences, escaping)
    }
    return {
      t: translate('t') as Translate,
      [UNESCAPED]: translate('t', NO_ESCAPING) as Translate,
      parts: translate('parts') as Translate<unknown[]>,
      format: createFormat(preferences),
      locale,
      dir: locales.find(info => info.tag === locale)?.dir ?? 'ltr',
      namespaces: names
    }
  }

  /* c8 ignore start -- tested in Chromium */
  const page = typeof document === 'undefined' ? undefined : document.documentElement
  /** Those of `<html>` that the client sets: what the page has left empty, and after a switch both. */
  let ownAttributes: typeof PAGE_ATTRIBUTES = PAGE_ATTRIBUTES.filter(name => page?.[name] === '')

  function describePage (): void {
    if (!page || locale === NO_LOCALE) return
    for (const name of ownAttributes) page[name] = name === 'lang' ? locale : state.dir
  }
  /* c8 ignore stop */

  /** Shows the locale `tag`, or without it the current one, with the namespaces `added`. */
  async function show (tag: string | undefined, added: string[] = [], signal?: AbortSignal): Promise<void> {
    const before = namespaces
    const wanted = [...new Set([...before, ...added])]
    const loaded = await fetchBundles(tag ?? locale, wanted)
    signal?.throwIfAborted()
    // Another change finished meanwhile, so start again from its result.
    if (before !== namespaces) return show(tag, added, signal)
    const previous = locale
    locale = loaded[0]?.locale ?? tag ?? locale
    namespaces = wanted
    const servers = { timeZone: start.timeZone, formatLocale: formatLocales.get(locale) ?? loaded[0]?.formatLocale }
    const ofCatalog = preferencesOf(loaded[0]?.intlLocale ?? locale)
    preferences = changed(changed(ofCatalog, servers), { timeZone, formatLocale, defaultValues })
    warnIfUnknown(formatLocaleOf(formatLocale) ?? servers.formatLocale ?? ofCatalog.locale)
    translator = translatorOf(locale, loaded, formats)
    shownBundles = loaded
    state = stateOf(translator, namespaces)
    // The first bundle may change the locale too, from the tag that was asked for to the one that it matched.
    if (tag !== undefined || locale !== previous) describePage()
    for (const listener of [...listeners]) listener()
  }

  let latestTurn = 0
  let switching: AbortController | undefined

  function setCookie (tag: string, controller: AbortController): Promise<Initial> {
    // A browser takes no cookie from an aborted request, so an earlier one cannot overwrite this.
    switching?.abort()
    switching = controller
    const headers = { 'content-type': 'application/json' }
    return request(`${url}/locale`, { method: 'POST', headers, body: JSON.stringify({ locale: tag }) }, controller)
  }

  async function setLocale (tag: string): Promise<void> {
    const turn = ++latestTurn
    await fetchBundles(tag, namespaces)
    if (turn !== latestTurn) return
    const controller = new AbortController()
    try {
      const chosen = await setCookie(tag, controller)
      formatLocales.set(chosen.locale, chosen.formatLocale)
      ownAttributes = PAGE_ATTRIBUTES
      // With no bundle to name the locale that `tag` matched, the server's answer does.
      await show(namespaces.length > 0 ? tag : chosen.locale, [], controller.signal)
    } catch (error) {
      // A later switch has taken over.
      if (switching !== controller) return
      // The page stays, but this switch or one that it cut short may have set the cookie.
      setCookie(locale, new AbortController()).catch(() => undefined)
      throw error
    }
  }

  async function load (namespace: string): Promise<void> {
    const isLoaded = namespaces.includes(namespace) || namespaces.includes(ALL_NAMESPACES)
    if (!isLoaded) await show(undefined, [namespace])
  }

  function addToServed (namespace: string): void {
    if (served.locale !== locale || served.namespaces.includes(namespace)) return
    const names = [...served.namespaces, namespace]
    const servedBundles = shownBundles.filter((_, position) => names.includes(namespaces[position] as string))
    served = stateOf(translatorOf(locale, servedBundles, formats), names)
  }

  await show(options.locale ?? start.locale)
  let served = state
  /* c8 ignore next 4 -- tested in Chromium */
  observer?.connect(() => {
    bundles.clear()
    return show(undefined)
  })

  const client: HydratingClient & ClientState = {
    t: (key, ...values) => state.t(key, ...values),
    parts: (key, ...values) => state.parts(key, ...values),
    get [UNESCAPED] () { return state[UNESCAPED] },
    get format () { return state.format },
    get locale () { return locale },
    get dir () { return state.dir },
    locales,
    get namespaces () { return namespaces },
    async load (namespace) {
      await load(namespace)
      addToServed(namespace)
    },
    // Without `initial` nothing tells what the server rendered.
    [HYDRATION]: { served: () => embedded == null ? state : served, load },
    setLocale,
    subscribe (listener) {
      listeners.add(listener)
      return () => { listeners.delete(listener) }
    }
  }
  return client
}
