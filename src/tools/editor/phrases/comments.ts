// Comments in YAML and JSON, without their marks. `''` where there is none.
import type { Document } from '../../../catalog/files/document.js'
import type { Scalar } from '../../../catalog/files/tree.js'

const LINE_BREAK = /\r\n?|\n/
const COMMENT_START = /^\s*(?:#+|\/\/+|\/\*+)/
const MARKS = /^\s*(?:#+|\/\/+|\/\*+|\*(?!\/))|\*\/\s*$/g

/** The comment lines just above the key that starts at `offset`. */
export function commentAbove (offset: number, { text, entries }: Document): string {
  // Only since the text before it, in which a line may start with `#` too.
  const ends = entries.flatMap(({ scalars }) => scalars.map(({ end }) => end))
  const from = ends.reduce((last, end) => end <= offset ? Math.max(last, end) : last, 0)
  const lines = text.slice(from, offset).split(LINE_BREAK)
  const startsItsLine = /^[\s-]*$/.test(lines.pop() as string)
  const startsInMidLine = from > 0 && !LINE_BREAK.test(text.charAt(from - 1))
  return startsItsLine ? withoutMarks(lastComments(lines.slice(startsInMidLine ? 1 : 0))) : ''
}

/** The comment that ends the line of a text. For a YAML block, that is the line of its `|` or `>`. */
export function commentAfter ({ start, end }: Scalar, { text }: Document): string {
  const blockHeader = /^[|>][\d+-]*/.exec(text.slice(start, end))?.[0]
  const [restOfLine] = text.slice(blockHeader ? start + blockHeader.length : end).split(LINE_BREAK, 1) as [string]
  const comment = restOfLine.replace(/^\s*,/, '')
  return COMMENT_START.test(comment) ? withoutMarks([comment.replace(/\*\/.*/, '')]) : ''
}

/** The run of comments with which the lines end. */
function lastComments (lines: readonly string[]): string[] {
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

function withoutMarks (lines: readonly string[]): string {
  return lines.map(line => line.replace(MARKS, '').trim()).join('\n').trim()
}
