import { type MultilingualPolyglot, TranslatedError } from 'fastify-polylingual'
import type { Client } from 'fastify-polylingual/client'

declare const polyglot: MultilingualPolyglot, client: Client
interface User { name: string, password: string }
const { t, html, parts } = polyglot

// Values of a generic type.
export function welcome<U extends { name: string }> (user: U) { return t('greeting.welcome', user) }

// The result for generic values is a plain string.
export function words<U extends User> (user: U) { return html('greeting.welcome', user).split(' ').map(w => w.length) }

// Generic values, spread.
export function spread<U extends User> (user: U) { return t('greeting.welcome', { ...user }) }

// Generic values with one more.
export function total<U extends User> (user: U) { return t('shop.cart.total', { ...user, sum: 1 }) }

// Generic values with one left out.
export function safe<U extends User> ({ password, ...user }: U) { return t('greeting.welcome', user) }

// Generic values in a mapped type.
export function frozen<U extends User> (user: Readonly<U>) { return t('greeting.welcome', user) }

// Generic values that are all optional.
export function partial<U extends User> (user: Partial<U>) { return t('plain', user) }

// Generic values that are picked.
export function picked<U extends User> (user: Pick<U, 'name'>) { return t('greeting.welcome', user) }

// Generic values below a member.
export function nested<Order extends { user: User }> (user: Order['user']) { return t('greeting.welcome', user) }

// One value of a generic type.
export function named<Name> (name: Name) { return t('greeting.welcome', { name }) }

// A generic count.
export function cars<N extends number> (count: N) { return [t('cars', count), t('cars', { count })] }

// A generic record.
export function record<V extends Record<string, unknown>> (values?: V) { return t('plain', values) }

// Any generic object.
export function anyObject<V extends object> (values: V) { return t('plain', values) }

// Generic values for parts and the client.
export function others<U extends User> (user: U) {
  return [parts('greeting.welcome', user), client.t('greeting.welcome', user)]
}

// Generic values in an error.
export function fail<U extends User> (user: U) { return new TranslatedError('greeting.welcome', user, { code: 'X' }) }

// Generic values, spread into an error.
export function refuse<U extends User> (user: U) { throw new TranslatedError('greeting.welcome', { ...user }) }

// An object passes itself.
export class Member {
  name = 'Ada'
  welcome () { return t('greeting.welcome', this) }
  copy () { return t('greeting.welcome', { ...this as Member }) }
  own () { return t('greeting.welcome', { name: this.name }) }
  fail () { return new TranslatedError('greeting.welcome', this) }
}

// A generic class passes its item.
export class Mailer<U extends User> {
  constructor (readonly users: U[]) {}
  subjects () { return this.users.map(user => t('greeting.welcome', user)) }
}

// Values of the type any.
export const parsed: string = t('greeting.welcome', JSON.parse('{}')) + t('plain', JSON.parse('{}')).trim()

// One value of the type any.
export const oneParsed: string = t('greeting.welcome', { name: JSON.parse('""') })

// Values that may be absent.
export const maybe = (values?: { extra: number }) => t('plain', values)

// One of two objects.
export const either = (user: User | { name: number }) => t('greeting.welcome', user)

// A record from a database.
export const stored = (values: Record<string, string>) => t('plain', values)

// Values that hold a callback.
export const tagged = parts('greeting.welcome', { name: 'Ada', bold: (chunks: unknown[]) => chunks })

// Values that hold arrays, dates and null.
export const mixed = t('shop.cart.total', { sum: [1, 2], name: null, when: new Date() })

// A row whose columns have the names of i18next's options.
export const row = (job: { name: string, context: object, count: number, replace: boolean, ns: number }) =>
  t('greeting.welcome', job)

// An array, a string's length and a bigint as counts.
export const counts = [t('cars', [1].length), t('cars', 2n), t('cars', { smart_count: 2, count: '2' })]

// A value that is the result of another call.
export const inner = t('greeting.welcome', { name: t('plain') })

// Values that a generic function returns.
export const built = t('greeting.welcome', Object.assign({}, { name: 'Ada' }))

// Values that are cast, as their shape is not known.
export const unknownShape = (values: Record<string, string>) => t('greeting.welcome', values as never)

// Generic values beside a generic count.
export const counted = <U extends User>(user: U, count: number) => t('cars', { ...user, count })

// Values of an unknown shape, with those that the phrase needs.
export const withName = (values: Record<string, string>) => t('greeting.welcome', { ...values, name: values.name })
