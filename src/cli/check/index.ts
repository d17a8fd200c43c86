import { type Rule, SEVERITIES } from '../../authoring/lint/finding.js'
import { type Command, counted } from '../command.js'
import { type Finding, inspect, type Report } from './findings.js'

/** How many findings of one kind are shown without `--all`. */
const SHOWN = { error: 20, warning: 5 }

const TITLES: Record<Rule, string> = {
  'invalid-file': 'Files that do not load',
  'invalid-icu': 'Invalid ICU',
  'unknown-variable': 'Variables that the default locale lacks',
  'malformed-placeholder': 'Malformed placeholders',
  'wrong-delimiter': 'Wrong plural delimiters',
  'unknown-language': 'Unknown languages',
  'passed-over': 'Names that are no locale',
  'dropped-variable': 'Dropped variables',
  'literal-one': 'A literal 1 that serves other counts',
  'too-few-forms': 'Too few plural forms',
  'unsupported-format': 'Unsupported formats',
  'missing-key': 'Missing keys',
  'empty-key': 'Empty keys',
  'surplus-key': 'Surplus keys'
}

export const check: Command = {
  help: `Usage: polylingual check <directory> [options]

Prints each locale's coverage, then the faults in its phrases. Errors fail the command.

  --strict            Fail on warnings too
  --all               List every finding, not just the first of each kind
  --json              Print { coverage, findings } for a program`,
  flags: { strict: { type: 'boolean' }, all: { type: 'boolean' }, json: { type: 'boolean' } },

  async run ({ config, flags, cwd, print }) {
    const report = await inspect(config, cwd)
    print(flags.json ? JSON.stringify(report, null, 2) : [coverageTable(report), ...groups(report, flags.all === true), summary(report)].join('\n\n'))
    return !report.findings.some(({ severity }) => severity === 'error' || flags.strict)
  }
}

function coverageTable ({ coverage, findings }: Report): string {
  const rows = [
    ['Locale', 'Coverage', 'Translated', 'Missing', 'Empty', 'Surplus', 'Errors'],
    ...coverage.map(({ locale, translated, total }) => {
      const own = findings.filter(finding => finding.locale === locale)
      const counts = [
        ...['missing-key', 'empty-key', 'surplus-key'].map(rule => own.filter(finding => finding.rule === rule)),
        own.filter(({ severity }) => severity === 'error')
      ]
      return [locale, `${total === 0 ? 100 : Math.floor(100 * translated / total)}%`, `${translated}/${total}`, ...counts.map(({ length }) => String(length || '-'))]
    })
  ]
  const widthOf = (column: number): number => Math.max(...rows.map(row => (row[column] as string).length))
  return rows.map(row => row.map((cell, column) => column === 0 ? cell.padEnd(widthOf(0)) : cell.padStart(widthOf(column))).join('  ')).join('\n')
}

function groups ({ findings }: Report, showAll: boolean): string[] {
  return (Object.keys(TITLES) as Rule[]).flatMap(rule => {
    const group = findings.filter(finding => finding.rule === rule)
    if (group.length === 0) return []
    const shown = showAll ? group : group.slice(0, SHOWN[SEVERITIES[rule]])
    const more = shown.length < group.length ? [`  … and ${group.length - shown.length} more (--all lists them)`] : []
    return [`${TITLES[rule]}: ${counted(group.length, SEVERITIES[rule])}`, ...shown.map(finding => lineFor(finding)), ...more].join('\n')
  })
}

function lineFor ({ file, line, key, message, rule }: Finding): string {
  const saysMoreThanTitle = !rule.endsWith('-key')
  return '  ' + [line === undefined ? file : `${file}:${line}`, key, saysMoreThanTitle && message].filter(Boolean).join('  ')
}

function summary ({ findings, coverage }: Report): string {
  const errors = findings.filter(({ severity }) => severity === 'error').length
  return `${counted(errors, 'error')} and ${counted(findings.length - errors, 'warning')} in ${counted(coverage.length, 'locale')}.`
}
