// Written by "polylingual types". Run it again after changing the catalogs.
import type { Generated } from 'fastify-polylingual'

// With a name that no other file has, several such files add up.
declare const thisFile: unique symbol
type $name = { $variables: 'name' }
type $count = { $variables: 'count' }

interface Written {
  locales: Generated<this, 'locales'>
  phrases: Generated<this, 'phrases'>
  [thisFile]: {
    locales: 'en' | 'ar' | 'it' | 'pt-BR'
    variables: 'appName'
    phrases: {
      404: {
        not_found: string
        explanation: string
      }
      greeting: {
        welcome: $name
      }
      inbox: { $variables: 'count' | 'smart_count' }
      shop: {
        title: string
        slogan: string
        language: string
        currency: string
        all_products: string
        stock: {
          one: $count
          other: $count
        }
        price: { $variables: 'price' }
        delivery: { $variables: 'appName' | 'day' }
        form_title: string
        form_invalid: string
        order: string
        thanks: $name
        received: string
        product: string
        total: string
      }
      products: {
        city: {
          name: string
          description: string
        }
        gravel: {
          name: string
          description: string
        }
        cargo: {
          name: string
          description: string
        }
      }
      validation: {
        fields: {
          name: string
          email: string
          quantity: string
        }
      }
    }
    keys:
      | '404.not_found'
      | '404.explanation'
      | 'greeting.welcome'
      | 'inbox'
      | 'shop.title'
      | 'shop.slogan'
      | 'shop.language'
      | 'shop.currency'
      | 'shop.all_products'
      | 'shop.stock.one'
      | 'shop.stock'
      | 'shop.stock.other'
      | 'shop.price'
      | 'shop.delivery'
      | 'shop.form_title'
      | 'shop.form_invalid'
      | 'shop.order'
      | 'shop.thanks'
      | 'shop.received'
      | 'shop.product'
      | 'shop.total'
      | 'products.city.name'
      | 'products.city.description'
      | 'products.gravel.name'
      | 'products.gravel.description'
      | 'products.cargo.name'
      | 'products.cargo.description'
      | 'validation.fields.name'
      | 'validation.fields.email'
      | 'validation.fields.quantity'
  }
}

declare module 'fastify-polylingual' {
  interface Register extends Written {}
}
