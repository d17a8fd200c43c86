import { FORM_DELIMITER } from '../../message/message.js'
import { polyglotTokens } from '../../message/syntaxes/polyglot.js'
import { i18nextTokens, splitPlaceholder } from '../../message/syntaxes/i18next/compile.js'
import { BUILT_IN_FORMATS } from '../../message/syntaxes/i18next/formats.js'
import { findPlaceholders } from '../../message/syntaxes/template.js'
import type { Problem } from './finding.js'
import type { Subject } from './subject.js'

/** `||`, `|||`, `|| ||` and so on. */
const RUN_OF_BARS = /\|(?: ?\|)+/g
/** `{name}`, `% {name}`, `{%name}`, `%{name` and the like, also in full-width characters. Captures the name. */
const PLACEHOLDER_LOOKALIKE = /(?:[%$#％] ?)?[{｛]+ ?%?([\p{L}_][\p{L}\d_.]*)(?: ?[}｝]+)?/gu
/** Stands in for a valid placeholder, so that the text on its two sides does not join into a lookalike. */
const MASK = '\0'

export function wrongDelimiter ({ phrase, isCounted }: Subject): Problem[] {
  if (typeof phrase !== 'string') return []
  // Outside a plural, `||` may be ordinary text.
  const isMistyped = (bars: string): boolean => bars !== FORM_DELIMITER && (isCounted || bars.length > 2)
  const delimiter = phrase.match(RUN_OF_BARS)?.find(isMistyped)
  if (delimiter === undefined) return []
  const message = `Plural forms are separated by "${FORM_DELIMITER}", not "${delimiter}".`
  return [{ rule: 'wrong-delimiter', message }]
}

export function malformedPlaceholders ({ phrase, dialect, expectedVariables }: Subject): Problem[] {
  const { syntax, interpolation } = dialect
  if (typeof phrase !== 'string' || syntax === 'icu') return []
  const { prefix, suffix } = syntax === 'i18next' ? i18nextTokens(interpolation) : polyglotTokens(interpolation)

  let plainText = phrase
  for (const { written } of findPlaceholders(phrase, { prefix, suffix })) plainText = plainText.replace(written, MASK)

  const messages = new Set<string>()
  for (const match of plainText.matchAll(PLACEHOLDER_LOOKALIKE)) {
    const written = match[0]
    const name = match[1] as string
    // With `{{name}}` as the syntax, single braces are common in text about other templates.
    const hasSuspectBraces = syntax === 'polyglot' && /[}｝]$/.test(written)
    const isSuspect = expectedVariables.includes(name) || written.startsWith(prefix) || hasSuspectBraces
    if (!isSuspect) continue
    const meant = expectedVariables.find(expected => expected.toLowerCase() === name.toLowerCase()) ?? name
    messages.add(`"${written}" is printed as it stands. Write ${prefix}${meant}${suffix}.`)
  }
  return [...messages].map(message => ({ rule: 'malformed-placeholder', message }))
}

export function unsupportedFormats ({ phrase, dialect }: Subject): Problem[] {
  if (typeof phrase !== 'string' || dialect.syntax !== 'i18next') return []
  const problems: Problem[] = []
  for (const { written, inside } of findPlaceholders(phrase, i18nextTokens(dialect.interpolation))) {
    const { formats } = splitPlaceholder(inside)
    if (formats.some(({ name, options }) => name === 'currency' && options.currency === undefined)) {
      const message = `"${written}" is printed plain unless the call gives a currency. Write currency(EUR).`
      problems.push({ rule: 'unsupported-format', message })
    }
    if (formats.every(({ name }) => BUILT_IN_FORMATS.has(name))) continue
    const message = `"${written}" is printed plain. The formats are: ${[...BUILT_IN_FORMATS.keys()].join(', ')}.`
    problems.push({ rule: 'unsupported-format', message })
  }
  return problems
}
