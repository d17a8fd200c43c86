// Builds the text report that `polylingual check` prints.
import { type Rule, RULES } from '../../authoring/lint/finding.js'
import { escapeForTerminal, formatCount, formatFileAndLine, shortenMiddle } from '../terminal-text.js'
import { type Coverage, type Finding, isError, type Report } from './report.js'

/** Limits how many findings are shown for each rule, by severity, unless `--all` is given. */
const MAX_SHOWN = { error: 20, warning: 5 }
/**
 * Limits the length of a report line, unless `--all` is given. The limit is high so that the advice in a long message
 * is not cut.
 */
const MAX_LINE_LENGTH = 500
const COLUMNS = ['Locale', 'Coverage', 'Translated', 'Missing', 'Empty', 'Surplus', 'Errors']

export function formatReport (report: Report, { showAll }: { showAll: boolean }): string {
  const sections = [formatCoverageTable(report)]
  for (const rule of Object.keys(RULES) as Rule[]) {
    const findings = report.findings.filter(finding => finding.rule === rule)
    if (findings.length > 0) sections.push(formatRuleSection(rule, findings, showAll))
  }
  sections.push(formatSummary(report))
  return sections.join('\n\n')
}

function formatCoverageTable ({ coverage, findings }: Report): string {
  const rows = coverage.map(localeCoverage => buildCoverageRow(localeCoverage, findings))
  return alignColumns([COLUMNS, ...rows])
}

function buildCoverageRow ({ locale, translated, total }: Coverage, findings: readonly Finding[]): string[] {
  const percent = total === 0 ? 100 : Math.floor(100 * translated / total)
  const own = findings.filter(finding => finding.locale === locale)
  const countFindings = (rule: Rule): number => own.filter(finding => finding.rule === rule).length
  const counts = [
    countFindings('missing-key'), countFindings('empty-key'), countFindings('surplus-key'), own.filter(isError).length
  ]
  const countCells = counts.map(count => count === 0 ? '-' : String(count))
  return [locale, `${percent}%`, `${translated}/${total}`, ...countCells]
}

/** Lays out rows as a text table. The first column is left-aligned, and the other columns are right-aligned. */
function alignColumns (rows: readonly string[][]): string {
  function pad (cell: string, column: number): string {
    const width = Math.max(...rows.map(row => (row[column] as string).length))
    return column === 0 ? cell.padEnd(width) : cell.padStart(width)
  }
  return rows.map(row => row.map(pad).join('  ')).join('\n')
}

function formatRuleSection (rule: Rule, findings: readonly Finding[], showAll: boolean): string {
  const { title, severity } = RULES[rule]
  const shown = showAll ? findings : findings.slice(0, MAX_SHOWN[severity])
  const findingLines = shown.map(formatFinding).map(line => showAll ? line : shortenMiddle(line, MAX_LINE_LENGTH))
  const lines = [`${title}: ${formatCount(findings.length, severity)}`, ...findingLines]
  const hiddenCount = findings.length - shown.length
  if (hiddenCount > 0) lines.push(`  … and ${hiddenCount} more (--all lists them)`)
  return lines.join('\n')
}

function formatFinding ({ file, line, key, message, rule }: Finding): string {
  const parts = [formatFileAndLine(file, line), key]
  const isMessageRedundant = rule.endsWith('-key')
  if (!isMessageRedundant) parts.push(message)
  return '  ' + escapeForTerminal(parts.filter(Boolean).join('  '))
}

function formatSummary ({ findings, coverage }: Report): string {
  const errors = findings.filter(isError).length
  const warnings = findings.length - errors
  const locales = formatCount(coverage.length, 'locale')
  return `${formatCount(errors, 'error')} and ${formatCount(warnings, 'warning')} in ${locales}.`
}
