// Checked by hand, since the app may have a validator that does not take JSON Schema.
import { EditRefused } from '../errors.js'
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

function listOf<Name extends string> (list: unknown, listName: string, names: Name[]): Array<Record<Name, string>> {
  if (!Array.isArray(list)) throw new EditRefused(`"${listName}" must be a list.`)
  return list.map(item => fieldsOf(item, names))
}

export function saveOf (body: unknown): Save {
  const fields = Object(body) as { changes?: unknown, originals?: unknown, page?: string }
  const { changes = [body], originals = [], page } = fields
  return {
    locale: fieldsOf(body, ['locale']).locale,
    changes: listOf(changes, 'changes', ['key', 'text', 'previous']),
    originals: listOf(originals, 'originals', ['key', 'originalText']),
    page
  }
}
