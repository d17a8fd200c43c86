import type { Escaping } from './output.js'
import { stringify } from './values.js'

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' }

/** Escapes a value for use in HTML element content, or in an attribute value in single or double quotes. */
export function escapeHtml (value: unknown): string {
  return stringify(value).replace(/[&<>"']/g, character => ENTITIES[character] as string)
}

/**
 * The escaping rules of `polyglot.html`. Markup written in a catalog is trusted and left alone. Placeholder values are
 * escaped. If a key is missing, the text that is printed in its place is escaped as a whole.
 */
export const HTML_ESCAPING: Escaping = {
  value: escapeHtml,
  // The app's `onMissingKey` may return `null` or a promise. Print nothing for `null` and the key for a promise, so
  // that the page does not show "null" or "[object Promise]".
  standIn: (text, key) => escapeHtml(text instanceof Promise ? key : text ?? '')
}

export function escapeRegExp (text: string): string {
  return text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&')
}

/** Returns the `\uXXXX` escape sequence of one UTF-16 code unit, for a double-quoted JSON or YAML string. */
export function toUnicodeEscape (unit: string): string {
  return '\\u' + unit.charCodeAt(0).toString(16).padStart(4, '0')
}

/** Serializes data as JSON that is safe inside a `<script>` element, by escaping characters such as `<`. */
export function toScriptSafeJson (data: unknown): string {
  return JSON.stringify(data).replace(/[<>&\u2028\u2029]/g, toUnicodeEscape)
}
