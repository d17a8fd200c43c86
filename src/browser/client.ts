import { ALL_NAMESPACES, type Bundle, type Initial } from '../message/bundle.js'
import type { Formats } from '../message/formats/app-formats.js'
import { createFormat } from '../message/formats/index.js'
import { type Escaping, NO_ESCAPING } from '../message/output.js'
import {
  applyPreferenceChanges, normalizeFormatLocale, isKnownToIntl, type Preferences, createPreferences
} from '../message/preferences.js'
import type { Render, Translator } from '../message/translator.js'
import type { LocaleInfo } from '../message/types/register.js'
import type { Translate } from '../message/types/translate.js'
import { createBundleTranslator, ensureSyntaxLoaded } from './bundle-translator.js'
import {
  type Client, CLIENT_OBSERVER, type ClientObserver, type ClientState, type HydratingClient, HYDRATION, UNESCAPED
} from './contract.js'
import { fetchJson } from './network.js'

export type { Client, LocaleInfo, Translate }

/** The options of `createClient`. */
export interface ClientOptions {
  /**
   * The URL under which the server serves phrases. It must match the plugin's `expose.prefix` option.
   * @default '/i18n'
   */
  url?: string
  /**
   * The namespaces to load before `createClient` resolves. A namespace is the first segment of a key, such as `shop` in
   * `shop.title`. You can load more later with `client.load()`.
   * @default The namespaces in `initial`, or all exposed namespaces if there is no `initial`
   */
  namespaces?: readonly string[]
  /**
   * The locale to start in, such as `'de'`. It does not set the locale cookie.
   * @default The locale in `initial`, or else the locale that the server detects for this browser
   */
  locale?: string
  /**
   * The result of `app.multilingual.initial()`, as JSON text or parsed. Embed it in the page so that the client can
   * start without fetching its locale and phrases.
   * @example createClient({ initial: document.querySelector('#phrases').textContent })
   */
  initial?: string | object | null
  /**
   * The IANA time zone to print dates in, such as `'Europe/Rome'`.
   * @default The server's time zone setting for this user
   */
  timeZone?: string
  /**
   * The locale to format numbers and dates for, such as `'en-GB'`. It does not change the language of the phrases.
   * @default The server's `formatLocale` for this user, or else the current locale
   */
  formatLocale?: string
  /**
   * Values that every phrase can use, such as `{ appName: 'Shop' }`. The server never sends its own `defaultValues`, so
   * pass them here too.
   */
  defaultValues?: object
  /**
   * Your custom format functions, by name. The server cannot send functions, so pass the same object as in the plugin's
   * `formats` option.
   */
  formats?: Formats
}

/** The value of `locale` when the server has no locale to offer, for example because it has no catalogs. */
const NO_LOCALE = ''
const PAGE_ATTRIBUTES: ReadonlyArray<'lang' | 'dir'> = ['lang', 'dir']

function buildBundlePath (tag: string, namespace: string): string {
  return `/${encodeURIComponent(tag)}/${encodeURIComponent(namespace)}.json`
}

const checkedLocales = new Set<string>()

/**
 * Warns once per locale if the browser's `Intl` has no data for it. Browsers support fewer locales than Node: Chromium
 * lacks Icelandic, for example.
 */
function warnIfUnknown (tag: string): void {
  if (!checkedLocales.has(tag) && !isKnownToIntl(tag)) {
    console.warn(`This browser's Intl has no data for "${tag}", so dates and numbers differ from the server's.`)
  }
  checkedLocales.add(tag)
}

/**
 * Creates a client that translates in the browser with the server's catalogs. The server must enable the `expose`
 * option. The promise resolves once the first phrases have loaded, and rejects if they cannot be fetched.
 * @example
 * const client = await createClient({ namespaces: ['shop'] })
 * client.t('shop.title')
 */
export async function createClient (options: ClientOptions = {}): Promise<Client> {
  const url = (options.url ?? '/i18n').replace(/\/$/, '')
  const { timeZone, formatLocale, defaultValues, formats } = options
  const observer = (globalThis as { [CLIENT_OBSERVER]?: ClientObserver })[CLIENT_OBSERVER]
  const listeners = new Set<() => void>()
  const bundles = new Map<string, Bundle | Promise<Bundle>>()

  async function fetchBundle (tag: string, namespace: string): Promise<Bundle> {
    const path = buildBundlePath(tag, namespace)
    const bundle = bundles.get(path) ?? fetchJson<Bundle>(url + path).catch((error: unknown) => {
      // Remove the failed request from the cache, so that the next call retries it.
      bundles.delete(path)
      throw error
    })
    bundles.set(path, bundle)
    return ensureSyntaxLoaded(await bundle, url)
  }

  function fetchBundles (tag: string, wanted: readonly string[]): Promise<Bundle[]> {
    // Fetch nothing if there is no locale. `t('shop.title')` then returns `'shop.title'`, as it does on the server.
    const available = tag === NO_LOCALE ? [] : wanted
    return Promise.all(available.map(namespace => fetchBundle(tag, namespace)))
  }

  const embedded: unknown = typeof options.initial === 'string' ? JSON.parse(options.initial) : options.initial
  const query = options.locale === undefined ? '' : `?for=${encodeURIComponent(options.locale)}`
  const { locales, ...start } = (embedded ?? await fetchJson(url + query)) as Initial
  for (const [namespace, bundle] of Object.entries(start.bundles ?? {})) {
    bundles.set(buildBundlePath(start.locale, namespace), bundle)
  }

  let locale = NO_LOCALE
  let namespaces = options.namespaces ?? (start.bundles ? Object.keys(start.bundles) : [ALL_NAMESPACES])
  /**
   * Maps a language to the locale in which this user's numbers and dates are formatted, as chosen by the server. For
   * example, a British user who reads the `en` phrases has the entry `en` → `en-GB`.
   */
  const formatLocales = new Map([[start.locale, start.formatLocale]])
  let preferences: Preferences
  /** The bundles of phrases that are currently in use, in the same order as `namespaces`. */
  let activeBundles: readonly Bundle[] = []
  let translator: Translator
  let state!: ClientState

  /** Creates a snapshot of the client's state. Its `t` keeps using the same phrases after a later locale switch. */
  function createState (fixedTranslator: Translator, names: readonly string[]): ClientState {
    const fixedPreferences = preferences
    const translate = (method: 't' | 'parts', escaping?: Escaping): Render<unknown> => (key, values, more) => {
      /* c8 ignore next -- tested in Chromium */
      observer?.record(locale, key, values, () => translator[method](key, values, more, preferences, escaping))
      return fixedTranslator[method](key, values, more, fixedPreferences, escaping)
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
  const htmlElement = typeof document === 'undefined' ? undefined : document.documentElement
  /**
   * The `<html>` attributes that the client may write. At first, the client fills in `lang` or `dir` only if the page
   * left that attribute empty. After a `setLocale` call, the client always writes both.
   */
  let managedAttributes: typeof PAGE_ATTRIBUTES = PAGE_ATTRIBUTES.filter(name => htmlElement?.[name] === '')

  function updateHtmlAttributes (): void {
    if (!htmlElement || locale === NO_LOCALE) return
    for (const name of managedAttributes) htmlElement[name] = name === 'lang' ? locale : state.dir
  }
  /* c8 ignore stop */

  /**
   * Fetches the phrases for the locale `tag` (the current locale if undefined) and for any `added` namespaces. Then it
   * updates the client's state and notifies the subscribers.
   */
  async function update (tag: string | undefined, added: string[] = [], signal?: AbortSignal): Promise<void> {
    const previousNamespaces = namespaces
    const wanted = [...new Set([...previousNamespaces, ...added])]
    const loaded = await fetchBundles(tag ?? locale, wanted)
    signal?.throwIfAborted()
    // Start over if another `update` call finished while this one was fetching. Continuing would overwrite the locale
    // and namespaces that the other call set. Comparing the arrays detects this, because every update assigns a new
    // array.
    if (previousNamespaces !== namespaces) return update(tag, added, signal)
    const previous = locale
    locale = loaded[0]?.locale ?? tag ?? locale
    namespaces = wanted
    const serverPreferences = {
      timeZone: start.timeZone,
      formatLocale: formatLocales.get(locale) ?? loaded[0]?.formatLocale
    }
    const catalogPreferences = createPreferences(loaded[0]?.intlLocale ?? locale)
    const inherited = applyPreferenceChanges(catalogPreferences, serverPreferences)
    preferences = applyPreferenceChanges(inherited, { timeZone, formatLocale, defaultValues })
    warnIfUnknown(normalizeFormatLocale(formatLocale) ?? serverPreferences.formatLocale ?? catalogPreferences.locale)
    translator = createBundleTranslator(locale, loaded, formats)
    activeBundles = loaded
    state = createState(translator, namespaces)
    // Update `<html lang dir>` if the caller passed a locale, or if the locale has changed. The locale can change just
    // by loading the first namespace. For example, the client requests `de-AT` phrases, and the server answers with
    // `de`.
    if (tag !== undefined || locale !== previous) updateHtmlAttributes()
    for (const listener of [...listeners]) listener()
  }

  let latestSwitchId = 0
  let latestController: AbortController | undefined

  function setCookie (tag: string, controller: AbortController): Promise<Initial> {
    // Abort the previous request, so that its late response cannot overwrite the cookie that this request sets.
    latestController?.abort()
    latestController = controller
    const headers = { 'content-type': 'application/json' }
    return fetchJson(`${url}/locale`, { method: 'POST', headers, body: JSON.stringify({ locale: tag }) }, controller)
  }

  async function setLocale (tag: string): Promise<void> {
    const switchId = ++latestSwitchId
    await fetchBundles(tag, namespaces)
    if (switchId !== latestSwitchId) return
    const controller = new AbortController()
    try {
      const chosen = await setCookie(tag, controller)
      formatLocales.set(chosen.locale, chosen.formatLocale)
      managedAttributes = PAGE_ATTRIBUTES
      // The server can choose another locale than the requested `tag`, such as `de` for `de-AT`. Normally, `update`
      // learns this from the phrases that it fetches. If the client has no namespaces, `update` fetches nothing. In
      // that case, give it the server's choice directly.
      await update(namespaces.length > 0 ? tag : chosen.locale, [], controller.signal)
    } catch (error) {
      // Ignore the error if a later `setLocale` call has superseded this one.
      if (latestController !== controller) return
      // The switch failed, so the client stays in its current locale. But the locale cookie might already have been
      // changed, by this `setLocale` call or by an earlier one. Set the cookie back to the current locale.
      setCookie(locale, new AbortController()).catch(() => undefined)
      throw error
    }
  }

  async function load (namespace: string): Promise<void> {
    const isLoaded = namespaces.includes(namespace) || namespaces.includes(ALL_NAMESPACES)
    if (!isLoaded) await update(undefined, [namespace])
  }

  /**
   * Adds a namespace to `served`, which holds the phrases that the server rendered its HTML with. React needs those
   * same phrases to hydrate the HTML.
   *
   * This runs when the app calls `client.load()`. We assume that the same app code also ran on the server, and loaded
   * the namespace there before rendering.
   */
  function addToServed (namespace: string): void {
    if (served.locale !== locale || served.namespaces.includes(namespace)) return
    const names = [...served.namespaces, namespace]
    const servedBundles = activeBundles.filter((_, position) => names.includes(namespaces[position] as string))
    served = createState(createBundleTranslator(locale, servedBundles, formats), names)
  }

  await update(options.locale ?? start.locale)
  let served = state
  /* c8 ignore next 4 -- tested in Chromium */
  observer?.connect(() => {
    bundles.clear()
    return update(undefined)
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
    // Without the `initial` option, we do not know what the server rendered, so React hydrates with the current state.
    [HYDRATION]: { served: () => embedded == null ? state : served, load },
    setLocale,
    subscribe (listener) {
      listeners.add(listener)
      return () => { listeners.delete(listener) }
    }
  }
  return client
}
