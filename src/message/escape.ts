import type { Escaping } from './output.js'
import { stringify } from './values.js'

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' }

/** Safe in element content and in attributes with either quote. */
export function escapeHtml (value: unknown): string {
  return stringify(value).replace(/[&<>"']/g, character => ENTITIES[character] as string)
}

/** Only a catalog's own markup is trusted: what stands in for a missing key is escaped whole. */
export const HTML_ESCAPING: Escaping = {
  value: escapeHtml,
  // `onMissingKey` may give `null` or a promise, which a page should not show as a word.
  standIn: (text, key) => escapeHtml(text instanceof Promise ? key : text ?? '')
}

export function escapeRegExp (text: string): string {
  return text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&')
}

/** One UTF-16 unit as JSON and YAML write it inside double quotes. */
export function unicodeEscape (unit: string): string {
  return '\\u' + unit.charCodeAt(0).toString(16).padStart(4, '0')
}

/** JSON that cannot end the `<script>` element that holds it. */
export function scriptSafeJson (data: unknown): string {
  return JSON.stringify(data).replace(/[<>&\u2028\u2029]/g, unicodeEscape)
}
