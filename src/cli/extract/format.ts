import { relative } from 'node:path'
import { type Entry, lineOf } from '../../catalog/files/document.js'
import { counted, fileAndLine, printable } from '../wording.js'
import type { Call } from './calls.js'
import type { Edits } from './edits.js'
import type { Use } from './resolve.js'

interface Outcome extends Edits {
  readonly codeFiles: readonly string[]
  readonly calls: readonly Call[]
  readonly uses: readonly Use[]
  readonly unused: readonly Entry[]
  readonly isDryRun: boolean
}

/** The paragraphs to print. */
export function formatOutcome (outcome: Outcome, cwd: string): string[] {
  const { calls, uses, edits, obstacles, leftOut, unused, isDryRun } = outcome
  const placeOf = ({ file, line }: Call): string => fileAndLine(relative(cwd, file), line)
  const addedLines = edits.map(({ file, keys }) => `${relative(cwd, file.path)}  ${keys.join(', ')}`)
  const computedLines = calls.filter(call => call.isComputed).map(placeOf)
  const disputedLines = uses.filter(({ disputedBy }) => disputedBy.length > 0)
    .map(({ key, disputedBy }) => `${key}  ${disputedBy.map(placeOf).join(', ')}`)
  const unusedLines = unused.map(entry => {
    const file = relative(cwd, entry.document.file.path)
    return `${fileAndLine(file, lineOf(entry))}  ${entry.key}`
  })
  return [
    ...section(isDryRun ? 'To be added' : 'Added', addedLines),
    ...section('Cannot be added', obstacles),
    ...section('Left out, since they could change what a call shows', leftOut),
    ...section('Keys whose default texts differ', disputedLines),
    ...section('Calls whose key cannot be read', computedLines),
    ...section('Keys that these sources do not use', unusedLines),
    summary(outcome)
  ]
}

function section (title: string, lines: readonly string[]): string[] {
  if (lines.length === 0) return []
  return [`${title}:\n  ${lines.map(printable).join('\n  ')}\n`]
}

function summary ({ codeFiles, uses, edits, isDryRun }: Outcome): string {
  const found = `${counted(uses.length, 'key')} in ${counted(codeFiles.length, 'source file')}.`
  const changed = `${counted(edits.length, 'catalog file')} ${isDryRun ? 'to change' : 'changed'}.`
  return `${found} ${changed}`
}
