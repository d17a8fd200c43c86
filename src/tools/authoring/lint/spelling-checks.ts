import { FORM_DELIMITER, phraseText } from '../../../message/message.js'
import { findPlaceholders, type Tokens } from '../../../message/syntaxes/template.js'
import type { Problem } from './finding.js'
import type { Subject } from './subject.js'

/** `||`, `|||`, `|| ||` and so on. */
const RUN_OF_BARS = /\|(?: ?\|)+/g
/** `{name}`, `% {name}`, `{%name}`, `%{name` and the like, also in full-width characters. Captures the name. */
const PLACEHOLDER_LOOKALIKE = /(?:[%$#％] ?)?[{｛]+ ?%?([\p{L}_][\p{L}\d_.]*)(?: ?[}｝]+)?/gu
const BARE_BRACES = /^\{+[^%{}]*\}+$/
/** Stands in for a valid placeholder, so that the text on its two sides does not join into a lookalike. */
const MASK = '\0'

export function wrongDelimiter (subject: Subject): Problem[] {
  const { phrase, originals, isOriginal, isCounted, dialect } = subject
  if (typeof phrase !== 'string') return []
  // Bars are also ordinary text: Hindi is often typed with them for its full stop.
  const translatesForms = originals.some(original => phraseText(original).includes(FORM_DELIMITER))
  const isPlural = translatesForms || (isCounted && dialect.prefersListedForms === true)
  const mayBePlural = isOriginal && dialect.prefersListedForms === true
  const isMistyped = (bars: string): boolean =>
    !bars.split(' ').includes(FORM_DELIMITER) && (isPlural || (mayBePlural && bars.length > 2))
  const isInherited = (bars: string): boolean =>
    !isOriginal && originals.some(original => phraseText(original).match(RUN_OF_BARS)?.includes(bars))
  const endOfText = phrase.split('').findLastIndex(character => !'| \n'.includes(character))
  const runs = phrase.slice(0, endOfText + 1).match(RUN_OF_BARS)
  const delimiter = runs?.find(bars => isMistyped(bars) && !isInherited(bars))
  if (delimiter === undefined) return []
  const message = `Plural forms are separated by "${FORM_DELIMITER}", not "${delimiter}".`
  return [{ rule: 'wrong-delimiter', message }]
}

export function malformedPlaceholders (subject: Subject): Problem[] {
  const { phrase, dialect, originals, isOriginal, expectedVariables } = subject
  if (typeof phrase !== 'string' || dialect.isIcu) return []
  const { prefix, suffix } = dialect.tokens

  const lookalikes = lookalikesIn(phrase, { prefix, suffix })
  if (lookalikes.length === 0) return []
  const inOriginal = originals.flatMap(original => lookalikesIn(phraseText(original), { prefix, suffix }))
  // Braces in the default locale, as in `\usepackage{x}`, are text. Half a placeholder there is still a slip.
  const isText = (written: string): boolean => BARE_BRACES.test(written) && !written.startsWith(prefix)
  const originalHasBraces = inOriginal.some(({ written }) => isText(written))

  const messages = new Set<string>()
  for (const { written, name } of lookalikes) {
    if (isOriginal ? isText(written) : inOriginal.some(other => other.written === written)) continue
    // With `{{name}}` as the syntax, single braces are common in text about other templates.
    const hasSuspectBraces = dialect.rejectsBareBraces === true && /[}｝]$/.test(written) &&
      !(originalHasBraces && isText(written))
    const isSuspect = expectedVariables.includes(name) || written.startsWith(prefix) || hasSuspectBraces
    if (!isSuspect) continue
    const meant = expectedVariables.find(expected => expected.toLowerCase() === name.toLowerCase()) ?? name
    messages.add(`"${written}" is printed literally. Write ${prefix}${meant}${suffix}.`)
  }
  return [...messages].map(message => ({ rule: 'malformed-placeholder', message }))
}

function lookalikesIn (text: string, tokens: Tokens): Array<{ written: string, name: string }> {
  let plainText = text
  for (const { written } of findPlaceholders(text, tokens)) plainText = plainText.replace(written, MASK)
  return [...plainText.matchAll(PLACEHOLDER_LOOKALIKE)].map(([written, name]) => ({ written, name: name as string }))
}
