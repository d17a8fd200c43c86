import type { FastifyRequest } from 'fastify'
import { currentPolyglot, type MultilingualPolyglot, type Translate, type TranslationKey } from 'fastify-polylingual'

declare const polyglot: MultilingualPolyglot, request: FastifyRequest, key: TranslationKey
const { t } = polyglot

// A wrapper that forwards.
export const forwarded: Translate = (key, ...rest) => polyglot.t(key, ...rest)

// A wrapper that forwards all arguments at once.
export const lazy: Translate = (...args) => currentPolyglot().t(...args)

// A wrapper that changes the text.
export const loud: Translate = (key, ...rest) => polyglot.t(key, ...rest).toUpperCase()

// A wrapper that works on the text's words.
export const reversed: Translate = (key, ...rest) => t(key, ...rest).split(' ').map(word => word.trim()).join(' ')

// A wrapper that marks the text.
export const marked: Translate = (key, ...rest) => `[${t(key, ...rest)}]`

// A wrapper that hands the text on.
export const encoded: Translate = (key, ...rest) => encodeURIComponent(t(key, ...rest))

// A wrapper with a fallback.
export const guarded: Translate = (key, ...rest) => {
  try {
    const text: string = t(key, ...rest)
    return text || 'Missing'
  } catch {
    return String(key)
  }
}

// A wrapper that logs its key.
export const logged: Translate = (key, ...rest) => {
  request.log.info({ key, values: rest[0], count: rest.length })
  return t(key, ...rest)
}

// A wrapper from parts to text.
export const joined: Translate = (key, ...rest) => polyglot.parts(key, ...rest).join('')

// A wrapper from text to another result.
export const boxed: Translate<{ text: string }> = (key, ...rest) => ({ text: t(key, ...rest) })

// An asynchronous wrapper.
export const later: Translate<Promise<string>> = async (key, ...rest) => t(key, ...rest)

// A wrapper of any result.
export function traced<Result> (translate: Translate<Result>): Translate<Result> {
  return (key, ...rest) => translate(key, ...rest)
}

// A result is inferred from a translate function.
export const tracedText: string = traced(t)('plain')

// A function of any result is called.
export function title<Result> (translate: Translate<Result>): Result { return translate('shop.title') }

// A result is mapped.
export function mapped<From, To> (translate: Translate<From>, map: (from: From) => To): Translate<To> {
  return (key, ...rest) => map(translate(key, ...rest))
}

// A text is a wider result.
export const wider: Translate<string | undefined> = t

// A text is an unknown result.
export const widest: Array<Translate<unknown>> = [t, polyglot.parts]

// A wrapper that is typed by Parameters.
export function byParameters (...args: Parameters<Translate>): string { return t(...args) }

// A wrapper that is typed by Parameters and ReturnType.
export function byBoth (...args: Parameters<typeof t>): ReturnType<typeof t> { return t(...args) }

// A wrapper that is typed by single parameters.
export function bySingle (key: Parameters<Translate>[0]) { return t(key) }

// Arguments are kept for later.
export const queue: Array<Parameters<Translate>> = [['plain'], ['greeting.welcome', { name: 'Ada' }]]

// ReturnType is a string.
export const text: ReturnType<Translate> = 'x'
export const length = (result: ReturnType<MultilingualPolyglot['html']>) => result.split('').map(one => one.length)

// A wrapper with plain types.
export function plain (key: TranslationKey, values?: Record<string, unknown>): string { return t(key, values) }

// The function has a plain type.
export const simple: (key: TranslationKey, values?: Record<string, unknown>) => string = t

// A wrapper with a generic key, which it widens.
export function generic<Key extends TranslationKey> (key: Key): string { return t(key as TranslationKey) }

// A wrapper with a key of any kind and generic values.
export function both<V extends object> (key: TranslationKey, values: V): string { return t(key, values) }

// A service holds the function.
export class Service {
  readonly t: Translate = (key, ...rest) => this.polyglot.t(key, ...rest)
  readonly bound = t.bind(polyglot)
  constructor (private readonly polyglot: MultilingualPolyglot) {}
  get html () { return this.polyglot.html }
  title () { return this.t('shop.title') + this.bound('plain') + this.html('plain') }
}

// The function is called and applied.
export const called: string[] = [t.call(polyglot, 'plain'), t.apply(polyglot, ['plain'])]

// The function goes through a generic decorator.
declare function memoize<Args extends unknown[], Result> (run: (...args: Args) => Result): (...args: Args) => Result
export const remembered: string = memoize(t)('greeting.welcome', { name: 'Ada' })

// The function goes through a decorator that keeps its type.
declare function once<Run extends (...args: any[]) => string> (run: Run): Run
export const first: string = once(t)('plain')

// The function is a callback.
export const promised: Promise<string> = Promise.resolve(key).then(t)

// The function maps keys through an arrow.
export const all = (keys: TranslationKey[]) => keys.map(key => t(key))

// The function is a callback for one key.
export const forPlain: (key: 'plain') => string = t

// A key is built from a union.
export const status = (state: 'open' | 'closed') => t(`status.${state}`)

// A key is looked up.
const KEYS = { gone: 'errors.404', denied: 'errors.forbidden' } as const satisfies Record<string, TranslationKey>
export const reason = (code: keyof typeof KEYS) => t(KEYS[code])

// A key is a member of an enum.
enum Label { Title = 'shop.title' }
export const fromEnum = t(Label.Title)

// A key is cast.
export const cast = (name: string) => t(name as TranslationKey) + t(name as any) + t(name as any, { name })

// A key is cast to never.
export const silenced = (name: string): string => t(name as never) + t(name as never, { name } as never)

// A key is given as a type argument.
export const explicit = t<'greeting.welcome'>('greeting.welcome', { name: 'Ada' }) + t<TranslationKey>(key)

// One of two functions is called.
export const chosen = (escape: boolean) => (escape ? polyglot.html : polyglot.t)('greeting.welcome', { name: 'Ada' })

// Text or parts are chosen.
export const method = (name: 't' | 'html') => polyglot[name]('plain')

// The function may be absent.
export const optional = (translate?: Translate) => translate?.('plain') ?? 'Hello'

// The functions are exported again.
export const { html, parts } = polyglot
export const translate = request.polyglot.t
export const context = () => ({ t: request.polyglot.t, dir: request.polyglot.dir })

// An interface extends the function.
export interface WithLocale extends Translate { locale: string }
export const withLocale: WithLocale = Object.assign(t, { locale: 'en' })

// The dictionary is exported again.
export const { dictionary } = polyglot

// A Polyglot's other members are exported again.
export const { inZone, errorMessage } = polyglot

// A key's type is inferred in an export.
export const pick = (keys: TranslationKey[]) => keys[0]

// The locale's type is inferred in an export.
export const locales = () => request.server.multilingual.locales.map(({ tag }) => tag)

// A wrapper reads its values.
export const reading: Translate = (key, ...rest) => {
  const values: object | number | bigint | string | undefined = rest[0]
  return typeof values === 'object' ? t(key, ...rest) : ''
}

// A wrapper's values are typed by Parameters.
export const withValues = (key: TranslationKey, values?: Parameters<Translate>[1]) => t(key, values)

// A wrapper compares its key.
export const special: Translate = (key, ...rest) => key === 'plain' ? 'Hi' : t(key, ...rest)
