/** Adds field names to a `Vary` value, each once whatever its case. `*` already covers all (RFC 9110 §12.5.5). */
export function mergeVary (current: string | number | string[], added: string): string {
  const namesIn = (value: string): string[] => value.split(',').map(name => name.trim()).filter(name => name !== '')
  const names = namesIn(String(current))
  const present = new Set(names.map(name => name.toLowerCase()))
  if (present.has('*')) return '*'
  return [...names, ...namesIn(added).filter(name => !present.has(name.toLowerCase()))].join(', ')
}
