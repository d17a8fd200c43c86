import { type Translate, TranslatedError, type TranslationKey } from 'fastify-polylingual'

declare module 'fastify-polylingual' {
  interface Register { phrases: { welcome: 'Welcome %{name}', notFound: 'No item %{id}' } }
}

// A factory is typed by ConstructorParameters.
export const fail = (...args: ConstructorParameters<typeof TranslatedError>) => new TranslatedError(...args)
export const failure = fail('notFound', { id: 1 }, { statusCode: 404 })

// A subclass forwards its arguments.
export class Logged extends TranslatedError {
  constructor (...args: ConstructorParameters<typeof TranslatedError>) {
    super(...args)
    console.log(this.key)
  }
}

declare const t: Translate

// A wrapper is typed by Parameters.
export const byParameters = (...args: Parameters<Translate>) => t(...args)

// A wrapper with a generic key passes on its first argument, as docs/upgrading.md says.
export const widen = <Key extends TranslationKey>(key: Key, ...args: any[]) => t(key as TranslationKey, args[0])
