import { readFile } from 'node:fs/promises'
import { join, relative, resolve } from 'node:path'
import { writeAtomically } from '../../authoring/rewrite/write.js'
import type { Command } from '../command.js'
import { readProject } from '../project.js'
import { declarationsFor } from './declarations.js'
import { adviceOnInclusion } from './tsconfig.js'

const FILE_NAME = 'polylingual.d.ts'

export const types: Command = {
  help: `Usage: polylingual types <directory> [options]

Writes the declarations that let TypeScript check keys, variables and locales.

  --out <file>        Where to write (default: ${FILE_NAME} in the directory)
  --check             Write nothing, and fail if the file is out of date`,
  flags: { out: { type: 'string' }, check: { type: 'boolean' } },

  async run ({ config, flags, cwd, print, printError }) {
    const directory = config.folders.directories.at(-1) as string
    const path = typeof flags.out === 'string' ? resolve(cwd, flags.out) : join(directory, FILE_NAME)
    const name = relative(cwd, path)
    const declarations = declarationsFor(await readProject(config), config)
    const advice = adviceOnInclusion(path, cwd)
    if (advice !== undefined) printError(advice)

    if (await fileHolds(path, declarations)) {
      print(`${name} is up to date.`)
      return true
    }
    if (flags.check) {
      printError(`${name} is out of date. Run this command without --check.`)
      return false
    }
    await writeAtomically(path, declarations)
    print(`Wrote ${name}.`)
    return true
  }
}

async function fileHolds (path: string, text: string): Promise<boolean> {
  const onDisk = await readFile(path, 'utf8').catch(() => undefined)
  // Git may have changed the line ends.
  return onDisk?.replaceAll('\r\n', '\n') === text
}
