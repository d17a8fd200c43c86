import { type MessageFormatElement, parse, type ParserOptions } from '@formatjs/icu-messageformat-parser'
import { PARSER_OPTIONS } from './styles.js'

/** FormatJS reads a skeleton in quadratic time, and a default text may come from a client. */
const MAX_SKELETON_LENGTH = 500

export function parseWithMarkup (text: string): MessageFormatElement[] {
  try {
    return parseChecked(text, PARSER_OPTIONS)
  } catch {
    // ICU tags have no attributes and always close. Other markup, such as `<a href>` or `<br>`, is plain text.
    return parseChecked(text, { ...PARSER_OPTIONS, ignoreTag: true })
  }
}

function parseChecked (text: string, options: ParserOptions): MessageFormatElement[] {
  const mayHaveLongSkeleton = text.length > MAX_SKELETON_LENGTH && text.includes('::')
  if (mayHaveLongSkeleton) refuseLongSkeletons(parse(text, { ...options, shouldParseSkeletons: false }))
  return parse(text, options)
}

function refuseLongSkeletons (elements: MessageFormatElement[]): void {
  for (const element of allElements(elements)) {
    const location = 'style' in element && typeof element.style === 'object' ? element.style?.location : undefined
    if (location && location.end.offset - location.start.offset > MAX_SKELETON_LENGTH) {
      throw new RangeError(`a skeleton has more than ${MAX_SKELETON_LENGTH} characters`)
    }
  }
}

/** The elements with all that are nested in them, in the order of the text. */
export function allElements (elements: MessageFormatElement[]): MessageFormatElement[] {
  const all: MessageFormatElement[] = []
  function visit (element: MessageFormatElement): void {
    all.push(element)
    if ('children' in element) element.children.forEach(visit)
    if ('options' in element) Object.values(element.options).flatMap(({ value }) => value).forEach(visit)
  }
  elements.forEach(visit)
  return all
}
