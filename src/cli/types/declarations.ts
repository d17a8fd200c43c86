import { variablesOf } from '../../authoring/lint/reference.js'
import { nest, type Tree } from '../../message/keys.js'
import { FORM_DELIMITER, isFilled, type LocaleCatalog, type Phrase, phraseText } from '../../message/message.js'
import type { Dialect } from '../../message/syntaxes/compile.js'
import type { Config } from '../command.js'
import type { Project } from '../project.js'

/** An identifier or a small index, which needs no quotes as a property name. */
const BARE_PROPERTY = /^([a-z_$][\w$]*|0|[1-9]\d{0,8})$/i
const WITHOUT_VARIABLES = 'string'

export function declarationsFor ({ locales, reference }: Project, { dialect, variables }: Config): string {
  const variablesLine = variables.length === 0 ? '' : `    variables: ${union(variables)}\n`
  const typesByKey = new Map<string, string>()
  for (const key of reference.phrases.keys()) {
    typesByKey.set(key, phraseType(reference.phrases.get(key), reference, dialect))
  }

  return `// Written by "polylingual types". Run it again after changing the catalogs.
import 'fastify-polylingual'

declare module 'fastify-polylingual' {
  interface Register {
    locales: ${union(locales.map(({ tag }) => tag))}
${settingLines(dialect)}${variablesLine}    phrases: ${objectType(nest(typesByKey), '    ')}
  }
}
`
}

/** The settings that give further keys. */
function settingLines ({ syntax, defaultNamespace }: Dialect): string {
  const syntaxLine = syntax === 'i18next' ? "    syntax: 'i18next'\n" : ''
  if (defaultNamespace === undefined) return syntaxLine
  return `${syntaxLine}    defaultNamespace: ${literal(defaultNamespace)}\n`
}

function phraseType (phrase: Phrase | null | undefined, catalog: LocaleCatalog, dialect: Dialect): string {
  if (!isFilled(phrase)) return WITHOUT_VARIABLES
  const names = new Set(variablesOf([phrase], catalog, dialect))
  if (phraseText(phrase).includes(FORM_DELIMITER)) names.add('smart_count')
  if (names.size === 0) return WITHOUT_VARIABLES
  const variables = [...names].map(name => isOptional(name, phrase) ? `${name}?` : name)
  return `{ $variables: ${union(variables)} }`
}

/** An ICU plural's `fileCount` may be given as `count` instead, unless the phrase prints `{fileCount}`. */
function isOptional (name: string, phrase: Phrase): boolean {
  return typeof phrase === 'object' && name.endsWith('Count') && !phrase.$icu.includes(`{${name}}`)
}

function objectType (tree: Tree<string>, margin: string): string {
  const innerMargin = margin + '  '
  const lines = [...tree].map(([name, member]) => {
    const property = BARE_PROPERTY.test(name) ? name : literal(name)
    const type = typeof member === 'string' ? member : objectType(member, innerMargin)
    return `${innerMargin}${property}: ${type}`
  })
  return ['{', ...lines, `${margin}}`].join('\n')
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
