import type { MultilingualPolyglot, Translate, TranslationKey } from 'fastify-polylingual'

declare const t: Translate, polyglot: MultilingualPolyglot

// The arguments of one key.
export function forKey (...args: Parameters<typeof t<'greeting.welcome'>>): string { return t(...args) }

// The function maps keys.
export const labels: string[] = (['plain', 'shop.title'] as const).map(t)

// A wrapper returns a key that is missing.
export const orKey: Translate = (key, ...rest) => polyglot.has(key) ? t(key, ...rest) : key

// A wrapper collects its keys.
const seen = new Set<TranslationKey>()
export const collecting: Translate = (key, ...rest) => {
  seen.add(key)
  return t(key, ...rest)
}

// A stub names its key's type.
export const annotated: Translate = (key: TranslationKey, ...rest: unknown[]) => key

// A stub names its values.
export const named: Translate = (key, values?) => key + JSON.stringify(values)

// A stub takes anything.
export const loose: Translate = (key: any, values?: any) => key
