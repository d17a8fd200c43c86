import { TranslatedError } from 'fastify-polylingual'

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
