import { type Translate, TranslatedError, type TranslationKey } from 'fastify-polylingual'

declare const t: Translate

// The keys of one group are extracted.
export const status = (key: Extract<TranslationKey, `status.${string}`>) => t(key)

// The keys of one group are shortened.
type Below<Key> = Key extends `errors.${infer Rest}` ? Rest : never
export const reason = (name: Below<TranslationKey>) => t(`errors.${name}`)

// Keys index a record.
export const overrides: Partial<Record<TranslationKey, string>> = { plain: 'Hi', 'days.0': 'Mon', cars: 'Cars' }

// A generic key is forwarded with its arguments.
export function forward<Key extends TranslationKey> (...args: Parameters<typeof t<Key>>) { return t<Key>(...args) }

// Wrong calls stay wrong.
export function mistakes<U extends { id: number }> (item: U, wrapped: ReturnType<Translate>) {
  // @ts-expect-error: the name is missing
  t('greeting.welcome', item)
  // @ts-expect-error: there is no such key
  t('errors.notFund', item)
  // @ts-expect-error: the result is a string
  return wrapped satisfies number
}

// A wrong stub stays wrong.
// @ts-expect-error: the result is a string
export const numeric: Translate = () => 1

// A generic key is inferred from its arguments.
export const inferred = <Key extends TranslationKey>(...args: Parameters<typeof t<Key>>): string => t(...args)

// A generic error's key has to be a registered key.
// @ts-expect-error: the key may be any string
export const anyKey = <Key extends string>(key: Key) => new TranslatedError(key, {})
