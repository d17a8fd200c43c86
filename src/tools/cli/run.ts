import { parseArgs } from 'node:util'
import { getThrownMessage } from '../../common/error-codes.js'
import { check } from './check/index.js'
import type { Command, Terminal } from './command.js'
import { readConfig, SHARED_FLAGS, SHARED_HELP } from './config.js'
import { extract } from './extract/index.js'
import { startProgress } from './progress.js'
import { types } from './types/index.js'
import { escapeForTerminal } from './terminal-text.js'

const COMMANDS = new Map<string, Command>(Object.entries({ check, types, extract }))

const HELP = `Usage: polylingual <command> [options]

  check     Report missing translations and errors in the catalogs
  types     Write the declarations that let TypeScript check keys and variables
  extract   Add the keys that the source code uses to the catalogs

Each has its own --help. The exit code is 0 when clean, 1 for findings and 2 for a usage error.`

const EXIT = { clean: 0, findings: 1, misuse: 2 }
const MISUSE_CODE = /^(FST_ML_USAGE|FST_ML_INVALID_OPTION|ERR_PARSE_ARGS)/

/** Runs the `polylingual` CLI with the given arguments, and resolves to its exit code. */
export async function run ([name, ...args]: string[], terminal: Terminal): Promise<number> {
  if (name === undefined) {
    terminal.printError(HELP)
    return EXIT.misuse
  }
  if (name === '--help' || name === '-h') {
    terminal.print(HELP)
    return EXIT.clean
  }
  const command = COMMANDS.get(name)
  if (!command) {
    terminal.printError(`There is no command "${escapeForTerminal(name)}".\n\n${HELP}`)
    return EXIT.misuse
  }

  try {
    return await runCommand(command, args, terminal)
  } catch (error) {
    const message = getThrownMessage(error)
    const hint = isMisuse(error) ? `\nSee "polylingual ${name} --help".` : ''
    if (isJsonRequested(command, args)) terminal.print(JSON.stringify({ error: message }, null, 2))
    else terminal.printError(escapeForTerminal(message) + hint)
    return isMisuse(error) ? EXIT.misuse : EXIT.findings
  }
}

/**
 * Returns whether the user passed `--json`, which makes the CLI print errors as JSON. It searches the raw arguments,
 * because the error to print might be that the arguments could not be parsed.
 */
function isJsonRequested ({ flags }: Command, args: readonly string[]): boolean {
  return 'json' in Object(flags) && args.includes('--json')
}

async function runCommand (command: Command, args: string[], terminal: Terminal): Promise<number> {
  const { values: flags, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { ...command.flags, ...SHARED_FLAGS, help: { type: 'boolean', short: 'h' } }
  })
  if (flags.help) {
    terminal.print(`${command.help}\n${SHARED_HELP}`)
    return EXIT.clean
  }
  const hasDirectoryArguments = command.takesCodeFiles !== true && positionals.length > 0
  const settings = hasDirectoryArguments ? { ...flags, directory: positionals } : flags
  const config = await readConfig(settings, terminal.cwd)
  const progress = startProgress(terminal.screen)
  function print (text: string): void {
    progress.stop()
    terminal.print(text)
  }
  try {
    const invocation = { ...terminal, print, config, flags, positionals, reportProgress: progress.report }
    return await command.run(invocation) ? EXIT.clean : EXIT.findings
  } finally {
    progress.stop()
  }
}

function isMisuse (error: unknown): boolean {
  const { code } = error as { code?: unknown }
  return MISUSE_CODE.test(String(code))
}
