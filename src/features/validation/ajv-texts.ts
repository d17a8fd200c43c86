import ajvI18n from 'ajv-i18n'
import type { FastifyError, FastifyRequest, FastifySchemaValidationError as Issue } from 'fastify'
import type { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import { createMatcher } from '../../locale/matcher.js'
import { NO_LOCALE } from '../../locale/tag.js'
import { isDefaultValidationMessage, isValidatedByAjv, type RequestPart } from '../../server/fastify-internals.js'
import { FieldName, labelOf, pathOfPointer } from './labels.js'
import { firstEntries, MAX_ERRORS } from './limits.js'
import { schemaWordTestFor, type WordTest } from './schema-words.js'

interface IssueText {
  /** What stands before the message in the error's own, such as `body/name `. */
  readonly subject: string
  /** Unset where the validator's own message stays. That one may quote the input, so it is never cached. */
  readonly message?: string
}

const localizers = ajvI18n as unknown as Record<string, (issues: Issue[]) => void>
const builtInLocales = createMatcher(Object.keys(localizers))
const hasBuiltInTexts = (tag: string): boolean => builtInLocales.matchTag(tag) !== NO_LOCALE

/** Only Ajv's errors are translated, and only if the app has not worded them. */
export function readError (
  request: FastifyRequest,
  error: FastifyError
): ((polyglot: SharedPolyglot) => void) | undefined {
  const part = error.validationContext as RequestPart
  const all = error.validation
  if (!Array.isArray(all) || !isValidatedByAjv(request, part)) return undefined
  const issues = firstEntries(all, MAX_ERRORS)
  if (issues.length === 0 || !isDefaultValidationMessage(error.message, all, part)) return undefined

  const isInSchema = schemaWordTestFor(request, part)
  return polyglot => {
    const texts = issues.map(issue => {
      const { subject, message = String(issue.message) } = rememberedText(issue, part, polyglot, isInSchema)
      return { subject, message }
    })
    error.message = texts.map(({ subject, message }) => subject + message).join(', ')
    // Copies, since the issues belong to a validator that all requests share.
    error.validation = issues.map((issue, position) => ({ ...issue, message: texts[position]?.message }))
  }
}

function rememberedText (issue: Issue, part: RequestPart, polyglot: SharedPolyglot, isInSchema: WordTest): IssueText {
  const { keyword, instancePath, message, params } = issue
  const translate = (): IssueText => translateIssue(issue, part, polyglot)
  if (![...pathOfPointer(instancePath), ...Object.values(params)].every(isInSchema)) return translate()
  const facts = [part, keyword, instancePath, message === undefined, params]
  return polyglot.remember(JSON.stringify(facts), translate)
}

function translateIssue (issue: Issue, part: RequestPart, polyglot: SharedPolyglot): IssueText {
  const { keyword, params, instancePath } = issue
  const fastifysSubject = `${part}${instancePath} `
  const isFromAjvErrors = keyword === 'errorMessage'
  if (isFromAjvErrors) return { subject: fastifysSubject }

  // Ajv reports a missing or unknown property on the object that holds it.
  const holderPath = pathOfPointer(instancePath)
  const property = params.missingProperty ?? params.additionalProperty
  const fieldPath = typeof property === 'string' ? [...holderPath, property] : holderPath
  const holderLabel = labelOf(holderPath, polyglot)
  const fieldLabel = labelOf(fieldPath, polyglot)
  const subject = holderLabel === undefined ? fastifysSubject : `${holderLabel} `

  const key = `validation.${keyword}`
  if (!polyglot.localePhrases.beatsBuiltIn(key, hasBuiltInTexts)) {
    return { subject, message: builtInMessage(issue, fieldLabel, polyglot) }
  }
  const field = new FieldName(fieldLabel ?? (fieldPath.join('.') || part))
  const message = polyglot.message(key, { ...params, count: params.limit, field })
  return { subject: field.isPrinted ? '' : subject, message }
}

function builtInMessage (issue: Issue, fieldLabel: string | undefined, polyglot: SharedPolyglot): string | undefined {
  const nearestTag = polyglot.localePhrases.chain.map(({ tag }) => tag).find(hasBuiltInTexts)
  const locale = builtInLocales.matchTag(nearestTag ?? 'en')
  const showsLabel = fieldLabel !== undefined && 'missingProperty' in issue.params

  // ajv-i18n words English a little differently from Ajv, and has only a stock phrase for the app's own keywords.
  const isAjvsEnglish = locale === 'en' && !showsLabel
  const isOwnKeyword = localize('en', issue).endsWith('" keyword validation')
  if ((isAjvsEnglish || isOwnKeyword) && issue.message !== undefined) return undefined

  const params = showsLabel ? { ...issue.params, missingProperty: fieldLabel } : issue.params
  return localize(locale, { ...issue, params })
}

function localize (locale: string, issue: Issue): string {
  const copy = { ...issue }
  localizers[locale]?.([copy])
  return copy.message as string
}
