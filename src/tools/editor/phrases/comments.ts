// Extracts the comments next to a key in a YAML or JSON catalog, which the editor shows as notes for translators. The
// comment markers (`#`, `//`) are removed.
import type { Document } from '../../../catalog/files/document.js'
import type { Scalar } from '../../../catalog/files/tree.js'

const LINE_BREAK = /\r\n?|\n/
const COMMENT_START = /^\s*(?:#+|\/\/+|\/\*+)/
const COMMENT_MARKERS = /^\s*(?:#+|\/\/+|\/\*+|\*(?!\/))|\*\/\s*$/g

/** Returns the comment lines directly above the key that starts at `offset`, or `''` if there are none. */
export function readCommentAbove (offset: number, { text, entries }: Document): string {
  // Ignore everything up to the end of the previous key's value. That value could be a multi-line string, and a line of
  // it that starts with `#` would be mistaken for a comment.
  const ends = entries.flatMap(({ scalars }) => scalars.map(({ end }) => end))
  const from = ends.reduce((last, end) => end <= offset ? Math.max(last, end) : last, 0)
  const lines = text.slice(from, offset).split(LINE_BREAK)
  const startsItsLine = /^[\s-]*$/.test(lines.pop() as string)
  const startsInMidLine = from > 0 && !LINE_BREAK.test(text.charAt(from - 1))
  return startsItsLine ? stripMarkers(takeTrailingComments(lines.slice(startsInMidLine ? 1 : 0))) : ''
}

/**
 * Returns the comment at the end of the line on which a value ends, or `''` if there is none. For a YAML block scalar,
 * the comment is on the line of the `|` or `>` header instead.
 */
export function readCommentAfter ({ start, end }: Scalar, { text }: Document): string {
  const blockHeader = /^[|>][\d+-]*/.exec(text.slice(start, end))?.[0]
  const [restOfLine] = text.slice(blockHeader ? start + blockHeader.length : end).split(LINE_BREAK, 1) as [string]
  const comment = restOfLine.replace(/^\s*,/, '')
  return COMMENT_START.test(comment) ? stripMarkers([comment.replace(/\*\/.*/, '')]) : ''
}

/** Returns the consecutive comment lines at the end of `lines`. */
function takeTrailingComments (lines: readonly string[]): string[] {
  let run: string[] = []
  let isInBlock = false
  for (const line of lines) {
    if (isInBlock || COMMENT_START.test(line)) run.push(line)
    else run = []
    if (/^\s*\/\*/.test(line)) isInBlock = true
    if (line.includes('*/')) isInBlock = false
  }
  return run
}

function stripMarkers (lines: readonly string[]): string {
  return lines.map(line => line.replace(COMMENT_MARKERS, '').trim()).join('\n').trim()
}
