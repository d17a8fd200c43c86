// Phrases that were written for another library load without an error, and then print wrong.
import type { LocaleCatalog } from '../../message/message.js'
import type { Language } from '../../message/plurals/language.js'
import type { Dialect } from '../../message/syntaxes/compile.js'

export interface ForeignSyntax {
  /** The first phrase that is written so. */
  readonly key: string
  readonly message: string
  /** An app may fill `%s` itself, so that is worth no warning at every start. */
  readonly mayBeMeant: boolean
}

type Texts = ReadonlyArray<readonly [key: string, text: string]>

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
const OPENINGS = { polyglot: '%{', i18next: '{{', icu: '{' }
const VUE_LINK = /(^|\s)@(\.[a-z]+)?:[\w({]/
/** A noun on both sides of a bar: "car | cars" or "no cars | {n} cars", but not the title "Cart | Shop". */
const VUE_PLURAL = /(?<!\p{L})(\p{L}{3,}) ?\| ?(?:\{\w+\} \1s?|\1s)\b/iu
const DATE_FORMAT = /%-?[YymbBHM]/

const UNFILLED = [
  { pattern: /%(\d\$)?[sd]\b/, description: 'the %s of printf, as in gettext and i18n-node' },
  { pattern: /(?<!\w)%1(?![\w$])/, description: 'the %1 of Qt and KDE' }
]

/** One finding for each other library that a locale's phrases seem to be written for. */
export function findForeignSyntax ({ phrases, language }: LocaleCatalog, dialect: Dialect): ForeignSyntax[] {
  const texts = [...phrases.keys()].flatMap(key => {
    const phrase = phrases.get(key)
    return typeof phrase === 'string' ? [[key, phrase.slice(0, MAX_SAMPLE_LENGTH)] as const] : []
  })
  const vue = vueSyntax(texts)
  // vue-i18n's `{name}` looks like ICU's, but that setting would not make its catalogs work.
  const placeholders = vue.length > 0 ? vue : otherPlaceholders(texts, dialect)
  return [...placeholders, ...railsSyntax(texts, language), ...unfilledPlaceholders(texts)]
}

function vueSyntax (texts: Texts): ForeignSyntax[] {
  const keys = keysWhere(texts, text => VUE_LINK.test(text) || VUE_PLURAL.test(text))
  const remedy = 'No setting reads them: convert the plurals, links and {name} placeholders, as to ICU.'
  return finding(keys, "vue-i18n's car | cars or @:key", remedy, false)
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
function otherPlaceholders (texts: Texts, { syntax, interpolation }: Dialect): ForeignSyntax[] {
  const ownOpening = syntax === 'icu' ? OPENINGS.icu : interpolation?.prefix ?? OPENINGS[syntax]
  const ownPattern = STYLES.find(({ opening }) => opening === ownOpening)?.pattern
  const ownCount = keysWhere(texts, text => ownPattern?.test(text) ?? text.includes(ownOpening)).length
  return STYLES.flatMap(({ pattern, description, setting }) => {
    const keys = keysWhere(texts, text => pattern.test(text))
    const remedy = `Set ${setting}, in the plugin and for the CLI.`
    return keys.length > ownCount ? finding(keys, description, remedy, false) : []
  })
}

function unfilledPlaceholders (texts: Texts): ForeignSyntax[] {
  return UNFILLED.flatMap(({ pattern, description }) => {
    const keys = keysWhere(texts, text => pattern.test(text) && !DATE_FORMAT.test(text))
    return finding(keys, description, 'No setting fills it: give each placeholder a name.', true)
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
