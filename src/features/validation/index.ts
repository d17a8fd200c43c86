import type { FastifyError, FastifyRequest, FastifySchemaValidationError as Issue } from 'fastify'
import { logUntranslated } from '../../server/errors/log-failure.js'
import { defaultValidationMessage, isValidatedByAjv, type RequestPart } from '../../server/fastify-internals.js'
import { type Feature, FeatureState } from '../../server/feature.js'
import { localeOf } from '../../server/locale/choose.js'
import { scopeOf } from '../../server/scope.js'
import { translateIssue } from './ajv-texts.js'

const enabled = new FeatureState<true>()

/** Ajv's own issues, so that a switch of locale can translate them again. */
const originals = new WeakMap<Error, Issue[]>()

/** Translates schema errors. */
export const validation: Feature = (app, scope) => {
  enabled.set(scope, true)
  scope.extensions.switchListeners.push(translateAttached)
  scope.extensions.errorRewriters.push((request, error) => {
    const isSchemaError = (error as FastifyError).code === 'FST_ERR_VALIDATION'
    if (isSchemaError) translateInPlace(request, error)
    return isSchemaError
  })
  if (enabled.before(scope)) return

  // With `attachValidation` the error never passes `reply.send`.
  app.addHook('preHandler', (request, _reply, done) => {
    if (enabled.has(scopeOf(request))) translateAttached(request)
    done()
  })
}

function translateAttached (request: FastifyRequest): void {
  try {
    if (request.validationError) translateInPlace(request, request.validationError)
  } catch (failure) {
    logUntranslated(request, failure)
  }
}

function translateInPlace (request: FastifyRequest, error: Error): void {
  const part = (error as FastifyError).validationContext as RequestPart
  const issues = originals.get(error) ?? untouchedAjvIssues(request, error as FastifyError, part)
  if (!issues) return
  originals.set(error, issues)

  const polyglot = localeOf(request).read()
  const translated = issues.map(issue => ({ issue, ...translateIssue(issue, part, polyglot) }))
  Object.assign(error, {
    message: translated.map(({ subject, message }) => subject + message).join(', '),
    // Copies, since the issues belong to a validator that all requests share.
    validation: translated.map(({ issue, message }) => ({ ...issue, message }))
  })
}

function untouchedAjvIssues (request: FastifyRequest, error: FastifyError, part: RequestPart): Issue[] | undefined {
  const issues = error.validation
  if (!Array.isArray(issues) || !isValidatedByAjv(request, part)) return undefined
  return error.message === defaultValidationMessage(issues, part) ? issues : undefined
}
