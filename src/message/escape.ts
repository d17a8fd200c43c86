import { stringify } from './values.js'

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' }

/** Safe in element content and in attributes with either quote. */
export function escapeHtml (value: unknown): string {
  return stringify(value).replace(/[&<>"']/g, character => ENTITIES[character] as string)
}

/** JSON that cannot end the `<script>` element that holds it. */
export function scriptSafeJson (data: unknown): string {
  return JSON.stringify(data).replace(/[<>&\u2028\u2029]/g, character => '\\u' + character.charCodeAt(0).toString(16).padStart(4, '0'))
}
