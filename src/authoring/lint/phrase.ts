import { compileForms, type Dialect, polyglotTokens } from '../../message/syntaxes/compile.js'
import { I18NEXT_TOKENS, splitPlaceholder } from '../../message/syntaxes/i18next.js'
import { FORM_DELIMITER, isFilled, type Phrase, phraseText } from '../../message/message.js'
import type { LocaleCatalog } from '../../message/locale-catalog.js'
import { showsCount } from '../../message/plurals/listed-forms.js'
import { countsServed } from './served-counts.js'
import { findPlaceholders } from '../../message/syntaxes/template.js'
import { isCountName } from '../../message/values.js'
import { syntaxProblem } from '../../catalog/dialect.js'
import type { Problem } from './finding.js'
import { type FormOf, pluralOf, referencePhrases, sameVariable, variablesOf } from './reference.js'

export interface PhraseContext {
  readonly dialect: Dialect
  /** The locale that the phrase is in. */
  readonly own: LocaleCatalog
  /** The default locale. */
  readonly reference: LocaleCatalog
}

/** What is wrong with one phrase. `polylingual check` and the editor both ask here. */
export function checkPhrase (key: string, phrase: Phrase, context: PhraseContext): Problem[] {
  const { dialect, own, reference } = context
  const invalid = syntaxProblem(phrase, dialect)
  if (invalid !== undefined) return [{ rule: 'invalid-icu', message: `The phrase ${invalid}.` }]

  const originals = referencePhrases(reference, key)
  const expected = variablesOf(originals, reference, dialect)
  const used = variablesOf([phrase], own, dialect)
  const isPlural = (text: Phrase): boolean => phraseText(text).includes(FORM_DELIMITER)
  const form = pluralOf(key, own, reference)
  const isCounted = originals.some(isPlural) || originals.length > 1 || form !== undefined

  const spelling = typeof phrase === 'string' ? spellingProblems(phrase, dialect, expected, isCounted) : []
  const unknown = originals.length === 0 ? [] : used.filter(name => !expected.some(other => sameVariable(name, other)) && !(isCounted && isCountName(name)))
  // The words of a small form may say the count: "one day", "both days".
  const mayDropCount = form !== undefined && ['zero', 'one', 'two'].includes(form.category)
  const counterpart = reference.phrases.get(key)
  const dropped = variablesOf(isFilled(counterpart) ? [counterpart] : originals.slice(-1), reference, dialect)
    .filter(name => !used.some(other => sameVariable(name, other)) && !(mayDropCount && isCountName(name)))
  const known = expected.length > 0 ? `It has: ${expected.join(', ')}.` : 'It has none.'

  return [
    ...spelling,
    ...unknown.map((name): Problem => ({ rule: 'unknown-variable', message: `The default locale has no variable "${name}" here. ${known}` })),
    // A misspelt variable is one fault, not two.
    ...(spelling.length + unknown.length > 0 ? [] : dropped).map((name): Problem => ({ rule: 'dropped-variable', message: `The variable "${name}" is left out.` })),
    ...pluralProblems(phrase, form, context)
  ]
}

function spellingProblems (text: string, { syntax, interpolation }: Dialect, expected: string[], isCounted: boolean): Problem[] {
  const problems: Problem[] = []
  const delimiter = text.match(/\|(?: ?\|)+/g)?.find(run => run !== FORM_DELIMITER && (isCounted || run.length > 2))
  if (delimiter !== undefined) problems.push({ rule: 'wrong-delimiter', message: `Plural forms are separated by "${FORM_DELIMITER}", not "${delimiter}".` })
  if (syntax === 'icu') return problems

  const { prefix, suffix } = syntax === 'i18next' ? I18NEXT_TOKENS : polyglotTokens(interpolation)
  const placeholders = findPlaceholders(text, { prefix, suffix })
  const malformed = (written: string, name: string): void => {
    const meant = expected.find(other => other.toLowerCase() === name.toLowerCase()) ?? name
    const message = `"${written}" is printed as it stands. Write ${prefix}${meant}${suffix}.`
    if (!problems.some(problem => problem.message === message)) problems.push({ rule: 'malformed-placeholder', message })
  }
  const rest = placeholders.reduce((left, { written }) => left.replace(written, '\0'), text)
  for (const [written, name] of rest.matchAll(/(?:[%$#％] ?)?[{｛]+ ?%?([\p{L}_][\p{L}\d_.]*)(?: ?[}｝]+)?/gu) as Iterable<RegExpMatchArray & [string, string]>) {
    // With `{{name}}` as the syntax, single braces are common in text about other templates.
    const isSuspect = expected.includes(name) || written.startsWith(prefix) || (syntax === 'polyglot' && /[}｝]$/.test(written))
    if (isSuspect) malformed(written, name)
  }
  for (const { written, inside } of syntax === 'i18next' ? placeholders : []) {
    const [, format] = splitPlaceholder(inside)
    if (!['', 'number', 'datetime'].includes(format)) {
      problems.push({ rule: 'unsupported-format', message: `"${written}" is printed plain. The formats are "number" and "datetime".` })
    }
  }
  return problems
}

function pluralProblems (phrase: Phrase, named: FormOf | undefined, { dialect, own }: PhraseContext): Problem[] {
  if (typeof phrase !== 'string') return []
  const { language } = own
  const forms = compileForms(phrase, language, dialect)
  const served = countsServed(forms, language, named?.category)
  const problems: Problem[] = []

  const { categories } = language
  // Equal forms show a wording that avoids the plural.
  if (new Set(forms.map(form => form.text({}))).size > 1 && forms.length < categories.length) {
    problems.push({ rule: 'too-few-forms', message: `It has ${forms.length} forms, and the language has ${categories.length}: ${categories.join(', ')}.` })
  }
  served.forEach((counts, position) => {
    const form = forms[position] as typeof forms[number]
    const others = counts.filter(count => count !== 1)
    if (counts.includes(1) && others.length > 0 && !showsCount(form) && /(?<![\d.,:])1(?![\d]|[.,:]\d)/.test(form.text({}))) {
      problems.push({ rule: 'literal-one', message: `The form with a literal 1 also serves ${others.slice(0, 3).join(', ')}. Use the count's placeholder.` })
    }
  })
  return problems
}
