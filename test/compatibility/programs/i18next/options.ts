import { type MultilingualPolyglot, type Translate, TranslatedError, type TranslationKey } from 'fastify-polylingual'

declare const polyglot: MultilingualPolyglot
const { t } = polyglot
interface User { name: string }

// A default text and generic values.
export const welcome = <U extends User>(user: U) => t('greeting.welcome', 'Welcome', user)

// A list of keys and generic values.
export const first = <U extends User>(user: U) => t(['custom', 'greeting.welcome'], user)

// A context beside generic values.
export const friend = <U extends User>(user: U) => t('friend', { ...user, context: 'male' })

// A context within generic values.
export const within = <U extends User & { context: 'male' | 'female' }>(user: U) => t('friend', user)

// A generic context.
export const byGender = <G extends 'male' | 'female'>(context: G) => t('friend', { context, name: 'Ada' })

// A generic context for a key that has none.
export const unused = <G extends string>(context: G) => t('plain', { context })

// A context of the type any or string.
export const loose = (context: any) =>
  t('friend', { context, name: 'A' }) + t('friend', { context: `${context}`, name: 'A' })

// A context in an error.
export const error = new TranslatedError('friend', { context: 'male', name: 'Ada' })

// A count within replace.
export const replaced = t('cars_other', { replace: { count: 2 } }) + t('cars', { count: 2, replace: { count: 'two' } })

// Generic values within replace.
export const inReplace = <U extends User>(user: U) => t('plain', { replace: user })

// Options of an interface.
interface Options { lng?: string, ns?: string, count?: number, defaultValue?: string, context?: string }
export const withOptions = (options?: Options): string => t('plain', options)

// A namespace of the type any.
export const anyNamespace = (ns: any): string => t('title', { ns })

// A generic namespace.
export const inNamespace = <Name extends string>(ns: Name): string => t('plain', { ns })

// A list is returned.
export const monday: string = t('days', { returnObjects: true })[0]

// A group is returned by a wrapper.
const wrapped: Translate = (key, ...rest) => t(key, ...rest)
export const open: string = wrapped('status', { returnObjects: true }).open

// A list is joined.
export const week: string = t('days', { joinArrays: ', ' })
export const joinedError = new TranslatedError('days', { joinArrays: ', ' })

// A stub of a list is cast.
export const stub = (() => ['Monday']) as unknown as Translate

// Options are kept in a constant.
const IN_CART = { keyPrefix: 'shop.cart', name: 'Ada' } as const
export const owner = t('owner', IN_CART)

// One of two namespaces.
export const either = (isShop: boolean) => t('title', isShop ? { ns: 'shop' } : { ns: ['other', 'shop'] })

// A flag decides whether a group is returned.
export const flagged = (returnObjects: boolean): string => t('plain', { returnObjects })

// A generic prefix.
export const below = <Prefix extends string>(keyPrefix: Prefix): string => t('plain', { keyPrefix })

// A context that is a number or absent.
export const numbered = (context?: number) => t('plain', { context })

// Values of the type any name no namespace.
// @ts-expect-error: there is no such key
export const typo = t('plian', JSON.parse('{}'))

// A group is returned beside generic values.
export const group = <U extends User>(user: U): string => t('greeting', { ...user, returnObjects: true }).welcome

// A key that has no phrase without its context is cast, as docs/upgrading.md says.
export const pet: TranslationKey = 'pet' as TranslationKey
