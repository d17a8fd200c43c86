import { readFile } from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import { createDialect } from '../catalog/dialect.js'
import { isRecord } from '../catalog/is-record.js'
import { messageOf, Misuse } from '../errors.js'
import type { Syntax } from '../message/syntaxes/compile.js'
import type { Config } from './command.js'

export const SHARED_FLAGS = {
  directory: { type: 'string' },
  default: { type: 'string' },
  syntax: { type: 'string' },
  prefix: { type: 'string' },
  suffix: { type: 'string' }
} as const

export const SHARED_HELP = `  --default <locale>  The locale that the others translate (default: en, or the only one)
  --syntax <name>     polyglot (default), icu or i18next
  --prefix <token>    The start of a placeholder, if it is not %{
  --suffix <token>    The end of a placeholder, if it is not }

"directory", "default", "syntax", "prefix" and "suffix" may also stand under "polylingual" in package.json.`

type Given = Partial<Record<keyof typeof SHARED_FLAGS, string>>

/** Flags win over the nearest package.json, whose directory is relative to itself. */
export async function readConfig (flags: Given, cwd: string): Promise<Config> {
  const { directory, default: defaultLocale, syntax = 'polyglot', prefix, suffix } = { ...await fromPackage(cwd), ...flags }
  if (directory === undefined) throw new Misuse('Name the directory of the catalogs.')
  if (!['polyglot', 'icu', 'i18next'].includes(syntax)) throw new Misuse(`The syntax must be polyglot, icu or i18next, not "${syntax}".`)
  return { directory: resolve(cwd, directory), defaultLocale, dialect: createDialect({ syntax: syntax as Syntax, interpolation: { prefix, suffix } }) }
}

async function fromPackage (folder: string): Promise<Given> {
  const path = join(folder, 'package.json')
  const text = await readFile(path, 'utf8').catch(() => undefined)
  if (text === undefined) return dirname(folder) === folder ? {} : fromPackage(dirname(folder))
  let given: unknown
  try {
    ({ polylingual: given = {} } = JSON.parse(text.replace(/^\uFEFF/, '')) as { polylingual?: unknown })
  } catch (error) {
    throw new Misuse(`${path} is not valid JSON: ${messageOf(error)}`)
  }
  if (!isRecord(given) || !Object.entries(given).every(([name, value]) => Object.hasOwn(SHARED_FLAGS, name) && typeof value === 'string')) {
    throw new Misuse(`"polylingual" in ${path} may hold only texts for: ${Object.keys(SHARED_FLAGS).join(', ')}.`)
  }
  const { directory } = given as Given
  return directory === undefined ? given : { ...given, directory: resolve(folder, directory) }
}
