import type { FastifyError, FastifyRequest } from 'fastify'
import type { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import { logReplyFailure } from '../../server/locale/response-headers.js'
import { type Feature, FeatureState } from '../../server/feature.js'
import { getRequestLocale } from '../../server/locale/choose.js'
import { getScope } from '../../server/scope.js'

/**
 * Parses a schema validation error, and returns a function that translates the error in place for a given locale.
 * Returns `undefined` if the error should stay unchanged.
 */
type ReadError = (request: FastifyRequest, error: FastifyError) => ((polyglot: SharedPolyglot) => void) | undefined

/**
 * Holds the translation state of a request's validation error. The state is kept because the same error is processed
 * again for each error handler, and whenever the app switches the request's locale.
 */
interface Translation {
  readonly error: Error
  readonly rewrite: ReturnType<ReadError>
  /** The Polyglot that last translated the error, or `undefined` before the first translation. */
  polyglot: SharedPolyglot | undefined
}

const kTranslation = Symbol('polylingual.validation')

const errorReaders = new FeatureState<ReadError>()

/**
 * Implements the `validation` option. `true` translates Ajv's messages and keeps their technical style. `'friendly'`
 * replaces the messages with sentences meant for the user of a form.
 */
export const validation: Feature<true | 'friendly'> = async (app, scope, style) => {
  const friendly = style === 'friendly' ? await import('./friendly/translate.js') : undefined
  const { readError } = friendly ?? await import('./ajv-texts.js')
  scope.catalogs.validationFormatter = friendly?.formatValidationError
  errorReaders.set(scope, readError)
  scope.extensions.switchListeners.push(translateAttached)
  scope.extensions.errorRewriters.push((request, error) => {
    if (!isSchemaError(error)) return false
    translate(request, error)
    return true
  })
  if (errorReaders.findInherited(scope)) return

  // Translate `request.validationError` before the handler runs. On a route with `attachValidation`, the error never
  // goes through `reply.send`, where other errors are translated.
  app.addHook('preHandler', (request, _reply, done) => {
    translateAttached(request)
    done()
  })
}

function translate (request: FastifyRequest & { [kTranslation]?: Translation }, error: FastifyError): void {
  if (request[kTranslation]?.error !== error) {
    const rewrite = errorReaders.get(getScope(request))?.(request, error)
    request[kTranslation] = { error, rewrite, polyglot: undefined }
  }
  const translation = request[kTranslation]
  if (!translation.rewrite) return
  const polyglot = getRequestLocale(request).readPolyglot(request)
  if (translation.polyglot && hasSameOutput(polyglot, translation.polyglot)) return
  translation.polyglot = polyglot
  translation.rewrite(polyglot)
}

/**
 * Whether two Polyglots produce the same messages. They are not compared by identity, because a request with its own
 * time zone or format locale gets a new Polyglot on every access.
 */
function hasSameOutput (one: SharedPolyglot, other: SharedPolyglot): boolean {
  return one.localePhrases === other.localePhrases && one.timeZone === other.timeZone &&
    one.preferences.formatLocale === other.preferences.formatLocale
}

function isSchemaError (error: Error): error is FastifyError {
  return 'validationContext' in error
}

function translateAttached (request: FastifyRequest): void {
  const error = request.validationError as FastifyError | undefined
  try {
    if (error) translate(request, error)
  } catch (failure) {
    logReplyFailure(request, failure)
  }
}
