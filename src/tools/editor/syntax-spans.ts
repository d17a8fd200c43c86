// Finds what is not words in a phrase. Unlike a parser it takes any text, since a draft is mostly half written.
import { findReferences } from '../../message/syntaxes/i18next/references.js'
import { findPlaceholders, type Tokens } from '../../message/syntaxes/template.js'

export interface Span {
  readonly start: number
  readonly end: number
  /** A `keyword` means nothing by itself: `||||`, or ICU's `count, plural,` and `one`. */
  readonly kind: 'placeholder' | 'markup' | 'keyword'
}

/** How a phrase marks its placeholders. `tokens` does not apply to an ICU message. */
export interface Spelling {
  readonly isIcu: boolean
  readonly tokens: Tokens
}

const MARKUP = /<\/?[a-z\d][^<>\n]*>|&(?:[a-z]\w*|#\w+);/gi
const FORM_DELIMITERS = /\|{4}/g

/** In the order of the text. Of two that overlap, such as a tag and a placeholder in it, the outer one is given. */
export function syntaxSpans (text: string, { isIcu, tokens }: Spelling): Span[] {
  const found = [
    ...isIcu ? icuSpans(text) : templateSpans(text, tokens),
    ...matchesOf(MARKUP, text, 'markup'),
    ...matchesOf(FORM_DELIMITERS, text, 'keyword')
  ]
  const spans: Span[] = []
  for (const span of found.sort((first, second) => first.start - second.start)) {
    if (span.start >= (spans.at(-1)?.end ?? 0)) spans.push(span)
  }
  return spans
}

function matchesOf (pattern: RegExp, text: string, kind: Span['kind']): Span[] {
  return [...text.matchAll(pattern)].map(match => ({ start: match.index, end: match.index + match[0].length, kind }))
}

function templateSpans (text: string, tokens: Tokens): Span[] {
  const found = [...findReferences(text), ...findPlaceholders(text, tokens)]
  return found.map(({ start, written }) => ({ start, end: start + written.length, kind: 'placeholder' }))
}

const QUOTED = /''|'[{}](?:''|[^'])*'?/y
const CHOICE_HEAD = /\{\s*[^\s{},]+\s*,\s*(?:plural|selectordinal|select)\s*,(?: *offset: *\d+)?/y
const ARGUMENT = /\{[^{}\n]+\}/y
const SELECTOR = /[^\s{}]+/y

/** The braces of choices and branches are left out: in right-to-left text they mirror, and so still enclose. */
function icuSpans (text: string): Span[] {
  const spans: Span[] = []
  const open: Array<'choice' | 'branch'> = []
  let position = 0

  function skip (pattern: RegExp): boolean {
    pattern.lastIndex = position
    const isThere = pattern.test(text)
    if (isThere) position = pattern.lastIndex
    return isThere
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
