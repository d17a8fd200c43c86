import { readFile } from 'node:fs/promises'
import { join, relative, resolve } from 'node:path'
import { writeAtomically } from '../authoring/rewrite/write.js'
import { variablesOf } from '../authoring/lint/reference.js'
import { nest, type Tree } from '../catalog/nest.js'
import type { Dialect } from '../message/syntaxes/compile.js'
import { FORM_DELIMITER, isFilled, phraseText } from '../message/message.js'
import type { Command } from './command.js'
import { type Project, readProject } from './project.js'

const FILE_NAME = 'polylingual.d.ts'

export const types: Command = {
  help: `Usage: polylingual types <directory> [options]

Writes the declarations that let TypeScript check keys, variables and locales.

  --out <file>        Where to write (default: ${FILE_NAME} in the directory)
  --check             Write nothing, and fail if the file is stale`,
  flags: { out: { type: 'string' }, check: { type: 'boolean' } },

  async run ({ config, flags, cwd, print, printError }) {
    const path = typeof flags.out === 'string' ? resolve(cwd, flags.out) : join(config.directory, FILE_NAME)
    const name = relative(cwd, path)
    const declarations = declare(await readProject(config), config.dialect)
    // Git may have changed the line ends.
    const isCurrent = (await readFile(path, 'utf8').catch(() => '')).replaceAll('\r\n', '\n') === declarations
    if (!isCurrent && flags.check) {
      printError(`${name} is stale. Run this command without --check.`)
      return false
    }
    if (!isCurrent) await writeAtomically(path, declarations)
    print(isCurrent ? `${name} is up to date.` : `Wrote ${name}.`)
    return true
  }
}

function literal (text: string): string {
  return `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`
}

function declare ({ locales, reference }: Project, dialect: Dialect): string {
  const leaves = new Map([...reference.entries].map(([key, { phrase }]) => {
    if (!isFilled(phrase)) return [key, 'string']
    const names = new Set([...variablesOf([phrase], reference, dialect), ...phraseText(phrase).includes(FORM_DELIMITER) ? ['smart_count'] : []])
    // A plural's `xCount` that is never printed may be given as `count`, as `dt` has it.
    const required = [...names].map(name => typeof phrase === 'object' && name.endsWith('Count') && !phrase.$icu.includes(`{${name}}`) ? `${name}?` : name)
    return [key, required.length === 0 ? 'string' : `{ $variables: ${required.map(literal).join(' | ')} }`]
  }))
  const render = (tree: Tree<string>, margin: string): string => ['{', ...[...tree].map(([name, member]) =>
    `${margin}  ${/^([a-z_$][\w$]*|0|[1-9]\d{0,8})$/i.test(name) ? name : literal(name)}: ${typeof member === 'string' ? member : render(member, margin + '  ')}`), `${margin}}`].join('\n')

  return `// Written by "polylingual types". Run it again after changing the catalogs.
import 'fastify-polylingual'

declare module 'fastify-polylingual' {
  interface Register {
    locales: ${locales.map(({ tag }) => literal(tag)).join(' | ')}
    phrases: ${render(nest(leaves), '    ')}
  }
}
`
}
