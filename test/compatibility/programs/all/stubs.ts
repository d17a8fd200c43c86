import { mock } from 'node:test'
import type { FastifyRequest } from 'fastify'
import type { Multilingual, MultilingualPolyglot, Translate, TranslationKey } from 'fastify-polylingual'
import type { Client } from 'fastify-polylingual/client'
import type { Translation } from 'fastify-polylingual/react'
import type Polyglot from 'node-polyglot'

declare const real: MultilingualPolyglot, realClient: Client, realApi: Multilingual, stock: Polyglot
type Format = MultilingualPolyglot['format']

// A stub with a fixed text.
export const fixed: Translate = () => 'x'

// A stub that prints its key.
export const echo: Translate = (...args) => String(args[0])

// A stub that prints its key and values.
export const verbose: Translate = (key, ...rest) => `${key} ${JSON.stringify(rest)}`

// A stub with wide parameters.
export const wide: Translate = (key: string | readonly string[], ...rest: unknown[]) => [key, ...rest].join()

// A stub that is cast.
export const cast = ((key: string) => key) as Translate

// A stub that satisfies the type.
export const satisfying = (() => 'x') satisfies Translate

// A stub that throws.
export const failing: Translate = () => { throw new Error('Not expected') }

// A stub of parts.
export const noParts: Translate<unknown[]> = (...args) => args

// A stub as a default argument.
export function render (t: Translate = () => '') { return t('plain') }

// A mock of node:test.
export const mocked = mock.fn<Translate>(() => 'x')
export const mockedResult: string | undefined = mocked.mock.calls[0]?.result

// A method is mocked.
mock.method(real, 't', () => 'x')

// A mock as Jest and Vitest type it.
interface Mock<Run extends (...args: any[]) => any> {
  (...args: Parameters<Run>): ReturnType<Run>
  mockReturnValue: (value: ReturnType<Run>) => this
}
declare const spy: Mock<Translate>
export const spied: string = spy.mockReturnValue('x')('plain')

// A member is replaced.
real.t = () => 'x'

// A part of a Polyglot.
export const part: Pick<MultilingualPolyglot, 't' | 'dir'> = { t: () => 'x', dir: 'ltr' }

// A partial Polyglot.
export const partial: Partial<MultilingualPolyglot> = { html: () => 'x', locale: () => 'en', has: () => true }

// A real Polyglot with one member replaced.
export const patched: MultilingualPolyglot = { ...real, t: () => 'x', inZone: () => real }

// A request is cast from a stub.
export const request = { polyglot: { t: (key: string) => key } } as FastifyRequest

// A class implements a part of a Polyglot.
export class Fake implements Pick<MultilingualPolyglot, 't'> {
  t (...args: unknown[]): string { return args.join() }
}

// An interface extends a Polyglot.
export interface AppPolyglot extends MultilingualPolyglot { money: (cents: number) => string }
export const extended = (polyglot: AppPolyglot): MultilingualPolyglot => polyglot.inZone('UTC')

// A function takes any Polyglot.
export function title<P extends MultilingualPolyglot> (polyglot: P) { return polyglot.t('shop.title') }

// The other members are node-polyglot's.
export const rest: Omit<Polyglot, 't'> = real

// A Polyglot fits an interface of the app's own.
export const own: { t (key: TranslationKey, values?: object): string } = real

// A stub wraps node-polyglot.
export const overStock: Translate = (key, ...rest) => stock.t(String(key), rest[0] as Polyglot.InterpolationOptions)

// A whole client.
export const client: Client = {
  t: () => 'x',
  parts: () => [],
  format: real.format,
  locale: 'en',
  dir: 'ltr',
  locales: [{ tag: 'en', name: 'English', dir: 'ltr' }],
  namespaces: [],
  load: async () => {},
  setLocale: async () => {},
  subscribe: () => () => {}
}

// A whole result of the hook.
export const translation: Translation = { ...realClient, t: () => 'x', rich: () => null as never, ready: true }

// The app's API with members replaced.
export const api: Multilingual = { ...realApi, polyglot: () => real, match: () => 'en', initial: tag => tag }

// A stub of initial that names a time zone.
export const initial: Multilingual['initial'] = (tag: string, names?: readonly string[], zone?: string) => tag + zone

// Formats are replaced by stubs.
export const format: Format = {
  ...real.format,
  number: value => String(value),
  dateTime: () => 'today',
  relativeTime: (value, unit) => `${value} ${unit}`,
  list: items => [...items].join()
}

// Formats are replaced by stubs that name their parameters' types.
export const annotated: Pick<Format, 'number' | 'dateTime'> = {
  number: (value: number | bigint | string) => value.toString(),
  dateTime: (value: Date | number | string) => new Date(value).toISOString()
}

// A format is cast from a stub.
export const castFormat = { number: String, dateTime: String, list: () => '' } as unknown as Format

// Formats are handed on.
export const price: (value: number) => string = real.format.number
export const ago = (...args: Parameters<Format['relativeTime']>) => real.format.relativeTime(...args)
export const dateTime = real.format.dateTime

// The formats that take dates and codes.
export const since = real.format.relativeTime(new Date(), { now: 0 }) + real.format.displayName('it')

// The stubs that docs/upgrading.md gives.
export const upgraded: Format = {
  ...real.format,
  dateTime: (date: Date | number | string) => new Date(date).toISOString(),
  relativeTime: ((amount: number, unit: string) => amount.toFixed() + unit) as Format['relativeTime']
}
export const upgradedApi: Multilingual = { ...realApi, initial: (tag, namespaces, zone?: string) => zone ?? tag }
