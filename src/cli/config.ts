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

type Settings = Partial<Record<keyof typeof SHARED_FLAGS, string>>

const BYTE_ORDER_MARK = /^\uFEFF/

/** Flags win over the nearest package.json, whose directory is relative to itself. */
export async function readConfig (flags: Settings, cwd: string): Promise<Config> {
  const settings = { ...await nearestPackageSettings(cwd), ...flags }
  const { directory, default: defaultLocale, syntax = 'polyglot', prefix, suffix } = settings
  if (directory === undefined) throw new Misuse('Name the directory of the catalogs.')
  if (!isSyntax(syntax)) throw new Misuse(`The syntax must be polyglot, icu or i18next, not "${syntax}".`)
  const dialect = createDialect({ syntax, interpolation: { prefix, suffix } })
  return { directory: resolve(cwd, directory), defaultLocale, dialect }
}

function isSyntax (name: string): name is Syntax {
  return ['polyglot', 'icu', 'i18next'].includes(name)
}

async function nearestPackageSettings (folder: string): Promise<Settings> {
  const path = join(folder, 'package.json')
  const text = await readFile(path, 'utf8').catch(() => undefined)
  if (text === undefined) {
    const isRoot = dirname(folder) === folder
    return isRoot ? {} : await nearestPackageSettings(dirname(folder))
  }

  const settings = polylingualField(text, path)
  if (!isSettings(settings)) {
    throw new Misuse(`"polylingual" in ${path} may hold only texts for: ${Object.keys(SHARED_FLAGS).join(', ')}.`)
  }
  if (settings.directory === undefined) return settings
  return { ...settings, directory: resolve(folder, settings.directory) }
}

function polylingualField (text: string, path: string): unknown {
  try {
    const { polylingual = {} } = JSON.parse(text.replace(BYTE_ORDER_MARK, '')) as { polylingual?: unknown }
    return polylingual
  } catch (error) {
    throw new Misuse(`${path} is not valid JSON: ${messageOf(error)}`)
  }
}

function isSettings (field: unknown): field is Settings {
  return isRecord(field) && Object.entries(field).every(isSetting)
}

function isSetting ([name, value]: [string, unknown]): boolean {
  return Object.hasOwn(SHARED_FLAGS, name) && typeof value === 'string'
}
