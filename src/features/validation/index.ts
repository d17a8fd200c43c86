import ajvI18n from 'ajv-i18n'
import type { FastifyError, FastifyInstance, FastifyRequest, FastifySchemaValidationError as Issue } from 'fastify'
import { prefersCatalogText } from '../../catalog/polyglot/built-in-text.js'
import type { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import { createMatcher } from '../../locale/matcher.js'
import { localeOf } from '../../server/locale/choose.js'
import { logUntranslated } from '../../server/errors/log-failure.js'
import { scopeOf } from '../../server/scope.js'

type Part = NonNullable<FastifyError['validationContext']>

const builtIn = ajvI18n as unknown as Record<string, (issues: Issue[]) => void>
const builtInLocales = createMatcher(Object.keys(builtIn))
const hasBuiltInTexts = (tag: string): boolean => builtInLocales.matchTag(tag) !== ''

/** Ajv's own issues, so that a switch of locale can translate them again. */
const originals = new WeakMap<Error, Issue[]>()

/** With `attachValidation` the error never passes `reply.send`. */
export function addValidation (app: FastifyInstance): void {
  app.addHook('preHandler', (request, _reply, done) => {
    scopeOf(request).translateValidation?.(request, request.validationError)
    done()
  })
}

export function translateValidation (request: FastifyRequest, error: Error | undefined): void {
  try {
    if (error) rewriteIssues(request, error)
  } catch (failure) {
    logUntranslated(request, failure)
  }
}

function rewriteIssues (request: FastifyRequest, error: Error): void {
  const { validation, validationContext } = error as FastifyError
  const part = validationContext as Part
  if (!originals.has(error) && !(Array.isArray(validation) && isFromAjv(request, part) && error.message === defaultMessage(validation, part))) return
  const issues = (originals.get(error) ?? validation) as Issue[]
  originals.set(error, issues)

  const polyglot = localeOf(request).read()
  const translated = issues.map(issue => ({ issue, ...translateIssue(issue, part, polyglot) }))
  // Copies, since the issues belong to a validator that all requests share.
  Object.assign(error, {
    message: translated.map(({ subject, message }) => subject + message).join(', '),
    validation: translated.map(({ issue, message }) => ({ ...issue, message }))
  })
}

function isFromAjv (request: FastifyRequest, part: Part): boolean {
  // A body may have one validator for each content type.
  const validator: unknown = request.getValidationFunction(part)
  const validators: unknown[] = typeof validator === 'function' ? [validator] : Object.values(validator ?? {})
  return validators.some(candidate => 'schemaEnv' in (candidate as object))
}

/** What Fastify writes. Any other message is the app's own, from a `schemaErrorFormatter`. */
function defaultMessage (issues: Issue[], part: Part): string {
  return issues.map(issue => `${part}${issue.instancePath} ${String(issue.message)}`).join(', ')
}

/** `subject` is what goes before the issue's message in the error's. */
function translateIssue (issue: Issue, part: Part, polyglot: SharedPolyglot): { subject: string, message: string } {
  const { keyword, params, instancePath } = issue
  const untouched = { subject: `${part}${instancePath} `, message: String(issue.message) }
  // From ajv-errors.
  if (keyword === 'errorMessage') return untouched

  const path = instancePath.split('/').slice(1).map(name => name.replaceAll('~1', '/').replaceAll('~0', '~'))
  const property = params.missingProperty ?? params.additionalProperty
  const fieldPath = typeof property === 'string' ? [...path, property] : path
  const [ownLabel, label] = [labelOf(path, polyglot), labelOf(fieldPath, polyglot)]
  const subject = ownLabel === undefined ? untouched.subject : `${ownLabel} `

  const key = `validation.${keyword}`
  if (prefersCatalogText(polyglot, key, hasBuiltInTexts)) {
    const field = new FieldName(label ?? (fieldPath.join('.') || part))
    const values = { ...params, count: params.limit, field }
    return { subject: polyglot.parts(key, values).includes(field) ? '' : subject, message: polyglot.t(key, values) }
  }

  const locale = builtInLocales.matchTag(polyglot.chain.map(({ tag }) => tag).find(hasBuiltInTexts)) || 'en'
  const labelled = label !== undefined && 'missingProperty' in params
  // ajv-i18n words English a little differently from Ajv, and has only a stock phrase for the app's own keywords.
  const keepsAjvText = (locale === 'en' && !labelled) || builtInText('en', issue).endsWith('" keyword validation')
  if (keepsAjvText && issue.message !== undefined) return { subject, message: issue.message }
  return { subject, message: builtInText(locale, labelled ? { ...issue, params: { ...params, missingProperty: label } } : issue) }
}

/** Prints as its name, and can be found again among a phrase's parts. */
class FieldName {
  readonly #name: string

  constructor (name: string) {
    this.#name = name
  }

  toString (): string {
    return this.#name
  }
}

function builtInText (locale: string, issue: Issue): string {
  const copy = { ...issue }
  builtIn[locale]?.([copy])
  return copy.message as string
}

/** By the dotted path without array positions, else by the last name alone. */
function labelOf (path: string[], polyglot: SharedPolyglot): string | undefined {
  const names = path.filter(name => !/^\d+$/.test(name))
  if (names.length === 0) return undefined
  const key = [names.join('.'), names.at(-1) as string].map(name => `validation.fields.${name}`).find(polyglot.has)
  return (key && polyglot.t(key)) || undefined
}
