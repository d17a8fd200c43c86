import { type MessageFormatElement, parse, type ParserOptions } from '@formatjs/icu-messageformat-parser'
import { PARSER_OPTIONS } from './styles.js'

/**
 * Limits the length of a number or date skeleton, such as `::currency/EUR`. FormatJS's parser (version 3.5) takes
 * quadratic time on a skeleton, and the default text of a `t` call may come from a client.
 */
const MAX_SKELETON_LENGTH = 500

/** Parses an ICU message into its AST. Unlike FormatJS's default, it also accepts messages that contain plain HTML. */
export function parseWithMarkup (text: string): MessageFormatElement[] {
  try {
    return parseChecked(text, PARSER_OPTIONS)
  } catch {
    // Parse again with tags treated as plain text. ICU tags must be closed and cannot have attributes, so HTML such as
    // `<a href="…">` or `<br>` fails the first attempt.
    return parseChecked(text, { ...PARSER_OPTIONS, ignoreTag: true })
  }
}

function parseChecked (text: string, options: ParserOptions): MessageFormatElement[] {
  const mayHaveLongSkeleton = text.length > MAX_SKELETON_LENGTH && text.includes('::')
  if (mayHaveLongSkeleton) refuseLongSkeletons(parse(text, { ...options, shouldParseSkeletons: false }))
  return parse(text, options)
}

function refuseLongSkeletons (elements: MessageFormatElement[]): void {
  for (const element of flattenIcuElements(elements)) {
    const location = 'style' in element && typeof element.style === 'object' ? element.style?.location : undefined
    if (location && location.end.offset - location.start.offset > MAX_SKELETON_LENGTH) {
      throw new RangeError(`a skeleton has more than ${MAX_SKELETON_LENGTH} characters`)
    }
  }
}

/** Flattens an ICU AST into a list of all its nodes, including those inside tags and branches, in source order. */
export function flattenIcuElements (elements: MessageFormatElement[]): MessageFormatElement[] {
  const all: MessageFormatElement[] = []
  function visit (element: MessageFormatElement): void {
    all.push(element)
    if ('children' in element) element.children.forEach(visit)
    if ('options' in element) Object.values(element.options).flatMap(({ value }) => value).forEach(visit)
  }
  elements.forEach(visit)
  return all
}
