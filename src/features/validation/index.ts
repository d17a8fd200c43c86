import type { FastifyError, FastifyRequest } from 'fastify'
import type { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import { logUntranslated } from '../../server/locale/response-headers.js'
import { type Feature, FeatureState } from '../../server/feature.js'
import { localeOf } from '../../server/locale/choose.js'
import { scopeOf } from '../../server/scope.js'

/** Reads a schema error, and gives what rewrites it in place for a locale. Gives nothing if it should stay. */
type ReadError = (request: FastifyRequest, error: FastifyError) => ((polyglot: SharedPolyglot) => void) | undefined

/** An error passes here on its way to each handler, and again when the request's locale is switched. */
interface Translation {
  readonly error: Error
  readonly rewrite: ReturnType<ReadError>
  /** The one that it is worded for. */
  polyglot: SharedPolyglot | undefined
}

const kTranslation = Symbol('polylingual.validation')

const styles = new FeatureState<ReadError>()

/** Translates schema errors: in Ajv's own manner for `true`, or as sentences for a form. */
export const validation: Feature<true | 'friendly'> = async (app, scope, style) => {
  const friendly = style === 'friendly' ? await import('./friendly/translate.js') : undefined
  const { readError } = friendly ?? await import('./ajv-texts.js')
  scope.catalogs.validationFormatter = friendly?.formatValidationError
  styles.set(scope, readError)
  scope.extensions.switchListeners.push(translateAttached)
  scope.extensions.errorRewriters.push((request, error) => {
    if (!isSchemaError(error)) return false
    translate(request, error)
    return true
  })
  if (styles.inheritedBy(scope)) return

  // With `attachValidation` the error never passes `reply.send`.
  app.addHook('preHandler', (request, _reply, done) => {
    translateAttached(request)
    done()
  })
}

function translate (request: FastifyRequest & { [kTranslation]?: Translation }, error: FastifyError): void {
  if (request[kTranslation]?.error !== error) {
    request[kTranslation] = { error, rewrite: styles.get(scopeOf(request))?.(request, error), polyglot: undefined }
  }
  const translation = request[kTranslation]
  if (!translation.rewrite) return
  const polyglot = localeOf(request).read(request)
  if (translation.polyglot && wordAlike(polyglot, translation.polyglot)) return
  translation.polyglot = polyglot
  translation.rewrite(polyglot)
}

/** A request with preferences gets a new Polyglot each time that it asks. */
function wordAlike (one: SharedPolyglot, other: SharedPolyglot): boolean {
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
    logUntranslated(request, failure)
  }
}
