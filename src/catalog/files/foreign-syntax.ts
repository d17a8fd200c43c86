// Detects phrases that were written for another i18n library. Such phrases load without an error but are rendered
// wrongly, so the plugin and `polylingual check` warn about them.
import type { LocaleCatalog } from '../../message/message.js'
import type { Language } from '../../message/plurals/language.js'
import type { Dialect } from '../../message/syntaxes/dialect.js'
import { findEntryFormat } from './entry-formats.js'

export interface ForeignSyntax {
  /** The key of the first phrase that uses the other library's syntax. */
  readonly key: string
  readonly message: string
  /**
   * Whether this finding could be a false alarm. For example, `%1` can be Qt's placeholder or ordinary text.
   * Such an uncertain finding is reported only by `polylingual check`, and not at startup.
   */
  readonly mayBePlainText: boolean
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

/** Only this many characters of each phrase are searched, because some of the patterns take quadratic time. */
const MAX_SAMPLE_LENGTH = 2000
/** Matches vue-i18n's links to other phrases, such as `@:key` and `@.lower:key`. */
const VUE_LINK = /(^|\s)@(\.[a-z]+)?:[\w({]/
/**
 * Matches a vue-i18n plural that has the same noun on both sides of the `|`, such as "car | cars" or "no cars | {n}
 * cars". It does not match a page title such as "Cart | Shop".
 */
const VUE_PLURAL = /(?<!\p{L})(\p{L}{3,}) ?\| ?(?:\{\w+\} \1s?|\1s)\b/iu
const VUE_PLACEHOLDER = /(?<![{%$])\{ ?(\w+) ?\}/g
/**
 * Matches `{n}` or `{count}` after a `|`. Such a text may be a vue-i18n plural, as in "One person | {n} people", or
 * just a page title, as in "Inbox | {n} new".
 */
const COUNT_AFTER_BAR = /(?<!\|)\|[^|]*(?<![{%$])\{ ?(?:count|n) ?\}/
/** Matches a placeholder with a path, such as `{constraints.0}`. nestjs-i18n allows that, and ICU does not. */
const DOTTED_PLACEHOLDER = /(?<![{%$'])\{\w+(?:\.\w+)+\}/
const DATE_FORMAT = /%-?[YymbBHM]|%[aA]\b/
/**
 * Matches printf placeholders such as `%s`, `%1$d`, `%(name)s` and `%.2f`. A unit may follow: `%sms` is `%s` plus "ms".
 * It does not match these lookalikes: "100%sure", "20 %d'eau", the escape `%%s` and the URL-encoded `%d0`.
 */
const PRINTF = /(?<![\d%])%(?:\d\$|\(\w+\))?(?:s|d(?!['’])|\.\df)(?:(?:ms|px|[kKMG]B)(?![%_]))?(?![\p{sc=Latin}\d])/u
/**
 * Matches a `$t()` reference that has arguments. Group 1 is the key. Group 2 is set if the arguments start with two
 * braces, as in nestjs-i18n's `$t(key, {{"count": {n} }})`.
 */
const REFERENCE_WITH_ARGUMENTS = /\$t\(([^,()]{1,200}),\s*\{(\{)?\s*["']/g
const VUE_SYNTAX = "vue-i18n's car | cars or @:key"
const VUE_REMEDY = 'No setting reads them: convert the plurals, links and {name} placeholders, as to ICU.'
const NEST_SETTING = "syntax: 'i18next' and interpolation: { prefix: '{', suffix: '}' }"

/** Placeholder styles that no value of the option `syntax` supports. */
const UNSUPPORTED_PLACEHOLDERS = [
  {
    pattern: PRINTF,
    description: 'the %s of printf, as in gettext and i18n-node',
    remedy: 'give each placeholder a name, or use the wrapper under "From i18n-node" in the manual',
    mayBePlainText: false
  },
  {
    pattern: /(?<!\w)%1(?![\w$])/,
    description: 'the %1 of Qt and KDE',
    remedy: 'give each placeholder a name',
    mayBePlainText: true
  }
]

interface Sample extends LocaleCatalog {
  readonly files: ReadonlyArray<{ readonly prefix: string }>
}

/**
 * Checks whether a locale's phrases were written for another library. Returns one finding for each foreign syntax,
 * however many phrases use it. For example, fifty phrases with printf's `%s` give one finding.
 */
export function findForeignSyntax ({ phrases, language, files }: Sample, dialect: Dialect): ForeignSyntax[] {
  const keys = [...phrases.keys()]
  const entries = findEntryFormat(keys, files.map(({ prefix }) => prefix))
  const format = entries ? [{ key: entries.key, message: entries.message, mayBePlainText: false }] : []
  // Skip the phrases of a file in another tool's format, such as `{ defaultMessage }` objects. That file must be
  // converted first, so a second warning about its placeholders would not help.
  const texts = keys.filter(key => !entries?.keys.has(key)).flatMap(key => {
    const phrase = phrases.get(key)
    return typeof phrase === 'string' ? [[key, phrase.slice(0, MAX_SAMPLE_LENGTH)] as const] : []
  })
  const vue = findVueSyntax(texts)
  // If the catalog was written for vue-i18n, report only that. The placeholder check would mistake vue-i18n's `{name}`
  // for ICU and recommend `syntax: 'icu'`, which does not support vue-i18n's plurals and links.
  const placeholders = vue.length > 0 ? vue : findOtherPlaceholders(texts, dialect)
  // If a phrase is empty, search its key instead. Some catalogs use the sentence as the key: `{ "Hello %s": "" }`.
  const sourceTexts = texts.map(([key, text]) => [key, text || key.slice(0, MAX_SAMPLE_LENGTH)] as const)
  return [...format, ...placeholders, ...findRailsSyntax(texts, language), ...findUnsupportedPlaceholders(sourceTexts)]
}

/** If a text has a `$t()` reference with arguments in nestjs-i18n's syntax, returns advice on how to rewrite it. */
export function explainNestReference (text: string, { interpolation }: Dialect): string | undefined {
  if (!text.includes('$t(')) return undefined
  // Normally only nestjs-i18n's double braces, `$t(key, {{"count": 1}})`, need the advice. But if the app writes
  // placeholders as `{name}`, then `$t(key, {"count": 1})` fails too, because `{"count": 1}` is read as a placeholder.
  const hasSingleBraces = interpolation?.prefix === '{'
  const references = [...text.matchAll(REFERENCE_WITH_ARGUMENTS)]
  const key = references.find(([, , secondBrace]) => hasSingleBraces || secondBrace !== undefined)?.[1]?.trim()
  if (key === undefined) return undefined
  return `$t(${key}, …) has arguments as in nestjs-i18n, and is printed literally. Write $t(${key}), which gets all ` +
    'the values of the call, such as "count". If it needs other values, translate it in code and pass the text as a ' +
    'value. See "From nestjs-i18n" in the manual.'
}

function findVueSyntax (texts: Texts): ForeignSyntax[] {
  const keys = filterKeysByText(texts, text => VUE_LINK.test(text) || VUE_PLURAL.test(text) || hasVueForms(text))
  return createFinding(keys, VUE_SYNTAX, VUE_REMEDY, false)
}

/**
 * Whether a text with `|` is a vue-i18n plural, such as "a child | {n} children", and not a page title, such as "Page
 * {n} | Shop". It tests whether the last two pieces between the bars look like a singular and its plural.
 */
function hasVueForms (text: string): boolean {
  if (!text.includes('|') || text.includes('||')) return false
  const [singular, plural] = text.split('|').slice(-2).map((form): VueForm => ({
    names: [...form.matchAll(VUE_PLACEHOLDER)].map(([, name]) => name as string),
    words: form.replace(/\{[^{}]*\}|<[^<>]*>/g, ' ').toLowerCase().match(/\p{L}{3,}/gu) ?? []
  })) as [VueForm, VueForm]
  const isCount = (name: string): boolean => name === 'count' || name === 'n'
  // Both pieces have a count: "{n} child | {n} children".
  if (singular.names.some(isCount) && plural.names.some(isCount)) return true

  // Both pieces have a word with the same first three letters, and the plural has a count: "a child | {n} children".
  // Instead of a count, the plural may repeat a placeholder of the singular.
  const sharesStem = singular.words.some(word => plural.words.some(other => other.startsWith(word.slice(0, 3))))
  if (sharesStem && plural.names.some(name => isCount(name) || singular.names.includes(name))) return true

  // Both pieces start with the same word, and one word gains an "s": "Delete this file | Delete these files".
  const gainsEnding = singular.words.some(word => plural.words.includes(`${word}s`))
  const startsAlike = singular.words[0] === plural.words[0]
  return gainsEnding && startsAlike
}

function findRailsSyntax (texts: Texts, { locales }: Language): ForeignSyntax[] {
  // Warn about `%%{name}`, which is Rails's escape for printing "%{name}" literally.
  // Exception: languages such as Turkish put the percent sign before the number, as in "%50". In those languages,
  // `%%{share}` is correct: a percent sign, followed by the placeholder `%{share}`.
  const signComesFirst = new Intl.NumberFormat(locales, { style: 'percent' }).format(1).startsWith('%')
  const escaped = signComesFirst ? [] : filterKeysByText(texts, text => /%%\{\w+\}/.test(text))
  const formatted = filterKeysByText(texts, text => /%<\w+>[\d.+ #-]*[a-z]/i.test(text))
  const asText = 'To print %{name} itself, pass it as a value.'
  return [
    ...createFinding(escaped, "Rails's escape %%{name}", asText, false, 'prints a percent sign and the value'),
    ...createFinding(formatted, "Rails's %<name>.2f", 'Write %{name} and pass format.number(), or use ICU.', false)
  ]
}

/**
 * Reports placeholders in a style other than the configured one, such as `{{name}}` when the app uses `%{name}`.
 * A style is reported only if more phrases use it than use the configured style. This avoids a false alarm when a few
 * phrases contain `{{name}}` as plain text.
 */
function findOtherPlaceholders (texts: Texts, { tokens }: Dialect): ForeignSyntax[] {
  const ownOpening = tokens.prefix
  const ownPattern = STYLES.find(({ opening }) => opening === ownOpening)?.pattern
  const ownCount = filterKeysByText(texts, text => ownPattern?.test(text) ?? text.includes(ownOpening)).length
  // The app can set only one `syntax`. If the phrases mix several styles, recommend the most common style (`main`).
  const [main, ...others] = STYLES
    .map(style => ({ ...style, keys: filterKeysByText(texts, text => style.pattern.test(text)) }))
    .filter(({ keys }) => keys.length > ownCount)
    .sort((first, second) => second.keys.length - first.keys.length)
  if (!main) return []
  const hasSingleBraces = main.opening === '{'
  // Both ICU and nestjs-i18n write placeholders as `{name}`. Only nestjs-i18n also has `$t()` and `{user.name}`.
  const isNest = hasSingleBraces && texts.some(([, text]) => text.includes('$t(') || DOTTED_PLACEHOLDER.test(text))
  // Before recommending `syntax: 'icu'` for `{name}` placeholders, look for texts such as "One person | {n} people".
  // That could be a vue-i18n plural, of which ICU would print both halves, so the advice must be different.
  // Such a text could also be a page title. That is why it only changes this warning, and never causes a warning.
  const possiblePlurals = hasSingleBraces ? filterKeysByText(texts, text => COUNT_AFTER_BAR.test(text)) : []
  const { description, setting } = isNest ? { description: "nestjs-i18n's {name}", setting: NEST_SETTING } : main
  if (possiblePlurals.length > 0) {
    const remedy = `${VUE_REMEDY} Only if the bar is ordinary text is it enough to use ${setting}.`
    return createFinding(possiblePlurals, `what looks like ${VUE_SYNTAX}`, remedy, false)
  }
  const rewrites = others.map(({ description, keys }) => ` Then rewrite ${description}, as in "${keys[0]}".`)
  const advice = `Set ${setting}, in the plugin and for the CLI.${rewrites.join('')}`
  return createFinding(main.keys, description, advice, false)
}

function findUnsupportedPlaceholders (texts: Texts): ForeignSyntax[] {
  return UNSUPPORTED_PLACEHOLDERS.flatMap(({ pattern, description, remedy, mayBePlainText }) => {
    const keys = filterKeysByText(texts, text => pattern.test(text) && !DATE_FORMAT.test(text))
    return createFinding(keys, description, `No setting fills it: ${remedy}.`, mayBePlainText)
  })
}

function filterKeysByText (texts: Texts, test: (text: string) => boolean): string[] {
  return texts.filter(([, text]) => test(text)).map(([key]) => key)
}

function createFinding (
  [key, ...others]: string[],
  syntax: string,
  remedy: string,
  mayBePlainText: boolean,
  effect = 'is printed literally'
): ForeignSyntax[] {
  if (key === undefined) return []
  const subject = others.length === 0 ? 'This phrase has' : `This phrase and ${others.length} more have`
  return [{ key, message: `${subject} ${syntax}, which ${effect}. ${remedy}`, mayBePlainText }]
}
