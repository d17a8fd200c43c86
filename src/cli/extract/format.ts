import { relative } from 'node:path'
import { type Entry, lineOf } from '../../catalog/files/document.js'
import { counted, fileAndLine } from '../wording.js'
import { type Call, hasComputedKey } from './calls.js'
import type { Plan } from './plan.js'

interface Outcome {
  readonly codeFiles: readonly string[]
  readonly calls: readonly Call[]
  readonly plan: Plan
  readonly unused: readonly Entry[]
  readonly isDryRun: boolean
}

/** The paragraphs to print. */
export function formatOutcome (outcome: Outcome, cwd: string): string[] {
  const { calls, plan, unused, isDryRun } = outcome
  const addedLines = plan.additions.map(({ document, phrases }) => {
    const keys = [...phrases.keys()].join(', ')
    return `${relative(cwd, document.file.path)}  ${keys}`
  })
  const computedLines = calls.filter(hasComputedKey).map(({ file, line }) => fileAndLine(relative(cwd, file), line))
  const unusedLines = unused.map(entry => {
    const file = relative(cwd, entry.document.file.path)
    return `${fileAndLine(file, lineOf(entry))}  ${entry.key}`
  })
  return [
    ...section(isDryRun ? 'To be added' : 'Added', addedLines),
    ...section('Cannot be added', plan.obstacles),
    ...section('Calls whose key cannot be read', computedLines),
    ...section('Keys that these sources do not use', unusedLines),
    summary(outcome)
  ]
}

function section (title: string, lines: readonly string[]): string[] {
  if (lines.length === 0) return []
  return [`${title}:\n  ${lines.join('\n  ')}\n`]
}

function summary ({ codeFiles, calls, plan, isDryRun }: Outcome): string {
  const keys = new Set(calls.flatMap(call => call.keys))
  const found = `${counted(keys.size, 'key')} in ${counted(codeFiles.length, 'source file')}.`
  const changed = `${counted(plan.additions.length, 'catalog file')} ${isDryRun ? 'to change' : 'changed'}.`
  return `${found} ${changed}`
}
