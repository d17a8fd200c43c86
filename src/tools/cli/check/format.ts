import { type Rule, RULES } from '../../authoring/lint/finding.js'
import { counted, fileAndLine, printable, shorten } from '../wording.js'
import { type Coverage, type Finding, isError, type Report } from './report.js'

/** How many findings of one rule are shown without `--all`. */
const SHOWN = { error: 20, warning: 5 }
/** Without `--all`, a longer line is cut. This leaves room for a message with advice. */
const MAX_LINE_LENGTH = 500
const COLUMNS = ['Locale', 'Coverage', 'Translated', 'Missing', 'Empty', 'Surplus', 'Errors']

export function formatReport (report: Report, { showAll }: { showAll: boolean }): string {
  const sections = [coverageTable(report)]
  for (const rule of Object.keys(RULES) as Rule[]) {
    const findings = report.findings.filter(finding => finding.rule === rule)
    if (findings.length > 0) sections.push(ruleSection(rule, findings, showAll))
  }
  sections.push(summary(report))
  return sections.join('\n\n')
}

function coverageTable ({ coverage, findings }: Report): string {
  const rows = coverage.map(localeCoverage => coverageRow(localeCoverage, findings))
  return alignColumns([COLUMNS, ...rows])
}

function coverageRow ({ locale, translated, total }: Coverage, findings: readonly Finding[]): string[] {
  const percent = total === 0 ? 100 : Math.floor(100 * translated / total)
  const own = findings.filter(finding => finding.locale === locale)
  const countOf = (rule: Rule): number => own.filter(finding => finding.rule === rule).length
  const counts = [countOf('missing-key'), countOf('empty-key'), countOf('surplus-key'), own.filter(isError).length]
  const countCells = counts.map(count => count === 0 ? '-' : String(count))
  return [locale, `${percent}%`, `${translated}/${total}`, ...countCells]
}

/** The first column to the left, and the numbers to the right. */
function alignColumns (rows: readonly string[][]): string {
  function pad (cell: string, column: number): string {
    const width = Math.max(...rows.map(row => (row[column] as string).length))
    return column === 0 ? cell.padEnd(width) : cell.padStart(width)
  }
  return rows.map(row => row.map(pad).join('  ')).join('\n')
}

function ruleSection (rule: Rule, findings: readonly Finding[], showAll: boolean): string {
  const { title, severity } = RULES[rule]
  const shown = showAll ? findings : findings.slice(0, SHOWN[severity])
  const findingLines = shown.map(findingLine).map(line => showAll ? line : shorten(line, MAX_LINE_LENGTH))
  const lines = [`${title}: ${counted(findings.length, severity)}`, ...findingLines]
  const hiddenCount = findings.length - shown.length
  if (hiddenCount > 0) lines.push(`  … and ${hiddenCount} more (--all lists them)`)
  return lines.join('\n')
}

function findingLine ({ file, line, key, message, rule }: Finding): string {
  const parts = [fileAndLine(file, line), key]
  const titleSaysItAll = rule.endsWith('-key')
  if (!titleSaysItAll) parts.push(message)
  return '  ' + printable(parts.filter(Boolean).join('  '))
}

function summary ({ findings, coverage }: Report): string {
  const errors = findings.filter(isError).length
  const warnings = findings.length - errors
  return `${counted(errors, 'error')} and ${counted(warnings, 'warning')} in ${counted(coverage.length, 'locale')}.`
}
