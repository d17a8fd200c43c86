// Formats validation issues in two ways: as a `{ field, message }` list, and as one text with a label before each
// message.
import type { FieldError, FormattedErrors } from '../../../catalog/error-translation/text.js'
import type { SharedPolyglot } from '../../../catalog/polyglot/shared-polyglot.js'
import { FieldName, findFieldLabel } from '../labels.js'
import type { SchemaValueTest } from '../schema-values.js'
import { getBuiltInSentences, isInCatalog } from './built-in.js'
import type { Issue } from './issue.js'
import { addNotationAdvice } from './number-notation.js'
import { buildCacheKey, isCacheable, renderSentence } from './sentence.js'

interface FormattedIssue extends FieldError {
  readonly label: string
  /** This error's part of the combined text, usually the label and the message: "Name: This field is required." */
  readonly line: string
}

/**
 * Formats issues as a list of field errors and as one combined text.
 *
 * `isInSchema` tells which values come from the route's schema and are therefore safe to cache. Without it, no message
 * is cached. That is the case when a handler called `schema.parse()` itself, because we do not know that schema.
 */
export function formatIssues (
  issues: readonly Issue[],
  polyglot: SharedPolyglot,
  isInSchema?: SchemaValueTest
): FormattedErrors {
  // Formats one issue, using the cache where that is safe. Caching pays off because users repeat the same few mistakes,
  // and choosing a message takes about a dozen catalog lookups.
  function formatCached (reported: Issue, showsParent: boolean): FormattedIssue {
    const issue = addNotationAdvice(reported, polyglot.format)
    const compute = (): FormattedIssue => formatIssue(issue, polyglot, showsParent)
    if (!isInSchema || !isCacheable(issue, polyglot, isInSchema)) return compute()
    return polyglot.remember(`${Number(showsParent)} ${issue.row ?? ''} ${buildCacheKey(issue)}`, compute)
  }

  const plain = issues.map(issue => formatCached(issue, false))
  // Detect different fields with the same label, such as "City" in a billing and a shipping address. The combined text
  // then adds the parent's label to each of them.
  const sharesLabel = ({ label, field }: FormattedIssue): boolean =>
    plain.some(other => other.field !== field && other.label === label)
  let text = ''
  for (const [position, wording] of plain.entries()) {
    const { line } = sharesLabel(wording) ? formatCached(issues[position] as Issue, true) : wording
    text += position === plain.length - 1 ? line : appendSeparator(line)
  }
  return { errors: plain.map(({ field, message }) => ({ field, message })), text }
}

/**
 * Appends a separator to a message, so that the next message can follow it in the same text:
 * - After sentence punctuation such as `.`, a space.
 * - After Chinese or Japanese punctuation such as `。`, nothing.
 * - After a message with no final punctuation, `; `. The app's own messages often have none.
 */
function appendSeparator (line: string): string {
  // Test only the last two characters. A message may quote a megabyte of input, and the regex would scan all of it.
  const end = line.slice(-2)
  if (/[。！？]$/.test(end)) return line
  return /\p{Sentence_Terminal}$/u.test(end) ? `${line} ` : `${line}; `
}

function formatIssue (issue: Issue, polyglot: SharedPolyglot, showsParent: boolean): FormattedIssue {
  const { path, row, pathInPart = [] } = issue
  const field = path.join('.')
  const ownLabel = findFieldLabel(path, polyglot) ?? findFieldLabel(pathInPart, polyglot)
  const name = new FieldName(ownLabel ?? field)
  const message = renderSentence(issue, polyglot, name)

  // For a field in an array, add the item's number to the label: "Size (item 2)". Skip that if the catalogs have no
  // label for the field. The path `items.1.size` is then shown instead, and already contains the index.
  let label = ownLabel ?? field
  if (ownLabel !== undefined && row !== undefined) label = render('row', { field: label, row }, polyglot)
  if (showsParent) label = `${label} (${getParentLabel(path, polyglot)})`

  if (name.isPrinted) return { field, message, label, line: renderSentence(issue, polyglot, label) }
  // Omit the label if the validator's message already starts with the field's name, as ArkType 2's messages do.
  const needsLabel = label !== '' && !(issue.isPassThrough === true && message.startsWith(`${label} `))
  return { field, message, label, line: needsLabel ? render('labelled', { field: label, message }, polyglot) : message }
}

function getParentLabel (path: readonly string[], polyglot: SharedPolyglot): string {
  return findFieldLabel(path.slice(0, -1), polyglot) ?? path.join('.')
}

function render (name: string, values: Record<string, unknown>, polyglot: SharedPolyglot): string {
  if (isInCatalog(name, polyglot)) return polyglot.message(`validation.${name}`, values)
  return getBuiltInSentences(polyglot).render(name, values)
}
