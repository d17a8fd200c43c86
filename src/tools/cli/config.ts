// Defines the flags that all commands share, and merges them with the `polylingual` field of package.json.
import { resolve } from 'node:path'
import { readPackageSettings } from '../authoring/package-settings.js'
import { isSyntax, loadDialect } from '../../catalog/options/dialects.js'
import { checkOptions } from '../../common/option-checks.js'
import { LAYOUT_RULE } from '../../catalog/options/read.js'
import { Misuse } from '../../common/error-codes.js'
import type { CliConfig } from './command.js'

export const SHARED_FLAGS = {
  directory: { type: 'string', multiple: true },
  layout: { type: 'string' },
  default: { type: 'string' },
  syntax: { type: 'string' },
  prefix: { type: 'string' },
  suffix: { type: 'string' },
  'default-namespace': { type: 'string' },
  locales: { type: 'string' },
  'empty-is-missing': { type: 'boolean' },
  'invalid-phrases': { type: 'string' }
} as const

export const SHARED_HELP = `
These are the plugin's options of the same meaning:

  --default <locale>          The locale that the others translate (default: en, or the only one)
  --layout <pattern>          Where the locale is in a file's path, as in '{namespace}/{locale}'
  --syntax <name>             polyglot (default), icu or i18next
  --prefix <token>            The start of a placeholder, if it is not the syntax's own
  --suffix <token>            The end of a placeholder
  --default-namespace <name>  The namespace that keys may leave out
  --locales <en,de>           Read only these catalogs
  --empty-is-missing          A key that is empty everywhere counts as missing
  --invalid-phrases <mode>    fail (default) or skip

They and "directory" can also be set under "polylingual" in package.json, in camelCase.`

type TextFlag = Exclude<keyof typeof SHARED_FLAGS, 'empty-is-missing' | 'directory'>
type Flags = Partial<Record<TextFlag, string>> & { 'empty-is-missing'?: boolean, directory?: string[] }

/**
 * Builds and validates the CLI's settings. A command-line flag overrides the same setting in the nearest package.json.
 */
export async function readConfig (flags: Flags, cwd: string): Promise<CliConfig> {
  const inPackage = await readPackageSettings(cwd)
  const settings = { ...inPackage, ...flags }
  const { directory = [], layout, default: defaultLocale, syntax = 'polyglot', prefix, suffix } = settings
  const directories = [directory].flat().map(path => resolve(cwd, path))
  const defaultNamespace = flags['default-namespace'] ?? inPackage.defaultNamespace
  const invalidPhrases = flags['invalid-phrases'] ?? inPackage.invalidPhrases ?? 'fail'
  if (directories.length === 0) throw new Misuse('Name the directory of the catalogs.')
  checkOptions({ layout }, { layout: LAYOUT_RULE })
  if (!isSyntax(syntax)) throw new Misuse(`The syntax must be polyglot, icu or i18next, not "${syntax}".`)
  if (invalidPhrases !== 'fail' && invalidPhrases !== 'skip') throw new Misuse('--invalid-phrases takes fail or skip.')

  const { variables = [], ignore = [], functions = [] } = inPackage
  // The CLI needs only the names of the app's custom formats, so `String` serves as a dummy format function.
  const formats = Object.fromEntries((inPackage.formats ?? []).map(name => [name, String]))
  return {
    folders: { directories, layout },
    defaultLocale,
    dialect: await loadDialect({ syntax, defaultNamespace, interpolation: { prefix, suffix }, formats }),
    locales: flags.locales?.split(',').map(tag => tag.trim()) ?? inPackage.locales,
    emptyIsMissing: flags['empty-is-missing'] ?? inPackage.emptyIsMissing ?? false,
    invalidPhrases,
    variables,
    ignore,
    functions
  }
}
