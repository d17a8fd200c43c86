import { parseArgs } from 'node:util'
import { messageOf, Misuse } from '../errors.js'
import { check } from './check/index.js'
import type { Command, Terminal } from './command.js'
import { readConfig, SHARED_FLAGS, SHARED_HELP } from './config.js'
import { extract } from './extract/index.js'
import { types } from './types.js'

const COMMANDS = new Map<string | undefined, Command>(Object.entries({ check, types, extract }))

const HELP = `Usage: polylingual <command> [options]

  check     Report coverage and faults in the catalogs
  types     Write the declarations that let TypeScript check keys and variables
  extract   Add the keys that the source code uses to the catalogs

Each has its own --help. The exit code is 0 when clean, 1 for findings and 2 for misuse.`

/** Runs the `polylingual` command, and resolves to its exit code. */
export async function run ([name, ...args]: string[], terminal: Terminal): Promise<number> {
  const command = COMMANDS.get(name)
  if (!command) {
    const asksForHelp = name === '--help' || name === '-h'
    if (asksForHelp) terminal.print(HELP)
    else terminal.printError(name === undefined ? HELP : `There is no command "${name}".\n\n${HELP}`)
    return asksForHelp ? 0 : 2
  }
  try {
    const { values: flags, positionals } = parseArgs({
      args, allowPositionals: true, options: { ...command.flags, ...SHARED_FLAGS, help: { type: 'boolean', short: 'h' } }
    })
    if (flags.help) {
      terminal.print(`${command.help}\n${SHARED_HELP}`)
      return 0
    }
    if (!command.takesSources && positionals.length > 1) throw new Misuse('Name one directory.')
    const directory = command.takesSources ? undefined : positionals[0]
    const config = await readConfig(directory === undefined ? flags : { ...flags, directory }, terminal.cwd)
    return await command.run({ ...terminal, config, flags, positionals }) ? 0 : 1
  } catch (error) {
    const isMisuse = /^(FST_ML_USAGE|FST_ML_INVALID_OPTION|ERR_PARSE_ARGS)/.test(String((error as { code?: unknown }).code))
    terminal.printError(messageOf(error) + (isMisuse ? `\nSee "polylingual ${String(name)} --help".` : ''))
    return isMisuse ? 2 : 1
  }
}
