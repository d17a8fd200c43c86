// Declares the result of `polylingual check`. The `--json` flag prints these objects as they are.
import { type Problem, SEVERITIES, type Severity } from '../../authoring/lint/finding.js'
import type { TranslationCount } from '../../authoring/lint/keys/coverage.js'
import { type Entry, getEntryLine } from '../../../catalog/files/document.js'

export interface FindingLocation {
  readonly locale?: string
  readonly file: string
  readonly line?: number
  readonly key?: string
}

export interface Finding extends Problem, FindingLocation {
  readonly severity: Severity
}

export interface Coverage extends TranslationCount {
  readonly locale: string
}

export interface Report {
  readonly coverage: Coverage[]
  readonly findings: Finding[]
}

export function createFinding (location: FindingLocation, problem: Problem): Finding {
  return { severity: SEVERITIES[problem.rule], ...problem, ...location }
}

export function locateEntry (entry: Entry): FindingLocation {
  const { tag, path } = entry.document.file
  return { locale: tag, file: path, line: getEntryLine(entry), key: entry.key }
}

export function isError ({ severity }: Finding): boolean {
  return severity === 'error'
}
