// Phrases that were written for another library load without an error, and then print wrong.
import type { LocaleCatalog } from '../../message/message.js'
import type { Language } from '../../message/plurals/language.js'
import type { Dialect } from '../../message/syntaxes/dialect.js'
import { findEntries } from './entry-formats.js'

export interface ForeignSyntax {
  /** The first phrase that is written so. */
  readonly key: string
  readonly message: string
  /** Ordinary text may have a `%1` too, so that is worth no warning at every start. */
  readonly mayBeMeant: boolean
}

type Texts = ReadonlyArray<readonly [key: string, text: string]>

interface VueForm {
  readonly names: string[]
  readonly words: string[]
}

interface PlaceholderStyle {
  readonly opening: string
  readonly pattern: RegExp
  readonly description: string
  readonly setting: string
}

const STYLES: readonly PlaceholderStyle[] = [
  { opening: '%{', pattern: /%\{\w+\}/, description: "Polyglot's %{name}", setting: "syntax: 'polyglot'" },
  {
    opening: '{{',
    pattern: /(?<!\{[^}]*)\{\{[- ]*[\w.]+ *(,[^{}]*)?\}\}/,
    description: "i18next's {{name}}",
    setting: "syntax: 'i18next'"
  },
  {
    opening: '__',
    pattern: /__[a-z]\w*__/,
    description: "early i18next's __name__",
    setting: "syntax: 'i18next' and interpolation: { prefix: '__', suffix: '__' }"
  },
  {
    opening: '{',
    pattern: /(?<![{$]|% ?|\\\w+)\{\w+(\}|, *\w+)/,
    description: "ICU's {name}",
    setting: "syntax: 'icu'"
  }
]

/** Some patterns take quadratic time, and a phrase's start shows its syntax. */
const MAX_SAMPLE_LENGTH = 2000
const VUE_LINK = /(^|\s)@(\.[a-z]+)?:[\w({]/
/** A noun on both sides of a bar: "car | cars" or "no cars | {n} cars", but not the title "Cart | Shop". */
const VUE_PLURAL = /(?<!\p{L})(\p{L}{3,}) ?\| ?(?:\{\w+\} \1s?|\1s)\b/iu
const VUE_PLACEHOLDER = /(?<![{%$])\{ ?(\w+) ?\}/g
/** Matches a count after a bar. That may be a plural, "One person | {n} people", or a title, "Inbox | {n} new". */
const COUNT_AFTER_BAR = /(?<!\|)\|[^|]*(?<![{%$])\{ ?(?:count|n) ?\}/
/** Matches a placeholder with a path, such as `{constraints.0}`. nestjs-i18n allows that, and ICU does not. */
const DOTTED_PLACEHOLDER = /(?<![{%$'])\{\w+(?:\.\w+)+\}/
const DATE_FORMAT = /%-?[YymbBHM]|%[aA]\b/
/** `%s`, `%1$d`, `%(name)s` and `%.2f`, but not "100%sure", "20 %d'eau", the escape `%%s` or the URL-encoded `%d0`. */
const PRINTF = /(?<![\d%])%(?:\d\$|\(\w+\))?(?:s|d(?!['’])|\.\df)(?:(?:ms|px|[kKMG]B)(?![%_]))?(?![\p{sc=Latin}\d])/u
/** A `$t()` with arguments. It captures the key, and the second brace of nestjs-i18n's `{{"count": {n} }}`. */
const REFERENCE_WITH_ARGUMENTS = /\$t\(([^,()]{1,200}),\s*\{(\{)?\s*["']/g
const VUE_SYNTAX = "vue-i18n's car | cars or @:key"
const VUE_REMEDY = 'No setting reads them: convert the plurals, links and {name} placeholders, as to ICU.'
const NEST_SETTING = "syntax: 'i18next' and interpolation: { prefix: '{', suffix: '}' }"

const UNFILLED = [
  {
    pattern: PRINTF,
    description: 'the %s of printf, as in gettext and i18n-node',
    remedy: 'give each placeholder a name, or use the wrapper under "From i18n-node" in the manual',
    mayBeMeant: false
  },
  {
    pattern: /(?<!\w)%1(?![\w$])/,
    description: 'the %1 of Qt and KDE',
    remedy: 'give each placeholder a name',
    mayBeMeant: true
  }
]

interface Sample extends LocaleCatalog {
  readonly files: ReadonlyArray<{ readonly prefix: string }>
}

/** One finding for each other library that a locale's phrases seem to be written for. */
export function findForeignSyntax ({ phrases, language, files }: Sample, dialect: Dialect): ForeignSyntax[] {
  const keys = [...phrases.keys()]
  const entries = findEntries(keys, files.map(({ prefix }) => prefix))
  const format = entries ? [{ key: entries.key, message: entries.message, mayBeMeant: false }] : []
  // The syntax of such entries matters only once they have been converted.
  const texts = keys.filter(key => !entries?.keys.has(key)).flatMap(key => {
    const phrase = phrases.get(key)
    return typeof phrase === 'string' ? [[key, phrase.slice(0, MAX_SAMPLE_LENGTH)] as const] : []
  })
  const vue = vueSyntax(texts)
  // vue-i18n's `{name}` looks like ICU's, but that setting would not make its catalogs work.
  const placeholders = vue.length > 0 ? vue : otherPlaceholders(texts, dialect)
  // Where sentences are the keys, as in `{ "Hello %s": "" }`, an empty phrase means that the key is the source text.
  const sourceTexts = texts.map(([key, text]) => [key, text || key.slice(0, MAX_SAMPLE_LENGTH)] as const)
  return [...format, ...placeholders, ...railsSyntax(texts, language), ...unfilledPlaceholders(sourceTexts)]
}

/** Says what to write for a `$t()` whose arguments are in nestjs-i18n's syntax, if the text has one. */
export function explainNestReference (text: string, { interpolation }: Dialect): string | undefined {
  if (!text.includes('$t(')) return undefined
  // Where a placeholder starts with one brace, the arguments of any `$t()` are taken for a placeholder.
  const hasSingleBraces = interpolation?.prefix === '{'
  const references = [...text.matchAll(REFERENCE_WITH_ARGUMENTS)]
  const key = references.find(([, , secondBrace]) => hasSingleBraces || secondBrace !== undefined)?.[1]?.trim()
  if (key === undefined) return undefined
  return `$t(${key}, …) has arguments as in nestjs-i18n, and is printed literally. Write $t(${key}), which gets all ` +
    'the values of the call, such as "count". If it needs other values, translate it in code and pass the text as a ' +
    'value. See "From nestjs-i18n" in the manual.'
}

function vueSyntax (texts: Texts): ForeignSyntax[] {
  const keys = keysWhere(texts, text => VUE_LINK.test(text) || VUE_PLURAL.test(text) || hasVueForms(text))
  return finding(keys, VUE_SYNTAX, VUE_REMEDY, false)
}

/**
 * Whether the last two parts of a text with bars are forms of one sentence, and not a title such as "Page {n} | Shop".
 * They are if one of these holds:
 * 1. Both have the count: "{n} child | {n} children".
 * 2. They share the start of a word, and the last has the count or a placeholder of both: "a child | {n} children".
 * 3. They start with the same word, and another gains an "s": "Delete this file | Delete these files".
 */
function hasVueForms (text: string): boolean {
  if (!text.includes('|') || text.includes('||')) return false
  const [singular, plural] = text.split('|').slice(-2).map((form): VueForm => ({
    names: [...form.matchAll(VUE_PLACEHOLDER)].map(([, name]) => name as string),
    words: form.replace(/\{[^{}]*\}|<[^<>]*>/g, ' ').toLowerCase().match(/\p{L}{3,}/gu) ?? []
  })) as [VueForm, VueForm]
  const isCount = (name: string): boolean => name === 'count' || name === 'n'
  if (singular.names.some(isCount) && plural.names.some(isCount)) return true

  const sharesStem = singular.words.some(word => plural.words.some(other => other.startsWith(word.slice(0, 3))))
  if (sharesStem && plural.names.some(name => isCount(name) || singular.names.includes(name))) return true

  const gainsEnding = singular.words.some(word => plural.words.includes(`${word}s`))
  const startsAlike = singular.words[0] === plural.words[0]
  return gainsEnding && startsAlike
}

function railsSyntax (texts: Texts, { locales }: Language): ForeignSyntax[] {
  // Turkish writes %50, so there `%%{share}` is a sign and a value.
  const signComesFirst = new Intl.NumberFormat(locales, { style: 'percent' }).format(1).startsWith('%')
  const escaped = signComesFirst ? [] : keysWhere(texts, text => /%%\{\w+\}/.test(text))
  const formatted = keysWhere(texts, text => /%<\w+>[\d.+ #-]*[a-z]/i.test(text))
  const asText = 'To print %{name} itself, pass it as a value.'
  return [
    ...finding(escaped, "Rails's escape %%{name}", asText, false, 'prints a percent sign and the value'),
    ...finding(formatted, "Rails's %<name>.2f", 'Write %{name} and pass format.number(), or use ICU.', false)
  ]
}

/** A few phrases may show another style as text, so it has to outnumber the catalog's own. */
function otherPlaceholders (texts: Texts, { tokens }: Dialect): ForeignSyntax[] {
  const ownOpening = tokens.prefix
  const ownPattern = STYLES.find(({ opening }) => opening === ownOpening)?.pattern
  const ownCount = keysWhere(texts, text => ownPattern?.test(text) ?? text.includes(ownOpening)).length
  // A folder has one syntax, so only the most common style is advised.
  const [main, ...others] = STYLES
    .map(style => ({ ...style, keys: keysWhere(texts, text => style.pattern.test(text)) }))
    .filter(({ keys }) => keys.length > ownCount)
    .sort((first, second) => second.keys.length - first.keys.length)
  if (!main) return []
  const hasSingleBraces = main.opening === '{'
  // ICU has neither `$t()` nor `{user.name}`, so a catalog that has one of them was written for nestjs-i18n.
  const isNest = hasSingleBraces && texts.some(([, text]) => text.includes('$t(') || DOTTED_PLACEHOLDER.test(text))
  // A count after a bar is too weak a sign for a warning of its own. Here a warning is due anyway, so the sign only
  // changes the advice: with `syntax: 'icu'`, a vue-i18n plural would print all its forms.
  const possiblePlurals = hasSingleBraces ? keysWhere(texts, text => COUNT_AFTER_BAR.test(text)) : []
  const { description, setting } = isNest ? { description: "nestjs-i18n's {name}", setting: NEST_SETTING } : main
  if (possiblePlurals.length > 0) {
    const remedy = `${VUE_REMEDY} Only if the bar is ordinary text is it enough to use ${setting}.`
    return finding(possiblePlurals, `what looks like ${VUE_SYNTAX}`, remedy, false)
  }
  const rewrites = others.map(({ description, keys }) => ` Then rewrite ${description}, as in "${keys[0]}".`)
  return finding(main.keys, description, `Set ${setting}, in the plugin and for the CLI.${rewrites.join('')}`, false)
}

function unfilledPlaceholders (texts: Texts): ForeignSyntax[] {
  return UNFILLED.flatMap(({ pattern, description, remedy, mayBeMeant }) => {
    const keys = keysWhere(texts, text => pattern.test(text) && !DATE_FORMAT.test(text))
    return finding(keys, description, `No setting fills it: ${remedy}.`, mayBeMeant)
  })
}

function keysWhere (texts: Texts, test: (text: string) => boolean): string[] {
  return texts.filter(([, text]) => test(text)).map(([key]) => key)
}

function finding (
  [key, ...others]: string[],
  syntax: string,
  remedy: string,
  mayBeMeant: boolean,
  effect = 'is printed literally'
): ForeignSyntax[] {
  if (key === undefined) return []
  const subject = others.length === 0 ? 'This phrase has' : `This phrase and ${others.length} more have`
  return [{ key, message: `${subject} ${syntax}, which ${effect}. ${remedy}`, mayBeMeant }]
}
