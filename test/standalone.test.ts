import { setTimeout as sleep } from 'node:timers/promises'
import t from 'tap'
import { createMultilingual, currentPolyglot } from '../src/index.js'
import { folderOf, phrases, writeFiles } from './helpers.js'

t.test('it has the members of app.multilingual that need no server', async t => {
  const directory = folderOf(t, { 'en.json': { hi: 'Hello' }, 'it.json': { hi: 'Ciao' } })
  const multilingual = await createMultilingual({ directory, defaultTranslation: 'en', lazy: true })
  const { locales, match, polyglot, load, reload } = multilingual
  t.strictSame(Object.keys(multilingual), ['locales', 'match', 'polyglot', 'load', 'reload', 'run'])
  t.strictSame(locales.map(({ tag }) => tag), ['en', 'it'])
  t.strictSame([match('it-CH,en;q=0.5'), polyglot('de').t('hi')], ['it', 'Hello'])
  t.throws(() => polyglot('it'), { code: 'FST_ML_NOT_LOADED' })
  t.equal((await load('it')).t('hi'), 'Ciao')

  writeFiles(directory, { 'it.json': { hi: 'Salve' }, 'de.json': {} })
  await reload()
  t.strictSame([polyglot('it').t('hi'), multilingual.locales.length], ['Salve', 3])
})

t.test('run needs no option, and overlapping jobs keep their locales', async t => {
  const { run } = await createMultilingual({ phrases, defaultTranslation: 'en' })
  const job = () => sleep(1).then(() => currentPolyglot().t('hi'))
  t.strictSame(await Promise.all(['it', 'pt', undefined].map(tag => run(tag, job))), ['Ciao', 'Olá', 'Hello'])
})

t.test("it takes the app's own options object, and checks it", async t => {
  const { polyglot } = await createMultilingual({ multilingual: { phrases, views: true } })
  t.equal(polyglot('it').t('hi'), 'Ciao')
  await t.rejects(createMultilingual({ syntax: 'po' }), { code: 'FST_ML_INVALID_OPTION' })
  await t.rejects(createMultilingual('en'), { code: 'FST_ML_INVALID_OPTION' })
})

t.test('a missing key is reported on the console', async t => {
  const warnings = t.capture(console, 'warn')
  const { polyglot } = await createMultilingual({ phrases })
  polyglot('it').t('nope')
  t.strictSame(warnings.args(), [['Missing translation for key: "nope"']])
})
