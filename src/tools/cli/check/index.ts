// The `polylingual check` command, which reports each locale's coverage and the problems in its catalogs.
import type { Command } from '../command.js'
import { formatReport } from './format.js'
import { inspectCatalogs } from './inspect.js'
import { isError } from './report.js'

export const check: Command = {
  help: `Usage: polylingual check <directory…> [options]

Prints each locale's coverage, then errors and warnings. With errors, the exit code is 1.

  --strict            Fail on warnings too
  --all               List every finding, not just the first of each kind
  --json              Print { coverage, findings } for a program, or { error } if the command cannot run`,
  flags: { strict: { type: 'boolean' }, all: { type: 'boolean' }, json: { type: 'boolean' } },

  async run ({ config, flags, cwd, print, reportProgress }) {
    const report = await inspectCatalogs(config, cwd, reportProgress)
    print(flags.json ? JSON.stringify(report, null, 2) : formatReport(report, { showAll: flags.all === true }))
    const failures = flags.strict ? report.findings : report.findings.filter(isError)
    return failures.length === 0
  }
}
