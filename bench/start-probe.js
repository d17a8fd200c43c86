// Prints what it takes to import a library, and to make every locale ready for use.
import Fastify from 'fastify'
import { catalogsOf } from './catalogs.js'

const [name, localeCount, size, directory] = process.argv.slice(2)
const letter = position => String.fromCharCode(97 + position)
const codes = Array.from({ length: 26 * 26 }, (_, number) => letter(Math.floor(number / 26)) + letter(number % 26))
const locales = Intl.PluralRules.supportedLocalesOf(codes).slice(0, Number(localeCount))
const phrases = directory ? undefined : catalogsOf(locales, Number(size))
const app = Fastify()

const heap = () => {
  globalThis.gc()
  return process.memoryUsage().heapUsed / 2 ** 20
}
async function timed (work) {
  const start = performance.now()
  return [await work(), performance.now() - start]
}

const [library, importMs] = await timed(() => import(name === 'node-polyglot' ? name : '../dist/index.js'))
const before = heap()
const [polyglots, startMs] = await timed(async () => {
  if (name === 'node-polyglot') {
    const Polyglot = library.default
    return locales.map(locale => new Polyglot({ locale, phrases: phrases[locale] }))
  }
  await app.register(library, { phrases, directory, defaultTranslation: locales[0] })
  return app.multilingual.locales.map(({ tag }) => app.multilingual.polyglot(tag))
})
const heapMiB = heap() - before
const text = polyglots.map(polyglot => polyglot.t('section0.key1', { name: 'Ada' })).join()
console.log(JSON.stringify({ importMs, startMs, heapMiB, locales, text, held: Boolean(phrases) }))
