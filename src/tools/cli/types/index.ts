// The `polylingual types` command, which writes or verifies the generated TypeScript declarations.
import { readFile } from 'node:fs/promises'
import { join, relative, resolve } from 'node:path'
import { writeAtomically } from '../../authoring/rewrite/write.js'
import type { Command } from '../command.js'
import { readProject } from '../project.js'
import { generateDeclarations, generateEarlierDeclarations } from './declarations.js'
import { checkTsconfigInclusion } from './tsconfig.js'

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
    const declarations = generateDeclarations(project, config)
    const advice = checkTsconfigInclusion(path, cwd)
    if (advice !== undefined) printError(advice)

    const onDisk = await readTextOrEmpty(path)
    // `--check` also accepts a file in the format of an earlier release, so that upgrading this package does not fail
    // CI. Without `--check`, such a file is rewritten in the current format.
    if (onDisk === declarations || (flags.check && generateEarlierDeclarations(project, config).includes(onDisk))) {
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

/** Returns a file's text with LF line endings, or `''` if the file cannot be read. */
async function readTextOrEmpty (path: string): Promise<string> {
  const text = await readFile(path, 'utf8').catch(() => '')
  // Normalise the line endings, because Git may have converted them to CRLF on checkout.
  return text.replaceAll('\r\n', '\n')
}
