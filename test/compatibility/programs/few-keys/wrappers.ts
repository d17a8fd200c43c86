import type { MultilingualPolyglot, Translate, TranslationKey } from 'fastify-polylingual'
import type Polyglot from 'node-polyglot'

declare const polyglot: MultilingualPolyglot, flag: boolean
const { t } = polyglot

// A Polyglot is node-polyglot's.
export const asStock: Polyglot = polyglot

// The function has a type that takes any values.
export const loose: (key: TranslationKey, ...rest: any[]) => string = t

// A wrapper is typed by Parameters.
export const byParameters = (...args: Parameters<Translate>) => t(...args)

// A wrapper forwards any values.
export const forward = (key: TranslationKey, ...rest: any[]) => t(key, ...rest)
export const forwardAny = (key: any, ...rest: any[]) => t(key, ...rest)

// A wrapper widens its generic key.
export function widen<Key extends TranslationKey> (key: Key, ...rest: any[]) {
  return t(key as TranslationKey, ...rest)
}

// A key is bound.
export const bound: string = t.bind(null, 'plain')()

// Wrong calls stay wrong.
// @ts-expect-error: the name is missing
t('greeting.welcome')
// @ts-expect-error: both keys need values
t(flag ? 'greeting.welcome' : 'errors.notFound')
