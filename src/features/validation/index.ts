import type { FastifyError, FastifyRequest } from 'fastify'
import { logUntranslated } from '../../server/errors/log-failure.js'
import { type Feature, FeatureState } from '../../server/feature.js'
import { scopeOf } from '../../server/scope.js'

/** Changes a schema error in place. It is called again, for the same error, when the request's locale is switched. */
export type Translate = (request: FastifyRequest, error: FastifyError) => void

const translators = new FeatureState<Translate>()

/** Translates schema errors: in Ajv's own manner for `true`, or as sentences for a form. */
export const validation: Feature<true | 'friendly'> = async (app, scope, style) => {
  const { translate } = style === 'friendly' ? await import('./friendly/translate.js') : await import('./ajv-texts.js')
  translators.set(scope, translate)
  scope.extensions.switchListeners.push(translateAttached)
  scope.extensions.errorRewriters.push((request, error) => {
    if (!isSchemaError(error)) return false
    translate(request, error)
    return true
  })
  if (translators.before(scope)) return

  // With `attachValidation` the error never passes `reply.send`.
  app.addHook('preHandler', (request, _reply, done) => {
    translateAttached(request)
    done()
  })
}

function isSchemaError (error: Error): error is FastifyError {
  return 'validationContext' in error
}

function translateAttached (request: FastifyRequest): void {
  const error = request.validationError as FastifyError | undefined
  try {
    if (error) translators.get(scopeOf(request))?.(request, error)
  } catch (failure) {
    logUntranslated(request, failure)
  }
}
