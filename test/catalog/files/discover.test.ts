import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import t from 'tap'
import { buildApp, folderOf } from '../../helpers.js'
import { check, start } from './helpers.js'

t.test('files such as en.common.json get one line and the layout', async t => {
  const files = { 'en.json': {}, 'en.common.json': { a: 'A' }, 'en.shop.json': {}, 'pt_BR.common.json': { a: 'Á' } }
  const { app, directory, warnings } = await start(t, files)
  t.equal(app.logs.length, 1)
  t.match(app.logs[0].msg,
    /en.common.json is ignored.* 2 more files\. Set the option "layout" to "\{locale\}.\{namespace\}"\.$/)
  t.match(warnings, [/WARN_LAYOUT .*"\{locale\}.\{namespace\}"/])
  t.equal((await check(directory)).length, 1)

  const advised = await buildApp(t, { directory, layout: '{locale}.{namespace}' })
  t.equal(advised.multilingual.polyglot('pt-BR').t('common.a'), 'Á')
})

for (const [names, layout] of [
  [['en.common'], '{locale}.{namespace}'],
  [['en-common', 'pt-BR-common'], '{locale}-{namespace}'],
  [['en_validation', 'de_common'], '{locale}_{namespace}']
]) {
  t.test(`the error for a folder of only ${names} names ${layout}`, async t => {
    const directory = folderOf(t, Object.fromEntries(names.map(name => [`${name}.json`, {}])))
    const error = await buildApp(t, { directory, phrases: { it: {} } }).catch(error => error)
    t.match(error.message, `"layout" to "${layout}"`)
    await t.resolves(buildApp(t, { directory, layout }))
  })
}

for (const [file, link, target] of [
  ['es_CO.json', 'es-CO.json', 'es_CO.json'],
  ['es-CO.json', 'es_CO.json', 'es-CO.json'],
  ['es_CO/shop.json', 'es-co', 'es_CO']
]) {
  t.test(`${link} as a link to ${target} is one locale`, async t => {
    const directory = folderOf(t, { 'en.json': {}, [file]: { hi: 'Hola' } })
    symlinkSync(target, join(directory, link))
    const app = await buildApp(t, { directory })
    t.strictSame(app.multilingual.locales.map(({ tag }) => tag), ['en', 'es-CO'])
    t.strictSame(Object.values(app.multilingual.polyglot('es-CO').phrases), ['Hola'])
  })
}

t.test('two spellings of a locale are named by paths that exist', async t => {
  const directory = folderOf(t, { 'es-CO.json': {}, 'es_CO.json': {} })
  await t.rejects(buildApp(t, { directory }), { message: /es-CO\.json" and ".*es_CO\.json"/ })
})
