/** Adds field names to a `Vary` value, each once whatever its case. `*` already covers all (RFC 9110 §12.5.5). */
export function mergeVary (current: string | number | string[], added: string): string {
  const names = namesIn(String(current))
  const present = new Set(names.map(name => name.toLowerCase()))
  if (present.has('*')) return '*'
  const absent = namesIn(added).filter(name => !present.has(name.toLowerCase()))
  return [...names, ...absent].join(', ')
}

function namesIn (value: string): string[] {
  return value.split(',').map(name => name.trim()).filter(name => name !== '')
}
