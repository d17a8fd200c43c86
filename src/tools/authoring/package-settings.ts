// Reads and validates the `polylingual` field of package.json, which configures the CLI and the editor's checks.
import { readFile } from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import {
  either, objectWithOnly, isRecord, isString, listOf, oneOf, optional, type OptionRules, BOOLEAN_RULE
} from '../../common/option-checks.js'
import { getThrownMessage, Misuse } from '../../common/error-codes.js'

/**
 * Describes one entry of the `ignore` setting, which hides lint findings:
 * - `"missing-key"` or `{ "rule": "missing-key" }` hides every finding of that rule.
 * - `{ "key": "legacy.*" }` hides every finding for those keys.
 * - An entry with both `rule` and `key` hides only the findings that match both.
 */
export type Ignored = string | { readonly rule?: string, readonly key?: string }

/** Lists the settings that the `polylingual` field of package.json may contain. */
export interface PackageSettings {
  readonly directory?: string | readonly string[]
  readonly layout?: string
  readonly default?: string
  readonly syntax?: string
  readonly prefix?: string
  readonly suffix?: string
  readonly defaultNamespace?: string
  readonly locales?: readonly string[]
  readonly emptyIsMissing?: boolean
  readonly invalidPhrases?: 'fail' | 'skip'
  readonly variables?: readonly string[]
  readonly formats?: readonly string[]
  readonly ignore?: readonly Ignored[]
  readonly functions?: readonly string[]
}

const TEXT = { accepts: isString, expected: 'a text' }
const TEXTS = { accepts: listOf(isString), expected: 'a list of strings' }

const SETTING_RULES: OptionRules<keyof PackageSettings> = {
  directory: { accepts: either(isString, listOf(isString)), expected: 'a string or a list of strings' },
  layout: TEXT,
  default: TEXT,
  syntax: TEXT,
  prefix: TEXT,
  suffix: TEXT,
  defaultNamespace: TEXT,
  locales: TEXTS,
  emptyIsMissing: BOOLEAN_RULE,
  invalidPhrases: { accepts: oneOf('fail', 'skip'), expected: '"fail" or "skip"' },
  variables: TEXTS,
  formats: TEXTS,
  ignore: {
    accepts: listOf(either(isString, objectWithOnly({ rule: optional(isString), key: optional(isString) }))),
    expected: 'a list of rule names or of { "rule", "key" }'
  },
  functions: TEXTS
}

const BYTE_ORDER_MARK = /^\uFEFF/

/**
 * Reads the `polylingual` field of the nearest package.json, searching upwards from `folder`. The `directory` setting
 * is resolved relative to that package.json.
 */
export async function readPackageSettings (folder: string): Promise<PackageSettings> {
  const path = join(folder, 'package.json')
  const text = await readFile(path, 'utf8').catch(() => undefined)
  if (text === undefined) {
    const isRoot = dirname(folder) === folder
    return isRoot ? {} : await readPackageSettings(dirname(folder))
  }
  const settings = validateSettings(parsePolylingualField(text, path), path)
  if (settings.directory === undefined) return settings
  return { ...settings, directory: [settings.directory].flat().map(directory => resolve(folder, directory)) }
}

function parsePolylingualField (text: string, path: string): unknown {
  try {
    const { polylingual = {} } = JSON.parse(text.replace(BYTE_ORDER_MARK, '')) as { polylingual?: unknown }
    return polylingual
  } catch (error) {
    throw new Misuse(`${path} is not valid JSON: ${getThrownMessage(error)}`)
  }
}

function validateSettings (field: unknown, path: string): PackageSettings {
  if (!isRecord(field) || !Object.keys(field).every(name => Object.hasOwn(SETTING_RULES, name))) {
    throw new Misuse(`"polylingual" in ${path} may hold only: ${Object.keys(SETTING_RULES).join(', ')}.`)
  }
  for (const [name, { accepts, expected }] of Object.entries(SETTING_RULES)) {
    const isWrong = name in field && !accepts(field[name])
    if (isWrong) throw new Misuse(`"polylingual.${name}" in ${path} must be ${expected}.`)
  }
  return field
}
