import { relative } from 'node:path'
import { type Entry, lineOf } from '../../../catalog/files/document.js'
import { counted, fileAndLine, printable, shorten } from '../wording.js'
import type { Call } from './code/calls.js'
import type { Edits } from './plan/edits.js'
import type { Use } from './plan/resolve.js'

/** These limits apply without `--all`. */
const MAX_SECTION_LINES = 20
const MAX_LINE_LENGTH = 200
/** A list of keys or places stops before it gets longer than this. */
const MAX_LIST_LENGTH = 70
const UNSUPPORTED_FILE_NOUN = 'Vue or Svelte file'

interface Outcome extends Edits {
  readonly codeFiles: readonly string[]
  readonly unsupportedFileCount: number
  readonly calls: readonly Call[]
  readonly uses: readonly Use[]
  readonly unused: readonly Entry[]
  readonly isDryRun: boolean
}

/** The paragraphs to print. */
export function formatOutcome (outcome: Outcome, { cwd, showAll }: { cwd: string, showAll: boolean }): string[] {
  const { calls, uses, edits, obstacles, leftOut, unused, isDryRun } = outcome
  const formatList = (items: readonly string[]): string => showAll ? items.join(', ') : shortenList(items)
  const section = (title: string, lines: readonly string[], hint = '--all lists them'): string[] =>
    lines.length === 0 ? [] : [formatSection(title, showAll ? lines.map(printable) : shortenLines(lines, hint))]

  const placeOf = ({ file, line }: Call): string => fileAndLine(relative(cwd, file), line)
  const addedLines = edits.map(({ file, keys }) => `${relative(cwd, file.path)}  ${formatList(keys)}`)
  const computedLines = calls.filter(call => call.isComputed).map(placeOf)
  const disputedLines = uses.filter(({ disputedBy }) => disputedBy.length > 0)
    .map(({ key, disputedBy }) => `${key}  ${formatList(disputedBy.map(placeOf))}`)
  const unusedLines = unused.map(entry => {
    const file = relative(cwd, entry.document.file.path)
    return `${fileAndLine(file, lineOf(entry))}  ${entry.key}`
  })
  return [
    // After the files are written, a second run has nothing to add, so `--all` would not list them.
    ...isDryRun ? section('To be added', addedLines) : section('Added', addedLines, 'catalog files'),
    ...section('Cannot be added', obstacles),
    ...section('Left out, since they could change what a call shows', leftOut),
    ...section('Keys whose default texts differ', disputedLines),
    ...section('Calls whose key cannot be read', computedLines),
    ...section('Keys that these sources do not use', unusedLines),
    ...unusedLines.length > 0 ? formatCaution(computedLines.length, outcome.unsupportedFileCount) : [],
    summary(outcome)
  ]
}

/** Returns a warning that the list of unused keys may be wrong, or no paragraph if every call and file was read. */
function formatCaution (computedCallCount: number, unsupportedFileCount: number): string[] {
  const unread: string[] = []
  if (computedCallCount > 0) unread.push(counted(computedCallCount, 'call'))
  if (unsupportedFileCount > 0) unread.push(counted(unsupportedFileCount, UNSUPPORTED_FILE_NOUN))
  if (unread.length === 0) return []
  return [`Some of these keys may be in use, because ${unread.join(' and ')} could not be read. ` +
    'Check before you delete one.\n']
}

function formatSection (title: string, lines: readonly string[]): string {
  return `${title}:\n  ${lines.join('\n  ')}\n`
}

function shortenLines (lines: readonly string[], hint: string): string[] {
  const shown = lines.slice(0, MAX_SECTION_LINES).map(line => shorten(printable(line), MAX_LINE_LENGTH))
  const hiddenCount = lines.length - shown.length
  return hiddenCount === 0 ? shown : [...shown, `… and ${hiddenCount} more (${hint})`]
}

/** The first item is always shown. */
function shortenList (items: readonly string[]): string {
  let count = 1
  while (count < items.length && items.slice(0, count + 1).join(', ').length <= MAX_LIST_LENGTH) count++
  const shown = items.slice(0, count).map(item => shorten(item, MAX_LIST_LENGTH)).join(', ')
  return count === items.length ? shown : `${shown} … and ${items.length - count} more`
}

function summary ({ codeFiles, unsupportedFileCount, uses, edits, isDryRun }: Outcome): string {
  const found = `${counted(uses.length, 'key')} in ${counted(codeFiles.length, 'source file')}.`
  const changed = `${counted(edits.length, 'catalog file')} ${isDryRun ? 'to change' : 'changed'}.`
  const unread = unsupportedFileCount > 0 ? ` ${counted(unsupportedFileCount, UNSUPPORTED_FILE_NOUN)} not read.` : ''
  return `${found} ${changed}${unread}`
}
