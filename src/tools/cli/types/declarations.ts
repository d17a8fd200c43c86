import { variablesOf } from '../../authoring/lint/reference.js'
import { isList, nest, type Tree } from '../../../message/keys.js'
import { FORM_DELIMITER, isFilled, type LocaleCatalog, type Phrase, phraseText } from '../../../message/message.js'
import type { Dialect } from '../../../message/syntaxes/dialect.js'
import type { Config } from '../command.js'
import type { Project } from '../project.js'
import { type Spellings, spellingsOf } from './keys.js'

/** An identifier or a small index, which needs no quotes as a property name. */
const BARE_PROPERTY = /^([a-z_$][\w$]*|0|[1-9]\d{0,8})$/i
const HEADING = '// Written by "polylingual types". Run it again after changing the catalogs.'
const BARE_IMPORT = "import 'fastify-polylingual'"
const WITHOUT_VARIABLES = 'string'
/** The compiler refuses a template that gives more. */
const MAX_KEYS_OF_TEMPLATE = 99_999

type Member = string | Tree<string>
type Settings = Partial<Record<'syntax' | 'defaultNamespace', string>>
type GroupWriter = (tree: Tree<string>, margin: string) => string

export function declarationsFor (project: Project, config: Config): string {
  const names = ['locales', ...Object.keys(settingsOf(config.dialect)), 'phrases']
  const members = names.map(name => `  ${name}: Generated<this, '${name}'>\n`).join('')
  return symbolFormat(project, config, "import type { Generated } from 'fastify-polylingual'", members)
}

/** The files that earlier releases write for the same catalogs. Each still compiles, and checks the same keys. */
export function earlierDeclarationsFor (project: Project, config: Config): string[] {
  const settings = settingsOf(config.dialect)
  const files = [symbolFormat(project, config, BARE_IMPORT, ''), directFormat(project, config.dialect, settings)]
  // The first release read i18next's syntax, but did not write that setting. It had no default namespace.
  if (settings.defaultNamespace === undefined) files.push(directFormat(project, config.dialect, {}))
  return files
}

/** Registers the catalog under a symbol. `members` are further lines of the interface. */
function symbolFormat (project: Project, { dialect, variables }: Config, importLine: string, members: string): string {
  const variablesLine = variables.length === 0 ? '' : `    variables: ${union(variables)}\n`
  const { typesByKey, aliases } = phraseTypes(variablesByKey(project, dialect))

  return `${HEADING}
${importLine}

// With a name that no other file has, several such files add up.
declare const thisFile: unique symbol
${[...aliases].map(([alias, type]) => `type ${alias} = ${type}\n`).join('')}
interface Written {
${members}  [thisFile]: {
    locales: ${localesType(project)}
${settingLines(settingsOf(dialect))}${variablesLine}    phrases: ${objectType(nest(typesByKey), '    ', groupType)}
    keys:${keysType(spellingsOf(project.reference, dialect))}
  }
}

declare module 'fastify-polylingual' {
  interface Register extends Written {}
}
`
}

/** Declares the members of `Register` directly, as an app does by hand. It never had the setting `variables`. */
function directFormat (project: Project, dialect: Dialect, settings: Settings): string {
  const typesByKey = new Map([...variablesByKey(project, dialect)].map(([key, names]) => [key, phraseType(names)]))
  return `${HEADING}
${BARE_IMPORT}

declare module 'fastify-polylingual' {
  interface Register {
    locales: ${localesType(project)}
${settingLines(settings)}    phrases: ${objectType(nest(typesByKey), '    ')}
  }
}
`
}

function localesType ({ locales }: Project): string {
  return union(locales.map(({ tag }) => tag))
}

/** The settings that lead from a key to its phrase. */
function settingsOf ({ syntax, hasCallOptions, defaultNamespace }: Dialect): Settings {
  return { ...hasCallOptions && { syntax }, ...defaultNamespace !== undefined && { defaultNamespace } }
}

function settingLines (settings: Settings): string {
  return Object.entries(settings).map(([name, value]) => `    ${name}: ${literal(value)}\n`).join('')
}

function variablesByKey ({ reference }: Project, dialect: Dialect): Map<string, string[]> {
  const keys = [...reference.phrases.keys()]
  return new Map(keys.map(key => [key, variablesIn(reference.phrases.get(key), reference, dialect)]))
}

function phraseType (names: readonly string[]): string {
  return names.length === 0 ? WITHOUT_VARIABLES : `{ $variables: ${union(names)} }`
}

/** Phrases with the same variables share an alias, such as `$count$name`, which saves the compiler much memory. */
function phraseTypes (namesByKey: Map<string, string[]>): Record<'typesByKey' | 'aliases', Map<string, string>> {
  const uses = new Map<string, number>()
  for (const names of namesByKey.values()) uses.set(union(names), (uses.get(union(names)) ?? 0) + 1)

  const typesByKey = new Map<string, string>()
  const aliases = new Map<string, string>()
  for (const [key, names] of namesByKey) {
    const type = phraseType(names)
    const alias = names.map(name => `$${name}`).join('')
    const hasAlias = names.length > 0 && names.every(name => /^\w+$/.test(name)) && uses.get(union(names)) !== 1
    if (hasAlias) aliases.set(alias, type)
    typesByKey.set(key, hasAlias ? alias : type)
  }
  return { typesByKey, aliases }
}

function variablesIn (phrase: Phrase | null | undefined, catalog: LocaleCatalog, dialect: Dialect): string[] {
  if (!isFilled(phrase)) return []
  const names = new Set(variablesOf([phrase], catalog, dialect))
  if (phraseText(phrase).includes(FORM_DELIMITER)) names.add('smart_count')
  return [...names].map(name => isOptional(name, phrase) ? `${name}?` : name)
}

/** An ICU plural's `fileCount` may be given as `count` instead, unless the phrase prints `{fileCount}`. */
function isOptional (name: string, phrase: Phrase): boolean {
  return typeof phrase === 'object' && name.endsWith('Count') && !phrase.$icu.includes(`{${name}}`)
}

/** An open end lets the lists of two files merge, whatever their lengths. */
function groupType (tree: Tree<string>, margin: string): string {
  if (!isList(tree)) return objectType(tree, margin, groupType)
  const items = [...tree.keys()].map((_, position) => tree.get(String(position)) as Member)
  return `[${items.map(item => memberType(item, margin, groupType)).join(', ')}, ...never[]]`
}

function memberType (member: Member, margin: string, writeGroup: GroupWriter): string {
  return typeof member === 'string' ? member : writeGroup(member, margin)
}

function objectType (tree: Tree<string>, margin: string, writeGroup: GroupWriter = objectType): string {
  const innerMargin = margin + '  '
  const lines = [...tree].map(([name, member]) => {
    const property = BARE_PROPERTY.test(name) ? name : literal(name)
    return `${innerMargin}${property}: ${memberType(member, innerMargin, writeGroup)}`
  })
  return ['{', ...lines, `${margin}}`].join('\n')
}

function keysType (all: readonly Spellings[]): string {
  const lines = all.flatMap(({ starts, endings }) =>
    starts.length === 1 ? [...endings].map(alternative) : templateLines(starts, [...endings]))
  return lines.length === 0 ? ' never' : lines.map(line => `\n      ${line}`).join('')
}

/** The compiler joins starts and endings at far less cost than it reads whole keys. */
function templateLines (starts: readonly string[], endings: readonly string[]): string[] {
  const count = Math.floor(MAX_KEYS_OF_TEMPLATE / starts.length)
  const endingLines = endings.slice(0, count).map(ending => `  ${alternative(ending)}`)
  const others = endings.length > count ? templateLines(starts, endings.slice(count)) : []
  return [`| \`\${${union(starts)}}\${`, ...endingLines, '}`', ...others]
}

function alternative (text: string): string {
  return `| ${literal(text)}`
}

function union (texts: readonly string[]): string {
  return texts.map(literal).join(' | ')
}

/** `it's "on"` gives `'it\'s "on"'`. */
function literal (text: string): string {
  const escapedForDoubleQuotes = JSON.stringify(text).slice(1, -1)
  const escaped = escapedForDoubleQuotes.replaceAll('\\"', '"').replaceAll("'", "\\'")
  return `'${escaped}'`
}
