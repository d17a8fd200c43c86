import { readFile } from 'node:fs/promises'
import { join, relative, resolve } from 'node:path'
import { writeAtomically } from '../../authoring/rewrite/write.js'
import type { Command } from '../command.js'
import { readProject } from '../project.js'
import { declarationsFor, earlierDeclarationsFor } from './declarations.js'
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
    const project = await readProject(config)
    const declarations = declarationsFor(project, config)
    const advice = adviceOnInclusion(path, cwd)
    if (advice !== undefined) printError(advice)

    const onDisk = await readText(path)
    // An upgrade must not fail a check. Without --check, a file in an earlier format is written in the current one.
    if (onDisk === declarations || (flags.check && earlierDeclarationsFor(project, config).includes(onDisk))) {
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

/** The file's text, or `''` if it cannot be read. */
async function readText (path: string): Promise<string> {
  const text = await readFile(path, 'utf8').catch(() => '')
  // Git may have changed the line ends.
  return text.replaceAll('\r\n', '\n')
}
