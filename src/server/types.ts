import type { FastifyInstance, FastifyPluginAsync, FastifyPluginCallback, FastifyRequest } from 'fastify'
import type Polyglot from 'node-polyglot'
import type { CatalogSettings, Loader, NestedPhrases } from '../catalog/settings.js'
import type { ChosenLocale, Dictionary, Locale, LocaleInfo, Translate } from '../message/types/register.js'

/** A place to look for the request's locale. */
export type DetectionSource =
  | 'cookie'
  | 'accept-language'
  | { query: string }
  | { param: string }
  | { header: string }
  | ((request: FastifyRequest) => string | null | undefined)

/** Declared here, since importing the types of `@fastify/cookie` would promise every app `request.cookies`. */
export interface CookieOptions {
  /** Default: `'locale'`. */
  name?: string
  /** Remember a locale that a `{ query }` source chose. Default: `true`. */
  persist?: boolean
  /** Default: `'/'`. */
  path?: string
  /** Default: `'lax'`. */
  sameSite?: 'lax' | 'strict' | 'none' | boolean
  /** Default: `'auto'`, which is on for HTTPS requests. */
  secure?: boolean | 'auto'
  /** In seconds. Default: one year. */
  maxAge?: number
  domain?: string
  expires?: Date
  httpOnly?: boolean
  partitioned?: boolean
  priority?: 'low' | 'medium' | 'high'
  /** Needs `@fastify/cookie` registered with a secret. */
  signed?: boolean
}

export interface ExposeOptions {
  /** Default: `'/i18n'`. */
  prefix?: string
  /** The top-level namespaces that may leave the server, or `'*'` for all. */
  namespaces: readonly string[] | '*'
}

export interface EditorOptions {
  /** Decides who may edit, in place of the loopback and production rules. */
  authorize?: (request: FastifyRequest) => boolean | Promise<boolean>
}

export interface Settings extends CatalogSettings {
  /** The sources to try, in order. Default: `['cookie', 'accept-language']`. */
  detect: readonly DetectionSource[]
  /** The cookie that remembers a choice. */
  cookie: CookieOptions
  /** When to send `Content-Language` and `Vary`. Default: `'auto'`, when the locale was read. */
  responseHeaders: 'auto' | 'always' | false
  /** Reload when a file in `directory` changes. Default: `false`. */
  watch: boolean
  /** Translate schema errors. Default: `false`. */
  validation: boolean
  /** Make `currentPolyglot()` work. Default: `false`. */
  context: boolean
  /** Give `@fastify/view` templates `t`, `html`, `locale`, `dir` and `locales`. Default: `false`. */
  views: boolean
  /** Serve phrases to the browser client. Default: `false`. */
  expose: ExposeOptions | false
  /** Edit phrases on the page. Default: `false`. */
  editor: EditorOptions | boolean
}

export interface MultilingualOptions extends Partial<Settings> {
  /** Locale to its phrases, or to a function that loads them. Default: none. */
  phrases?: NestedPhrases | Readonly<Record<string, object | Loader>>
  /** A folder of catalog files. `phrases` wins per key. Default: none. */
  directory?: string | URL
}

export interface MultilingualPluginOptions extends MultilingualOptions {
  /** The same options, kept apart from those of other plugins. */
  multilingual?: MultilingualOptions
}

/** A node-polyglot instance for one locale. */
export interface MultilingualPolyglot extends Omit<Polyglot, 't'> {
  /** Never escapes. */
  t: Translate
  /** As `t`, with the values HTML-escaped. */
  html: Translate
  /** The phrase's text, with the values between it untouched. */
  parts: Translate<unknown[]>
  /** The nested phrases, with fallbacks filled in. */
  readonly dictionary: Dictionary
  readonly dir: 'ltr' | 'rtl'
}

/** `app.multilingual`. Tags are matched as a request's are, and one that matches nothing gives the default. */
export interface Multilingual {
  readonly locales: readonly LocaleInfo[]
  /** The locale for an `Accept-Language` value, or `''`. */
  match: (header: string | undefined) => ChosenLocale
  /** A Polyglot outside a request. */
  polyglot: (tag?: string | null) => MultilingualPolyglot
  /** Loads a lazy locale. */
  load: (tag?: string | null) => Promise<MultilingualPolyglot>
  /** Reads every catalog again. On failure it rejects, and the last good ones stay. */
  reload: () => Promise<void>
  /** Runs a job in which `currentPolyglot()` gives this locale. */
  run: <Result>(tag: string | null | undefined, job: () => Result) => Result
  /** Mounts a plugin's routes under `/<locale>` for each catalog. */
  routes: (plugin: FastifyPluginAsync | FastifyPluginCallback) => FastifyInstance & PromiseLike<undefined>
  /** The client's `initial`, as JSON that is safe inside a `<script>` element. Default: all exposed namespaces. */
  initial: (tag: string, namespaces?: readonly string[]) => string
}

/** `request['polyglot-it']`, for each locale. */
export type LocaleAccessors = Readonly<Record<`polyglot-${Locale}`, MultilingualPolyglot>>
