// Written by "polylingual types". Run it again after changing the catalogs.
import 'fastify-polylingual'

declare module 'fastify-polylingual' {
  interface Register {
    locales: 'en' | 'ar' | 'it' | 'pt-BR'
    variables: 'appName'
    phrases: {
      404: {
        not_found: string
      }
      greeting: {
        welcome: { $variables: 'name' }
      }
      inbox: { $variables: 'count' | 'smart_count' }
      shop: {
        title: string
        stock: {
          one: { $variables: 'count' }
          other: { $variables: 'count' }
        }
        price: { $variables: 'price' }
        delivery: { $variables: 'appName' | 'day' }
        order: string
        thanks: { $variables: 'name' }
      }
      signup: {
        title: string
        submit: string
      }
      site: {
        home: string
        slogan: string
        contact: string
        write: string
        bike: { $variables: 'id' }
      }
      validation: {
        fields: {
          name: string
          quantity: string
          email: string
          password: string
          age: string
        }
      }
    }
  }
}
