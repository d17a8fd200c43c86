// Written by "polylingual types". Run it again after changing the catalogs.
import 'fastify-polylingual'

// With a name that no other file has, several such files add up.
declare const thisFile: unique symbol
type $name = { $variables: 'name' }
type $count = { $variables: 'count' }

interface Written {
  [thisFile]: {
    locales: 'en' | 'ar' | 'it' | 'pt-BR'
    variables: 'appName'
    phrases: {
      404: {
        not_found: string
      }
      greeting: {
        welcome: $name
      }
      inbox: { $variables: 'count' | 'smart_count' }
      shop: {
        title: string
        stock: {
          one: $count
          other: $count
        }
        price: { $variables: 'price' }
        delivery: { $variables: 'appName' | 'day' }
        order: string
        thanks: $name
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
    keys:
      | '404.not_found'
      | 'greeting.welcome'
      | 'inbox'
      | 'shop.title'
      | 'shop.stock.one'
      | 'shop.stock'
      | 'shop.stock.other'
      | 'shop.price'
      | 'shop.delivery'
      | 'shop.order'
      | 'shop.thanks'
      | 'signup.title'
      | 'signup.submit'
      | 'site.home'
      | 'site.slogan'
      | 'site.contact'
      | 'site.write'
      | 'site.bike'
      | 'validation.fields.name'
      | 'validation.fields.quantity'
      | 'validation.fields.email'
      | 'validation.fields.password'
      | 'validation.fields.age'
  }
}

declare module 'fastify-polylingual' {
  interface Register extends Written {}
}
