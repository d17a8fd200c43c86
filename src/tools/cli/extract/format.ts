// Builds the report that `polylingual extract` prints.
import { relative } from 'node:path'
import { type Entry, getEntryLine } from '../../../catalog/files/document.js'
import { escapeForTerminal, formatCount, formatFileAndLine, shortenMiddle } from '../terminal-text.js'
import type { TranslationCall } from './code/calls.js'
import type { PreparedEdits } from './plan/edits.js'
import type { KeyUse } from './plan/resolve.js'

/** A section of the report shows at most this many lines, unless `--all` is given. */
const MAX_SECTION_LINES = 20
const MAX_LINE_LENGTH = 200
/** A comma-separated list of keys or locations is cut at this many characters, unless `--all` is given. */
const MAX_LIST_LENGTH = 70
const UNSUPPORTED_FILE_NOUN = 'Vue or Svelte file'

interface Outcome extends PreparedEdits {
  readonly codeFiles: readonly string[]
  readonly unsupportedFileCount: number
  readonly calls: readonly TranslationCall[]
  readonly uses: readonly KeyUse[]
  readonly unused: readonly Entry[]
  readonly isDryRun: boolean
}

/** Returns the paragraphs of the report: one for each section that has content, and then the summary. */
export function formatOutcome (outcome: Outcome, { cwd, showAll }: { cwd: string, showAll: boolean }): string[] {
  const { calls, uses, edits, blockedKeyLines, skippedKeys, unused, isDryRun } = outcome
  const formatList = (items: readonly string[]): string => showAll ? items.join(', ') : shortenList(items)
  const buildSection = (title: string, lines: readonly string[], hint = '--all lists them'): string[] =>
    lines.length === 0 ? [] : [formatSection(title, showAll ? lines.map(escapeForTerminal) : shortenLines(lines, hint))]

  const formatLocation = ({ file, line }: TranslationCall): string => formatFileAndLine(relative(cwd, file), line)
  const addedLines = edits.map(({ file, keys }) => `${relative(cwd, file.path)}  ${formatList(keys)}`)
  const computedLines = calls.filter(call => call.isComputed).map(formatLocation)
  const conflictLines = uses.filter(({ conflictingCalls }) => conflictingCalls.length > 0)
    .map(({ key, conflictingCalls }) => `${key}  ${formatList(conflictingCalls.map(formatLocation))}`)
  const unusedLines = unused.map(entry => {
    const file = relative(cwd, entry.document.file.path)
    return `${formatFileAndLine(file, getEntryLine(entry))}  ${entry.key}`
  })
  return [
    // Omit the usual hint "(--all lists them)" from the "Added" section. By now the keys have been written, so running
    // the command again with `--all` would have no added keys to list.
    ...isDryRun ? buildSection('To be added', addedLines) : buildSection('Added', addedLines, 'catalog files'),
    ...buildSection('Cannot be added', blockedKeyLines),
    ...buildSection('Left out, since they could change what a call shows', skippedKeys),
    ...buildSection('Keys whose default texts differ', conflictLines),
    ...buildSection('Calls whose key cannot be read', computedLines),
    ...buildSection('Keys that these sources do not use', unusedLines),
    ...unusedLines.length > 0 ? formatCaution(computedLines.length, outcome.unsupportedFileCount) : [],
    formatSummary(outcome)
  ]
}

/**
 * Returns a warning that some keys reported as unused may be in use. That can happen if a call computes its key at run
 * time, or if a Vue or Svelte file was skipped. Returns `[]` if there is no such call or file.
 */
function formatCaution (computedCallCount: number, unsupportedFileCount: number): string[] {
  const unread: string[] = []
  if (computedCallCount > 0) unread.push(formatCount(computedCallCount, 'call'))
  if (unsupportedFileCount > 0) unread.push(formatCount(unsupportedFileCount, UNSUPPORTED_FILE_NOUN))
  if (unread.length === 0) return []
  return [`Some of these keys may be in use, because ${unread.join(' and ')} could not be read. ` +
    'Check before you delete one.\n']
}

function formatSection (title: string, lines: readonly string[]): string {
  return `${title}:\n  ${lines.join('\n  ')}\n`
}

function shortenLines (lines: readonly string[], hint: string): string[] {
  const shown = lines.slice(0, MAX_SECTION_LINES).map(line => shortenMiddle(escapeForTerminal(line), MAX_LINE_LENGTH))
  const hiddenCount = lines.length - shown.length
  return hiddenCount === 0 ? shown : [...shown, `… and ${hiddenCount} more (${hint})`]
}

/** Joins as many items as fit in `MAX_LIST_LENGTH`, but at least one, and counts the rest: `a, b … and 3 more`. */
function shortenList (items: readonly string[]): string {
  let count = 1
  while (count < items.length && items.slice(0, count + 1).join(', ').length <= MAX_LIST_LENGTH) count++
  const shown = items.slice(0, count).map(item => shortenMiddle(item, MAX_LIST_LENGTH)).join(', ')
  return count === items.length ? shown : `${shown} … and ${items.length - count} more`
}

function formatSummary ({ codeFiles, unsupportedFileCount, uses, edits, isDryRun }: Outcome): string {
  const found = `${formatCount(uses.length, 'key')} in ${formatCount(codeFiles.length, 'source file')}.`
  const changed = `${formatCount(edits.length, 'catalog file')} ${isDryRun ? 'to change' : 'changed'}.`
  if (unsupportedFileCount === 0) return `${found} ${changed}`
  return `${found} ${changed} ${formatCount(unsupportedFileCount, UNSUPPORTED_FILE_NOUN)} not read.`
}
