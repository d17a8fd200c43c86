import type { Dialect } from './syntaxes/compile.js'

export type KeySettings = Pick<Dialect, 'syntax' | 'defaultNamespace'>

const NAMESPACE_AND_COLON = /^([^\s:]+):(?=\S)/

/** i18next writes a namespace before a colon: `views/live:title` gives `views.live.title`. */
export function dottedKey (key: string): string {
  return key.replace(NAMESPACE_AND_COLON, (_, namespace: string) => namespace.replaceAll('/', '.') + '.')
}

/** The keys in the catalogs that the key of a call may mean, the likeliest first. */
export function keyCandidates (key: string, { syntax, defaultNamespace }: KeySettings): string[] {
  const candidates = [key]
  if (syntax === 'i18next') candidates.push(dottedKey(key))
  if (defaultNamespace !== undefined) candidates.push(`${defaultNamespace.replaceAll('/', '.')}.${key}`)
  return candidates.filter((candidate, position) => candidates.indexOf(candidate) === position)
}
