// The least that an app can do to translate three phrases, and so what any plugin must cost.
import { LOCALES } from './catalogs.js'

const phrasesOf = locale => ({
  title: `is a plain phrase (${locale} 0)`,
  greeting: ({ name, place }) => `${name} of ${place} (${locale} 1)`,
  items: ({ count }) => `${count} ${count === 1 ? 'item' : 'items'} (${locale} 2)`
})

export function minimum (app, vary) {
  const catalogs = Object.fromEntries(LOCALES.map(locale => [locale, phrasesOf(locale)]))
  const localeByHeader = new Map()

  function matchAndKeep (header) {
    const languages = header.split(',').map(range => range.trim().split(/[-;]/)[0])
    const locale = languages.find(language => LOCALES.includes(language)) ?? 'en'
    localeByHeader.set(header, locale)
    return locale
  }

  app.decorateRequest('locale', '')
  app.addHook('onRequest', (request, reply, done) => {
    const header = request.headers['accept-language'] ?? ''
    request.locale = localeByHeader.get(header) ?? matchAndKeep(header)
    done()
  })
  app.addHook('onSend', (request, reply, payload, done) => {
    reply.header('content-language', request.locale).header('vary', vary)
    done()
  })
  app.get('/', async request => {
    const { title, greeting, items } = catalogs[request.locale]
    return { title, greeting: greeting({ name: 'Ada', place: 'Turin' }), items: items({ count: 3 }) }
  })
}
