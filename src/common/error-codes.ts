// Defines the package's errors. Each has a stable `code` that starts with `FST_ML_`, which apps can check.
import { inspect, types } from 'node:util'
import createError from '@fastify/error'

/**
 * Thrown when an option has an invalid value, or requires another option or plugin. The message names the option and
 * says what to change.
 */
export const InvalidOption = createError<[option: string, problem: string]>(
  'FST_ML_INVALID_OPTION', 'The option "%s" %s.')

/** Thrown when a key of the `phrases` option is not a language tag. Rename the key to a tag such as `en` or `pt-BR`. */
export const InvalidLocale = createError<[name: string, remedy: string]>(
  'FST_ML_INVALID_LOCALE', '"%s" in the option "phrases" is not a language tag. %s')

/**
 * Thrown when one `app.register()` call has two catalogs for the same locale, such as `pt_BR` and `pt-BR`. Remove one
 * of the catalogs. If both are files, you can also keep them and pick one with the option `locales: ['pt-BR']`.
 */
export const DuplicateLocale = createError<[first: string, second: string]>(
  'FST_ML_DUPLICATE_LOCALE',
  '"%s" and "%s" are two spellings of one locale. Keep one of them. Between files, the option "locales" can choose.')

/**
 * Thrown when an option, such as `defaultTranslation`, `fallback` or `aliases`, names a locale that has no catalog.
 * Add the catalog, or use one of the locales that the message lists.
 */
export const UnknownLocale = createError<[option: string, tag: string, known: string]>(
  'FST_ML_UNKNOWN_LOCALE', 'The option "%s" names "%s", which has no catalog. Add that catalog, or use one of: %s.')

/**
 * Thrown when a catalog entry cannot be used as a phrase, for example because it is a function, contains itself or is
 * invalid ICU. Correct the entry at the key and locale that the message names.
 */
export const InvalidPhrase = createError<[key: string, locale: string, problem: string]>(
  'FST_ML_INVALID_PHRASE', 'The phrase "%s" of the locale "%s" %s.')

/**
 * Thrown when a `dt()` template has a placeholder such as `{file:plural}`, but no plural forms for that noun. Pass them
 * to `dt()`, as in `{ plural: { file: { one: 'file', other: 'files' } } }`.
 */
export const InvalidTemplate = createError<[template: string, noun: string]>(
  'FST_ML_INVALID_TEMPLATE', 'The template "%s" has no forms for "%s". Give them to dt() under "plural".')

/**
 * Thrown when a locale's catalog fails to load, for example because its loader function threw, timed out or returned no
 * phrases. Check that loader. If it threw, the original error is in `cause`.
 */
export const LoadFailed = createError<[locale: string, problem: string, options?: { cause: unknown }]>(
  'FST_ML_LOAD_FAILED', 'The catalog of "%s" did not load: %s')

/** Thrown when a lazy locale is used before its catalog has loaded. Call `await app.multilingual.load(tag)` first. */
export const NotLoaded = createError<[locale: string, locale: string]>(
  'FST_ML_NOT_LOADED', 'The lazy locale "%s" is not loaded yet. First await app.multilingual.load(\'%s\').')

/**
 * Thrown when `polyglot.locale(tag)` is called to change the locale. All requests of a locale share one Polyglot
 * instance, so the change would affect other users. To switch one request, assign `request.currentTranslation`.
 */
export const SharedLocale = createError<[locale: string]>(
  'FST_ML_SHARED_POLYGLOT',
  'Every "%s" request shares this Polyglot, so its locale is fixed. ' +
  'To switch one request, assign request.currentTranslation.')

/**
 * Thrown when `currentPolyglot()` cannot tell which locale to use. In a request, enable the option `context: true`.
 * Outside a request, wrap the call in `app.multilingual.run(tag, job)`.
 */
export const NoContext = createError<[remedy: string]>(
  'FST_ML_NO_CONTEXT', 'There is no current Polyglot. %s')

/**
 * Thrown when `app.multilingual.initial()` is asked for a namespace that browsers may not load. Add the namespace to
 * the `expose.namespaces` option.
 */
export const NotExposed = createError<[namespace: string]>(
  'FST_ML_NOT_EXPOSED', 'The namespace "%s" is not exposed to browsers. List it in the option "expose.namespaces".')

/**
 * Thrown when `app.multilingual.url(path)` finds no route for `path` among those registered with `routes()`, or finds
 * several. Pass the path as it was registered, such as `/posts/:id`. If several `routes()` calls register that path,
 * add the route prefix of the one you mean, as in `/blog/posts/:id`.
 */
export const UnknownPage = createError<[path: string]>(
  'FST_ML_UNKNOWN_PAGE',
  '"%s" is not the path of one page of routes(). Write it as the route has it, such as "/posts/:id". ' +
  'If several sites have it, put the prefix of one in front.')

/**
 * Thrown when `app.multilingual.url()` has no value for a path parameter. Pass the value in `params`, as in
 * `url('/posts/:id', { params: { id: 7 } })`.
 */
export const MissingParameter = createError<[path: string, name: string]>(
  'FST_ML_MISSING_PARAMETER', 'The URL of "%s" needs a value for "%s" in "params".')

/**
 * Thrown (HTTP 422) when the editor or the CLI rejects a change to a catalog, such as an invalid phrase or a file that
 * it cannot rewrite safely. Correct what the message names, or edit the file by hand.
 */
export const EditRefused = createError<[reason: string]>('FST_ML_EDIT_REFUSED', '%s', 422)
/**
 * Thrown (HTTP 409) when a phrase or its file changed on disk during an edit, so the edit was not saved. Review the
 * current text, and then try again.
 */
export const EditConflict = createError<[reason: string]>('FST_ML_EDIT_CONFLICT', '%s', 409)
/**
 * Thrown (HTTP 403) when a request may not use the editor. The message gives the reason. Check that the `editor` option
 * is enabled, that `editor.authorize` accepts the request, and that the request comes from the same origin.
 */
export const EditorForbidden = createError<[reason: string]>('FST_ML_EDITOR_FORBIDDEN', '%s', 403)

/**
 * Thrown when the CLI cannot run as it was called, or the `polylingual` settings in package.json are invalid. The
 * message says which argument or setting to correct.
 */
export const Misuse = createError<[problem: string]>('FST_ML_USAGE', '%s')

const InvalidFileBase = createError<[place: string, reason: string]>('FST_ML_INVALID_FILE', '%s: %s')

/**
 * Thrown when a catalog file cannot be loaded, for example because of a syntax error. Open `file` at `line`, and
 * correct the problem that `reason` describes.
 */
export class InvalidFile extends InvalidFileBase {
  /** The path of the catalog file. */
  readonly file: string
  /** The line number of the problem, or `undefined` if it is not known. */
  readonly line: number | undefined
  /** The description of the problem, without the file path and line number. */
  readonly reason: string

  constructor (file: string, line: number | undefined, reason: string) {
    super(line === undefined ? file : `${file}:${line}`, reason)
    this.file = file
    this.line = line
    this.reason = reason
  }
}

/** Returns a readable message for any thrown value, including values that are not errors. */
export function getThrownMessage (thrown: unknown): string {
  // `instanceof` is not enough under Jest, whose sandbox has a different `Error` class than Node's built-in modules.
  if (thrown instanceof Error || types.isNativeError(thrown)) return thrown.message
  return typeof thrown === 'string' ? thrown : inspect(thrown)
}

/** Emits a process warning. Unlike a log entry, it is visible even if Fastify's logger is disabled (the default). */
export function emitWarning (code: string, message: string): void {
  process.emitWarning(message, { type: 'FastifyWarning', code })
}
