import type { Document } from '../../catalog/files/document.js'

/** The habits of a file, for what is added to it. */
export interface Layout {
  readonly isYaml: boolean
  readonly newline: string
  readonly indent: string
}

const LINE_BREAK = /\r\n?|\n/
/** The margin of an indented line that is neither a comment nor a list item. */
const INDENT = /^[ \t]+(?=[^\s#/*-])/m

export function layoutOf ({ file, text }: Document): Layout {
  return {
    isYaml: file.format === 'yaml',
    newline: LINE_BREAK.exec(text)?.[0] ?? '\n',
    indent: INDENT.exec(text)?.[0] ?? '  '
  }
}
