import type { Document } from '../../../catalog/files/document.js'
import type { Tree } from '../../../message/keys.js'
import { unicodeEscape } from '../../../message/escape.js'
import { FORM_DELIMITER, type StoredPhrase } from '../../../message/message.js'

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

/** JSON allows these in a string, but YAML does not. */
const ESCAPED_FOR_YAML = /[\x7F-\x9F\u2028\u2029\uFEFF]/g

/** A string literal that is valid in both JSON and YAML. */
export function quote (text: string): string {
  return JSON.stringify(text).replace(ESCAPED_FOR_YAML, unicodeEscape)
}

/** A scalar as JSON and YAML spell it, or a map. An ICU phrase is written as a map of `$icu`. */
export function asScalarOrMap (value: StoredPhrase | Tree<StoredPhrase>): string | Tree<StoredPhrase> {
  if (value === null) return 'null'
  if (typeof value === 'string') return quote(value)
  return value instanceof Map ? value : new Map([['$icu', value.$icu]])
}

export function formsOf (text: string): string[] {
  return text.split(FORM_DELIMITER).map(form => form.trim())
}
