// With 12 keys or fewer, the types look up each key of `TranslationKey`, which they do not in a larger catalog.
import 'fastify-polylingual'

declare module 'fastify-polylingual' {
  interface Register {
    phrases: {
      plain: 'Hello'
      greeting: { welcome: 'Welcome %{name}' }
      errors: { notFound: 'No item %{id}', forbidden: 'Forbidden' }
    }
  }
}
