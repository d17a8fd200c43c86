// Detects a catalog file's formatting, and formats the values that are written to the file.
import type { Document } from '../../../catalog/files/document.js'
import type { Tree } from '../../../message/keys.js'
import { toUnicodeEscape } from '../../../message/escape.js'
import { FORM_DELIMITER, type StoredPhrase } from '../../../message/message.js'

/** Describes a file's format, line ending and indentation, so that inserted text can match them. */
export interface FileStyle {
  readonly isYaml: boolean
  readonly newline: string
  readonly indent: string
}

const LINE_BREAK = /\r\n?|\n/
/** Matches the indentation of the first indented line that is neither a comment nor a list item. */
const INDENT = /^[ \t]+(?=[^\s#/*-])/m

export function detectFileStyle ({ file, text }: Document): FileStyle {
  return {
    isYaml: file.format === 'yaml',
    newline: LINE_BREAK.exec(text)?.[0] ?? '\n',
    indent: INDENT.exec(text)?.[0] ?? '  '
  }
}

/** Matches the characters that `JSON.stringify` leaves unescaped, but that must be escaped in a YAML string. */
const ESCAPED_FOR_YAML = /[\x7F-\x9F\u2028\u2029\uFEFF]/g

/** Formats a text as a double-quoted string that is valid in both JSON and YAML. */
export function quoteString (text: string): string {
  return JSON.stringify(text).replace(ESCAPED_FOR_YAML, toUnicodeEscape)
}

/**
 * Prepares a value for writing to a JSON or YAML file:
 * - A string or `null` becomes the text to write, such as `"Hello"` with its quotes, or `null`.
 * - A `Map` of nested phrases is returned unchanged, for the caller to write as an object.
 * - An ICU phrase becomes a `Map` with the single entry `$icu`.
 */
export function toScalarOrMap (value: StoredPhrase | Tree<StoredPhrase>): string | Tree<StoredPhrase> {
  if (value === null) return 'null'
  if (typeof value === 'string') return quoteString(value)
  return value instanceof Map ? value : new Map([['$icu', value.$icu]])
}

export function splitTrimmedForms (text: string): string[] {
  return text.split(FORM_DELIMITER).map(form => form.trim())
}
