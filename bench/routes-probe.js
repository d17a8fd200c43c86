// Prints what it takes to start 200 pages in 40 locales: by hand in bare Fastify, or with `routes()`.
import Fastify from 'fastify'
import { FORTY_LOCALES } from './catalogs.js'

const [name] = process.argv.slice(2)
const PATHS = Array.from({ length: 200 }, (_, number) => `/page-${number}${number % 4 === 0 ? '/:id' : ''}`)
const translate = (path, locale) => locale === 'en' ? path : path.replace('page', `${locale}-word`)
const handler = async () => 'A page'

async function registerByHand (app) {
  for (const locale of FORTY_LOCALES) {
    await app.register(async pages => {
      for (const path of PATHS) pages.get(translate(path, locale), handler)
    }, { prefix: `/${locale}` })
  }
}

async function registerWithPlugin (app) {
  const inEachLocale = valueOf => Object.fromEntries(FORTY_LOCALES.map(locale => [locale, valueOf(locale)]))
  await app.register(import('../dist/index.js'), { phrases: inEachLocale(() => ({})), defaultTranslation: 'en' })
  const pathnames = Object.fromEntries(PATHS.map(path => [path, inEachLocale(locale => translate(path, locale))]))
  await app.multilingual.routes(async pages => { for (const path of PATHS) pages.get(path, handler) }, { pathnames })
}

const app = Fastify({ pluginTimeout: 0 })
const start = process.cpuUsage()
await (name === 'bare' ? registerByHand(app) : registerWithPlugin(app))
await app.ready()
const { user, system } = process.cpuUsage(start)
globalThis.gc()
const heapMiB = process.memoryUsage().heapUsed / 2 ** 20
const { body } = await app.inject('/de/de-word-4/7')
console.log(JSON.stringify({ cpuS: (user + system) / 1e6, heapMiB, body }))
