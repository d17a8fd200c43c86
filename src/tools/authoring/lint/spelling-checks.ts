// Finds mistyped phrase syntax: a wrong plural delimiter such as `|||`, and malformed placeholders such as `% {name}`.
import { FORM_DELIMITER, getPhraseText } from '../../../message/message.js'
import { findPlaceholders, type Tokens } from '../../../message/syntaxes/template.js'
import type { Problem } from './finding.js'
import type { CheckedPhrase } from './checked-phrase.js'

/** Matches two or more vertical bars, such as `||`, `|||` or `|| ||`, which may be a mistyped `||||`. */
const RUN_OF_BARS = /\|(?: ?\|)+/g
/**
 * Matches text that resembles a placeholder, such as `{name}`, `% {name}`, `{%name}` or `%{name`, also with full-width
 * characters. Captures the variable's name.
 */
const PLACEHOLDER_LOOKALIKE = /(?:[%$#％] ?)?[{｛]+ ?%?([\p{L}_][\p{L}\d_.]*)(?: ?[}｝]+)?/gu
const BARE_BRACES = /^\{+[^%{}]*\}+$/
/**
 * The character that replaces each valid placeholder before we search a text for malformed placeholders. Simply
 * deleting the valid ones could create a false match: removing `%{id}` from `{%{id}name}` leaves `{name}`.
 */
const MASK = '\0'

export function checkPluralDelimiter (checked: CheckedPhrase): Problem[] {
  const { phrase, sourcePhrases, isDefaultLocale, isCounted, dialect } = checked
  if (typeof phrase !== 'string') return []
  // Report `||` or `|||` as a mistyped `||||` only if the phrase is likely to be a plural. The character `|` also
  // occurs in ordinary text. For example, Hindi's full stop is often typed as `|`.
  const translatesForms = sourcePhrases.some(source => getPhraseText(source).includes(FORM_DELIMITER))
  const isPlural = translatesForms || (isCounted && dialect.prefersListedForms === true)
  const mayBePlural = isDefaultLocale && dialect.prefersListedForms === true
  const isMistyped = (bars: string): boolean =>
    !bars.split(' ').includes(FORM_DELIMITER) && (isPlural || (mayBePlural && bars.length > 2))
  const isInherited = (bars: string): boolean =>
    !isDefaultLocale && sourcePhrases.some(source => getPhraseText(source).match(RUN_OF_BARS)?.includes(bars))
  const endOfText = phrase.split('').findLastIndex(character => !'| \n'.includes(character))
  const runs = phrase.slice(0, endOfText + 1).match(RUN_OF_BARS)
  const delimiter = runs?.find(bars => isMistyped(bars) && !isInherited(bars))
  if (delimiter === undefined) return []
  const message = `Plural forms are separated by "${FORM_DELIMITER}", not "${delimiter}".`
  return [{ rule: 'wrong-delimiter', message }]
}

export function checkPlaceholderSpelling (checked: CheckedPhrase): Problem[] {
  const { phrase, dialect, sourcePhrases, isDefaultLocale, expectedVariables } = checked
  if (typeof phrase !== 'string' || dialect.isIcu) return []
  const { prefix, suffix } = dialect.tokens

  const lookalikes = findLookalikes(phrase, { prefix, suffix })
  if (lookalikes.length === 0) return []
  const inSource = sourcePhrases.flatMap(source => findLookalikes(getPhraseText(source), { prefix, suffix }))
  // Tests whether something that resembles a placeholder could be ordinary text, like the `{x}` in `\usepackage{x}`. It
  // cannot be if it starts the way that real placeholders do. For example, if placeholders start with `{{`, then
  // `{{name}` is a broken placeholder.
  const isText = (written: string): boolean => BARE_BRACES.test(written) && !written.startsWith(prefix)
  const sourceHasBraces = inSource.some(({ written }) => isText(written))

  const messages = new Set<string>()
  for (const { written, name } of lookalikes) {
    // Skip text that only looks like a broken placeholder. In the default locale, that is any plain `{x}`. In a
    // translation, it is anything that the original text spells in exactly the same way.
    if (isDefaultLocale ? isText(written) : inSource.some(other => other.written === written)) continue
    // The plugin's default syntax writes placeholders as `%{word}`, so a bare `{word}` is probably a typo, even if
    // `word` is not a known variable. In other syntaxes, bare braces are often intended, as in a text about a template
    // language.
    // Exception: if the original text has literal braces, as in `\usepackage{x}`, its translation can have them too.
    const hasSuspectBraces = dialect.rejectsBareBraces === true && /[}｝]$/.test(written) &&
      !(sourceHasBraces && isText(written))
    const isSuspect = expectedVariables.includes(name) || written.startsWith(prefix) || hasSuspectBraces
    if (!isSuspect) continue
    const meant = expectedVariables.find(expected => expected.toLowerCase() === name.toLowerCase()) ?? name
    messages.add(`"${written}" is printed literally. Write ${prefix}${meant}${suffix}.`)
  }
  return [...messages].map(message => ({ rule: 'malformed-placeholder', message }))
}

function findLookalikes (text: string, tokens: Tokens): Array<{ written: string, name: string }> {
  let plainText = text
  for (const { written } of findPlaceholders(text, tokens)) plainText = plainText.replace(written, MASK)
  return [...plainText.matchAll(PLACEHOLDER_LOOKALIKE)].map(([written, name]) => ({ written, name: name as string }))
}
