// Checked by hand, since the app may have a validator that does not take JSON Schema.
import { EditRefused } from '../../errors.js'
import type { Save } from './protocol.js'

export function fieldsOf<Name extends string> (body: unknown, names: Name[]): Record<Name, string> {
  const fields = Object(body) as Record<string, unknown>
  for (const name of names) {
    const value = fields[name]
    const isUsable = typeof value === 'string' && (name !== 'key' || value !== '')
    if (!isUsable) throw new EditRefused(`"${name}" is missing or is no usable text.`)
  }
  return fields as Record<Name, string>
}

export function saveOf (body: unknown): Save {
  const { changes = [body], page } = Object(body) as { changes?: unknown, page?: string }
  if (!Array.isArray(changes)) throw new EditRefused('"changes" must be a list.')
  return {
    locale: fieldsOf(body, ['locale']).locale,
    changes: changes.map(change => fieldsOf(change, ['key', 'text', 'previous'])),
    page
  }
}
