// Finds the placeholders, HTML tags and plural keywords in a phrase. Unlike a parser, this code accepts invalid syntax,
// because it runs on text that the translator is still typing.
import { findReferences } from '../../message/syntaxes/i18next/references.js'
import { findPlaceholders, type Tokens } from '../../message/syntaxes/template.js'

export interface SyntaxSpan {
  readonly start: number
  readonly end: number
  /**
   * - `placeholder`: a variable, such as `%{name}`, or an i18next reference to another key.
   * - `markup`: an HTML tag or entity, such as `<b>`.
   * - `keyword`: the `||||` between plural forms, or the `count, plural,` and `one` in `{count, plural, one {…}}`.
   */
  readonly kind: 'placeholder' | 'markup' | 'keyword'
}

/** Describes how a phrase writes its placeholders: as ICU arguments, or else between the delimiters in `tokens`. */
export interface PlaceholderSyntax {
  readonly isIcu: boolean
  readonly tokens: Tokens
}

const MARKUP = /<\/?[a-z\d][^<>\n]*>|&(?:[a-z]\w*|#\w+);/gi
const FORM_DELIMITERS = /\|{4}/g

/**
 * Returns the ranges of the placeholders, tags and keywords in `text`, sorted by position. If two ranges overlap, only
 * the outer one is returned: `<a href="%{url}">` is one range.
 */
export function findSyntaxSpans (text: string, { isIcu, tokens }: PlaceholderSyntax): SyntaxSpan[] {
  const found = [
    ...isIcu ? findIcuSpans(text) : findTemplateSpans(text, tokens),
    ...findPatternSpans(MARKUP, text, 'markup'),
    ...findPatternSpans(FORM_DELIMITERS, text, 'keyword')
  ]
  const spans: SyntaxSpan[] = []
  for (const span of found.sort((first, second) => first.start - second.start)) {
    if (span.start >= (spans.at(-1)?.end ?? 0)) spans.push(span)
  }
  return spans
}

function findPatternSpans (pattern: RegExp, text: string, kind: SyntaxSpan['kind']): SyntaxSpan[] {
  return [...text.matchAll(pattern)].map(match => ({ start: match.index, end: match.index + match[0].length, kind }))
}

function findTemplateSpans (text: string, tokens: Tokens): SyntaxSpan[] {
  const found = [...findReferences(text), ...findPlaceholders(text, tokens)]
  return found.map(({ start, written }) => ({ start, end: start + written.length, kind: 'placeholder' }))
}

const QUOTED = /''|'[{}](?:''|[^'])*'?/y
const CHOICE_HEAD = /\{\s*[^\s{},]+\s*,\s*(?:plural|selectordinal|select)\s*,(?: *offset: *\d+)?/y
const ARGUMENT = /\{[^{}\n]+\}/y
const SELECTOR = /[^\s{}]+/y

/**
 * Returns the ranges of the arguments and keywords in an ICU message. The editor displays each range left to right,
 * even in right-to-left text. For `{n, plural, one {Hi {name}}}`, the ranges cover `n, plural,`, `one` and `{name}`.
 *
 * The braces around the whole plural and around each case get no range. Browsers mirror braces in right-to-left text,
 * so those braces already look correct.
 */
function findIcuSpans (text: string): SyntaxSpan[] {
  const spans: SyntaxSpan[] = []
  const open: Array<'choice' | 'branch'> = []
  let position = 0

  function skip (pattern: RegExp): boolean {
    pattern.lastIndex = position
    const isMatch = pattern.test(text)
    if (isMatch) position = pattern.lastIndex
    return isMatch
  }

  function skipOneCharacter (): void {
    const character = text[position++]
    if (character === '{') open.push('branch')
    if (character === '}') open.pop()
  }

  while (position < text.length) {
    const start = position
    if (open.at(-1) === 'choice') {
      if (skip(SELECTOR)) spans.push({ start, end: position, kind: 'keyword' })
      else skipOneCharacter()
    } else if (skip(CHOICE_HEAD)) {
      spans.push({ start: start + 1, end: position, kind: 'keyword' })
      open.push('choice')
    } else if (skip(ARGUMENT)) {
      spans.push({ start, end: position, kind: 'placeholder' })
    } else if (!skip(QUOTED)) {
      skipOneCharacter()
    }
  }
  return spans
}
