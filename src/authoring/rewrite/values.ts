import type { Tree } from '../../catalog/nest.js'
import { unicodeEscape } from '../../message/escape.js'
import { FORM_DELIMITER, type Phrase } from '../../message/message.js'

/** JSON allows these in a string, but YAML does not. */
const ESCAPED_FOR_YAML = /[\x7F-\x9F\u2028\u2029\uFEFF]/g

/** A string literal that is valid in both JSON and YAML. */
export function quote (text: string): string {
  return JSON.stringify(text).replace(ESCAPED_FOR_YAML, unicodeEscape)
}

/** A file holds only texts and maps, so an ICU phrase is written as a map of `$icu`. */
export function asTextOrMap (value: Phrase | Tree<Phrase>): string | Tree<Phrase> {
  if (typeof value === 'string' || value instanceof Map) return value
  return new Map([['$icu', value.$icu]])
}

export function formsOf (text: string): string[] {
  return text.split(FORM_DELIMITER).map(form => form.trim())
}
