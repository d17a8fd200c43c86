// Generates the text of `polylingual.d.ts`, which tells TypeScript the app's locales, keys and phrase variables.
import { listPhraseVariables } from '../../authoring/lint/reference.js'
import { isList, nestKeys, type Tree } from '../../../message/keys.js'
import { FORM_DELIMITER, isFilled, type LocaleCatalog, type Phrase, getPhraseText } from '../../../message/message.js'
import type { Dialect } from '../../../message/syntaxes/dialect.js'
import type { CliConfig } from '../command.js'
import type { Project } from '../project.js'
import { type KeySpellings, listKeySpellings } from './keys.js'

/** Matches a property name that needs no quotes in TypeScript: an identifier, or an integer of up to nine digits. */
const BARE_PROPERTY = /^([a-z_$][\w$]*|0|[1-9]\d{0,8})$/i
const HEADING = '// Written by "polylingual types". Run it again after changing the catalogs.'
const BARE_IMPORT = "import 'fastify-polylingual'"
const WITHOUT_VARIABLES = 'string'
/** TypeScript rejects a template literal type that expands to 100,000 or more strings (error TS2590). */
const MAX_KEYS_OF_TEMPLATE = 99_999

type Member = string | Tree<string>
type Settings = Partial<Record<'syntax' | 'defaultNamespace', string>>
type GroupWriter = (tree: Tree<string>, indent: string) => string

export function generateDeclarations (project: Project, config: CliConfig): string {
  const names = ['locales', ...Object.keys(getLookupSettings(config.dialect)), 'phrases']
  const members = names.map(name => `  ${name}: Generated<this, '${name}'>\n`).join('')
  return renderSymbolFormat(project, config, "import type { Generated } from 'fastify-polylingual'", members)
}

/**
 * Returns the declaration files that earlier releases of this package generate for the same catalogs. They still
 * compile and check the same keys, so `types --check` accepts them as up to date.
 */
export function generateEarlierDeclarations (project: Project, config: CliConfig): string[] {
  const settings = getLookupSettings(config.dialect)
  const files = [
    renderSymbolFormat(project, config, BARE_IMPORT, ''),
    renderDirectFormat(project, config.dialect, settings)
  ]
  // Also accept the output of this package's first release, which wrote neither a `syntax` nor a `defaultNamespace`
  // line. Exception: if the project sets a default namespace, that output is out of date, because its types ignore the
  // setting.
  if (settings.defaultNamespace === undefined) files.push(renderDirectFormat(project, config.dialect, {}))
  return files
}

/**
 * Generates a declaration file in the current format. The file adds the catalog's types to this package's `Register`
 * interface, under a property whose name is a `unique symbol`. Every file has its own symbol, so an app can have
 * several generated files without a name clash.
 * `members` holds extra lines for the generated interface, such as `locales: Generated<this, 'locales'>`.
 */
function renderSymbolFormat (
  project: Project,
  { dialect, variables }: CliConfig,
  importLine: string,
  members: string
): string {
  const variablesLine = variables.length === 0 ? '' : `    variables: ${renderUnion(variables)}\n`
  const { typesByKey, aliases } = buildPhraseTypes(mapKeysToVariables(project, dialect))
  const phrasesType = renderObjectType(nestKeys(typesByKey), '    ', renderGroupType)

  return `${HEADING}
${importLine}

// With a name that no other file has, several such files add up.
declare const thisFile: unique symbol
${[...aliases].map(([alias, type]) => `type ${alias} = ${type}\n`).join('')}
interface Written {
${members}  [thisFile]: {
    locales: ${renderLocalesType(project)}
${renderSettings(getLookupSettings(dialect))}${variablesLine}    phrases: ${phrasesType}
    keys:${renderKeysType(listKeySpellings(project.reference, dialect))}
  }
}

declare module 'fastify-polylingual' {
  interface Register extends Written {}
}
`
}

/**
 * Generates a declaration file in the older format, which declares `locales` and `phrases` directly on the `Register`
 * interface. That format never included the `variables` setting.
 */
function renderDirectFormat (project: Project, dialect: Dialect, settings: Settings): string {
  const typesByKey = new Map([...mapKeysToVariables(project, dialect)]
    .map(([key, names]) => [key, renderPhraseType(names)]))
  return `${HEADING}
${BARE_IMPORT}

declare module 'fastify-polylingual' {
  interface Register {
    locales: ${renderLocalesType(project)}
${renderSettings(settings)}    phrases: ${renderObjectType(nestKeys(typesByKey), '    ')}
  }
}
`
}

function renderLocalesType ({ locales }: Project): string {
  return renderUnion(locales.map(({ tag }) => tag))
}

/** Returns the settings that affect how a key is looked up, and that the generated types therefore have to include. */
function getLookupSettings ({ syntax, hasCallOptions, defaultNamespace }: Dialect): Settings {
  return { ...hasCallOptions && { syntax }, ...defaultNamespace !== undefined && { defaultNamespace } }
}

function renderSettings (settings: Settings): string {
  return Object.entries(settings).map(([name, value]) => `    ${name}: ${renderLiteral(value)}\n`).join('')
}

function mapKeysToVariables ({ reference }: Project, dialect: Dialect): Map<string, string[]> {
  const keys = [...reference.phrases.keys()]
  return new Map(keys.map(key => [key, listTypedVariables(reference.phrases.get(key), reference, dialect)]))
}

function renderPhraseType (names: readonly string[]): string {
  return names.length === 0 ? WITHOUT_VARIABLES : `{ $variables: ${renderUnion(names)} }`
}

/**
 * Returns the TypeScript type of each phrase. Phrases with the same variables share a type alias, such as
 * `$count$name`, which greatly reduces the compiler's memory use.
 */
function buildPhraseTypes (namesByKey: Map<string, string[]>): Record<'typesByKey' | 'aliases', Map<string, string>> {
  const uses = new Map<string, number>()
  for (const names of namesByKey.values()) uses.set(renderUnion(names), (uses.get(renderUnion(names)) ?? 0) + 1)

  const typesByKey = new Map<string, string>()
  const aliases = new Map<string, string>()
  for (const [key, names] of namesByKey) {
    const type = renderPhraseType(names)
    const alias = names.map(name => `$${name}`).join('')
    const hasAlias = names.length > 0 && names.every(name => /^\w+$/.test(name)) && uses.get(renderUnion(names)) !== 1
    if (hasAlias) aliases.set(alias, type)
    typesByKey.set(key, hasAlias ? alias : type)
  }
  return { typesByKey, aliases }
}

function listTypedVariables (phrase: Phrase | null | undefined, catalog: LocaleCatalog, dialect: Dialect): string[] {
  if (!isFilled(phrase)) return []
  const names = new Set(listPhraseVariables([phrase], catalog, dialect))
  if (getPhraseText(phrase).includes(FORM_DELIMITER)) names.add('smart_count')
  return [...names].map(name => isOptional(name, phrase) ? `${name}?` : name)
}

/**
 * Returns whether a caller may omit a variable. That is allowed for an ICU variable whose name ends in `Count`, as in
 * `{fileCount, plural, …}`, because the value of `count` is used in its place.
 * Exception: the variable is required if the phrase also has it as a plain placeholder, `{fileCount}`.
 */
function isOptional (name: string, phrase: Phrase): boolean {
  return typeof phrase === 'object' && name.endsWith('Count') && !phrase.$icu.includes(`{${name}}`)
}

/**
 * Formats a group of phrases as an object type, or an array of phrases as a tuple type such as `[string, ...never[]]`.
 * The `...never[]` leaves the tuple's length open. Two generated files might declare the same array with different
 * lengths, and TypeScript could not merge two fixed lengths.
 */
function renderGroupType (tree: Tree<string>, indent: string): string {
  if (!isList(tree)) return renderObjectType(tree, indent, renderGroupType)
  const items = [...tree.keys()].map((_, position) => tree.get(String(position)) as Member)
  return `[${items.map(item => renderMemberType(item, indent, renderGroupType)).join(', ')}, ...never[]]`
}

function renderMemberType (member: Member, indent: string, writeGroup: GroupWriter): string {
  return typeof member === 'string' ? member : writeGroup(member, indent)
}

function renderObjectType (tree: Tree<string>, indent: string, writeGroup: GroupWriter = renderObjectType): string {
  const innerIndent = indent + '  '
  const lines = [...tree].map(([name, member]) => {
    const property = BARE_PROPERTY.test(name) ? name : renderLiteral(name)
    return `${innerIndent}${property}: ${renderMemberType(member, innerIndent, writeGroup)}`
  })
  return ['{', ...lines, `${indent}}`].join('\n')
}

function renderKeysType (all: readonly KeySpellings[]): string {
  const lines = all.flatMap(({ starts, endings }) =>
    starts.length === 1 ? [...endings].map(renderUnionMember) : renderTemplateLines(starts, [...endings]))
  return lines.length === 0 ? ' never' : lines.map(line => `\n      ${line}`).join('')
}

/**
 * Formats keys as template literal types, which TypeScript processes much more cheaply than a list of full keys. For
 * example, `${'shop.' | 'shop:'}${'title' | 'pay'}` stands for four keys. If one such type would stand for more than
 * `MAX_KEYS_OF_TEMPLATE` keys, the endings are split over several types.
 */
function renderTemplateLines (starts: readonly string[], endings: readonly string[]): string[] {
  const count = Math.floor(MAX_KEYS_OF_TEMPLATE / starts.length)
  const endingLines = endings.slice(0, count).map(ending => `  ${renderUnionMember(ending)}`)
  const others = endings.length > count ? renderTemplateLines(starts, endings.slice(count)) : []
  return [`| \`\${${renderUnion(starts)}}\${`, ...endingLines, '}`', ...others]
}

function renderUnionMember (text: string): string {
  return `| ${renderLiteral(text)}`
}

function renderUnion (texts: readonly string[]): string {
  return texts.map(renderLiteral).join(' | ')
}

/** Formats a text as a single-quoted TypeScript string literal. For example, `it's "on"` becomes `'it\'s "on"'`. */
function renderLiteral (text: string): string {
  const escapedForDoubleQuotes = JSON.stringify(text).slice(1, -1)
  const escaped = escapedForDoubleQuotes.replaceAll('\\"', '"').replaceAll("'", "\\'")
  return `'${escaped}'`
}
