// Issues as entries for a form, and as one text with a label before each sentence.
import type { FieldError, WordedErrors } from '../../../catalog/error-translation/text.js'
import type { SharedPolyglot } from '../../../catalog/polyglot/shared-polyglot.js'
import { FieldName, labelOf } from '../labels.js'
import type { WordTest } from '../schema-words.js'
import { builtInFor, isInCatalog } from './built-in.js'
import type { Issue } from './issue.js'
import { withNotationAdvice } from './number-notation.js'
import { factsOf, isMadeOfAppsWords, sentenceFor } from './sentence.js'

interface Wording extends FieldError {
  readonly label: string
  /** What stands for it in the one text. */
  readonly line: string
}

/** Without `isInSchema`, as for a handler's own validation, nothing is cached. */
export function wordIssues (issues: readonly Issue[], polyglot: SharedPolyglot, isInSchema?: WordTest): WordedErrors {
  // Users make the same few mistakes, and finding a sentence takes a dozen lookups.
  function wordingOf (reported: Issue, namesParent: boolean): Wording {
    const issue = withNotationAdvice(reported, polyglot.format)
    const compute = (): Wording => word(issue, polyglot, namesParent)
    if (!isInSchema || !isMadeOfAppsWords(issue, polyglot, isInSchema)) return compute()
    return polyglot.remember(`${Number(namesParent)} ${issue.row ?? ''} ${factsOf(issue)}`, compute)
  }

  const plain = issues.map(issue => wordingOf(issue, false))
  // "City" may be that of the billing and of the shipping address.
  const sharesLabel = ({ label, field }: Wording): boolean =>
    plain.some(other => other.field !== field && other.label === label)
  let text = ''
  for (const [position, wording] of plain.entries()) {
    const { line } = sharesLabel(wording) ? wordingOf(issues[position] as Issue, true) : wording
    text += position === plain.length - 1 ? line : withSeparator(line)
  }
  return { errors: plain.map(({ field, message }) => ({ field, message })), text }
}

/** The app's own messages often have no full stop. */
function withSeparator (line: string): string {
  // A message may quote a megabyte of input, which a pattern would search whole.
  const end = line.slice(-2)
  if (/[。！？]$/.test(end)) return line
  return /\p{Sentence_Terminal}$/u.test(end) ? `${line} ` : `${line}; `
}

function word (issue: Issue, polyglot: SharedPolyglot, namesParent: boolean): Wording {
  const { path, row, pathInPart = [] } = issue
  const field = path.join('.')
  const ownLabel = labelOf(path, polyglot) ?? labelOf(pathInPart, polyglot)
  const name = new FieldName(ownLabel ?? field)
  const message = sentenceFor(issue, polyglot, name)

  // A path tells rows apart by itself.
  let label = ownLabel ?? field
  if (ownLabel !== undefined && row !== undefined) label = render('row', { field: label, row }, polyglot)
  if (namesParent) label = `${label} (${parentOf(path, polyglot)})`

  if (name.isPrinted) return { field, message, label, line: sentenceFor(issue, polyglot, label) }
  // ArkType 2's messages start with the field's name.
  const needsLabel = label !== '' && !(issue.isForeign === true && message.startsWith(`${label} `))
  return { field, message, label, line: needsLabel ? render('labelled', { field: label, message }, polyglot) : message }
}

function parentOf (path: readonly string[], polyglot: SharedPolyglot): string {
  return labelOf(path.slice(0, -1), polyglot) ?? path.join('.')
}

function render (name: string, values: Record<string, unknown>, polyglot: SharedPolyglot): string {
  if (isInCatalog(name, polyglot)) return polyglot.message(`validation.${name}`, values)
  return builtInFor(polyglot).render(name, values)
}
