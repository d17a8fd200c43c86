// Implements `validation: true`: translates Ajv's error messages with the app's catalogs or with ajv-i18n.
import ajvI18n from 'ajv-i18n'
import type { FastifyError, FastifyRequest, FastifySchemaValidationError as Entry } from 'fastify'
import type { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import { createMatcher } from '../../locale/matcher.js'
import { NO_LOCALE } from '../../locale/tag.js'
import { isDefaultValidationMessage, isValidatedByAjv, type RequestPart } from '../../server/fastify-internals.js'
import { FieldName, findFieldLabel, parsePointer } from './labels.js'
import { MAX_ERRORS, takeFirstEntries } from './limits.js'
import { getSchemaValueTest, type SchemaValueTest } from './schema-values.js'

interface TranslatedEntry {
  /** The text that precedes this message in `error.message`: a field label, or a path such as `body/name `. */
  readonly subject: string
  /**
   * The translated message, or `undefined` if the caller should use the validator's original message. That original may
   * quote user input, so it must not be stored in this object, which is cached across requests.
   */
  readonly message?: string
}

const localizers = ajvI18n as unknown as Record<string, (entries: Entry[]) => void>
const builtInLocales = createMatcher(Object.keys(localizers))
const hasBuiltInTexts = (tag: string): boolean => builtInLocales.matchTag(tag) !== NO_LOCALE

/**
 * Returns a function that translates a schema validation error in place. Returns `undefined` if the error does not come
 * from Ajv, or if the app has already customized the error's message.
 */
export function readError (
  request: FastifyRequest,
  error: FastifyError
): ((polyglot: SharedPolyglot) => void) | undefined {
  const part = error.validationContext as RequestPart
  const all = error.validation
  if (!Array.isArray(all) || !isValidatedByAjv(request, part)) return undefined
  const entries = takeFirstEntries(all, MAX_ERRORS)
  if (entries.length === 0 || !isDefaultValidationMessage(error.message, all, part)) return undefined

  const isInSchema = getSchemaValueTest(request, part)
  return polyglot => {
    const texts = entries.map(entry => {
      const { subject, message = String(entry.message) } = translateCached(entry, part, polyglot, isInSchema)
      return { subject, message }
    })
    error.message = texts.map(({ subject, message }) => subject + message).join(', ')
    // Copy the error entries instead of changing them, because they belong to a validator that all requests share.
    error.validation = entries.map((entry, position) => ({ ...entry, message: texts[position]?.message }))
  }
}

/**
 * Translates one Ajv error. The result is cached only if the error's path and params all appear in the route's schema,
 * which keeps user input out of the cache.
 */
function translateCached (
  entry: Entry,
  part: RequestPart,
  polyglot: SharedPolyglot,
  isInSchema: SchemaValueTest
): TranslatedEntry {
  const { keyword, instancePath, message, params } = entry
  const translate = (): TranslatedEntry => translateEntry(entry, part, polyglot)
  if (![...parsePointer(instancePath), ...Object.values(params)].every(isInSchema)) return translate()
  const facts = [part, keyword, instancePath, message === undefined, params]
  return polyglot.remember(JSON.stringify(facts), translate)
}

function translateEntry (entry: Entry, part: RequestPart, polyglot: SharedPolyglot): TranslatedEntry {
  const { keyword, params, instancePath } = entry
  const fastifysSubject = `${part}${instancePath} `
  const isFromAjvErrors = keyword === 'errorMessage'
  if (isFromAjvErrors) return { subject: fastifysSubject }

  // Ajv reports a missing or unknown property at the path of its parent object. Append the property's name to get the
  // path of the field itself.
  const holderPath = parsePointer(instancePath)
  const property = params.missingProperty ?? params.additionalProperty
  const fieldPath = typeof property === 'string' ? [...holderPath, property] : holderPath
  const holderLabel = findFieldLabel(holderPath, polyglot)
  const fieldLabel = findFieldLabel(fieldPath, polyglot)
  const subject = holderLabel === undefined ? fastifysSubject : `${holderLabel} `

  const key = `validation.${keyword}`
  if (!polyglot.localePhrases.overridesBuiltIn(key, hasBuiltInTexts)) {
    return { subject, message: getAjvI18nMessage(entry, fieldLabel, polyglot) }
  }
  const field = new FieldName(fieldLabel ?? (fieldPath.join('.') || part))
  const message = polyglot.message(key, { ...params, count: params.limit, field })
  return { subject: field.isPrinted ? '' : subject, message }
}

function getAjvI18nMessage (
  entry: Entry,
  fieldLabel: string | undefined,
  polyglot: SharedPolyglot
): string | undefined {
  const nearestTag = polyglot.localePhrases.chain.map(({ tag }) => tag).find(hasBuiltInTexts)
  const locale = builtInLocales.matchTag(nearestTag ?? 'en')
  const showsLabel = fieldLabel !== undefined && 'missingProperty' in entry.params

  // Return `undefined` to keep Ajv's original message in two cases:
  // - The locale is English and there is no field label to insert. Ajv's message is already in English, and ajv-i18n 4
  //   would only change its wording.
  // - The keyword is a custom keyword of the app. ajv-i18n has only a generic message for those.
  const isAjvsEnglish = locale === 'en' && !showsLabel
  const isOwnKeyword = localize('en', entry).endsWith('" keyword validation')
  if ((isAjvsEnglish || isOwnKeyword) && entry.message !== undefined) return undefined

  const params = showsLabel ? { ...entry.params, missingProperty: fieldLabel } : entry.params
  return localize(locale, { ...entry, params })
}

function localize (locale: string, entry: Entry): string {
  const copy = { ...entry }
  localizers[locale]?.([copy])
  return copy.message as string
}
