import { inspect, types } from 'node:util'
import createError from '@fastify/error'

export const InvalidOption = createError<[option: string, problem: string]>(
  'FST_ML_INVALID_OPTION', 'The option "%s" %s.')

export const InvalidLocale = createError<[name: string, remedy: string]>(
  'FST_ML_INVALID_LOCALE', '"%s" in the option "phrases" is not a language tag. %s')

export const DuplicateLocale = createError<[first: string, second: string]>(
  'FST_ML_DUPLICATE_LOCALE',
  '"%s" and "%s" are two spellings of one locale. Keep one of them. Between files, the option "locales" can choose.')

export const UnknownLocale = createError<[option: string, tag: string, known: string]>(
  'FST_ML_UNKNOWN_LOCALE', 'The option "%s" names "%s", which has no catalog. Add that catalog, or use one of: %s.')

export const InvalidPhrase = createError<[key: string, locale: string, problem: string]>(
  'FST_ML_INVALID_PHRASE', 'The phrase "%s" of the locale "%s" %s.')

export const InvalidTemplate = createError<[template: string, noun: string]>(
  'FST_ML_INVALID_TEMPLATE', 'The template "%s" has no forms for "%s". Give them to dt() under "plural".')

export const LoadFailed = createError<[locale: string, problem: string, options?: { cause: unknown }]>(
  'FST_ML_LOAD_FAILED', 'The catalog of "%s" did not load: %s')

export const NotLoaded = createError<[locale: string, locale: string]>(
  'FST_ML_NOT_LOADED', 'The lazy locale "%s" is not loaded yet. First await app.multilingual.load(\'%s\').')

export const SharedLocale = createError<[locale: string]>(
  'FST_ML_SHARED_POLYGLOT',
  'Every "%s" request shares this Polyglot, so its locale is fixed. ' +
  'To switch one request, assign request.currentTranslation.')

export const NoContext = createError<[remedy: string]>(
  'FST_ML_NO_CONTEXT', 'There is no current Polyglot. %s')

export const NotExposed = createError<[namespace: string]>(
  'FST_ML_NOT_EXPOSED', 'The namespace "%s" is not exposed to browsers. List it in the option "expose.namespaces".')

export const UnknownPage = createError<[path: string]>(
  'FST_ML_UNKNOWN_PAGE',
  '"%s" is not the path of one page of routes(). Write it as the route has it, such as "/posts/:id". ' +
  'If several sites have it, put the prefix of one in front.')

export const MissingParameter = createError<[path: string, name: string]>(
  'FST_ML_MISSING_PARAMETER', 'The URL of "%s" needs a value for "%s" in "params".')

export const EditRefused = createError<[reason: string]>('FST_ML_EDIT_REFUSED', '%s', 422)
export const EditConflict = createError<[reason: string]>('FST_ML_EDIT_CONFLICT', '%s', 409)
export const EditorForbidden = createError<[reason: string]>('FST_ML_EDITOR_FORBIDDEN', '%s', 403)

export const Misuse = createError<[problem: string]>('FST_ML_USAGE', '%s')

const InvalidFileBase = createError<[place: string, reason: string]>('FST_ML_INVALID_FILE', '%s: %s')

export class InvalidFile extends InvalidFileBase {
  readonly file: string
  readonly line: number | undefined
  readonly reason: string

  constructor (file: string, line: number | undefined, reason: string) {
    super(line === undefined ? file : `${file}:${line}`, reason)
    this.file = file
    this.line = line
    this.reason = reason
  }
}

export function messageOf (thrown: unknown): string {
  // Under Jest, Node's own errors are no instances of the test's `Error`.
  if (thrown instanceof Error || types.isNativeError(thrown)) return thrown.message
  return typeof thrown === 'string' ? thrown : inspect(thrown)
}

/** A process warning shows also where the logger is off, as Fastify's is by default. */
export function emitWarning (code: string, message: string): void {
  process.emitWarning(message, { type: 'FastifyWarning', code })
}
