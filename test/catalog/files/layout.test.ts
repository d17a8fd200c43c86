import { join } from 'node:path'
import { setImmediate as tick } from 'node:timers/promises'
import fc from 'fast-check'
import t from 'tap'
import { buildCatalogPath, createLayoutMatcher } from '../../../src/catalog/files/layout.js'
import { createMultilingual } from '../../../src/index.js'
import { polylingual } from '../../tools/cli/helpers.js'
import { editorApp } from '../../tools/editor/editor-app.js'
import { buildApp, folderOf, read, SEEDED, until, writeFiles } from '../../helpers.js'
import { start } from './helpers.js'

/** Each locale's own phrases. */
async function phrasesIn (t, files, options = {}) {
  const directory = folderOf(t, files)
  const { multilingual } = await buildApp(t, { directory, fallback: false, ...options })
  return Object.fromEntries(multilingual.locales.map(({ tag }) => [tag, { ...multilingual.polyglot(tag).phrases }]))
}

const A = { a: 'A' }

for (const [layout, files, expected] of [
  [
    '{namespace}/{locale}',
    { 'app/en.json': A, 'views/live/pt_BR.yml': 'a: A', 'en.json': A, 'app/notes.json': A, 'node_modules/de.json': A },
    { en: { a: 'A', 'app.a': 'A' }, 'pt-BR': { 'views.live.a': 'A' } }
  ],
  ['{namespace}.{locale}', { 'index.en.json': A, 'a.b.en.json': A }, { en: { 'index.a': 'A', 'a.b.a': 'A' } }],
  ['{locale}.{namespace}', { 'en.faq.json': A, 'en.json': A }, { en: { 'faq.a': 'A', a: 'A' } }],
  [
    'messages-{locale}',
    { 'messages-en.json': A, 'messages-pt-br.json': A, 'de.json': A },
    { en: A, 'pt-br': A }
  ],
  [
    '{namespace}-{locale}',
    { 'sign-in-en.json': A, 'faq-zh-Hant-TW.json': A, 'pt-BR.json': A },
    { en: { 'sign-in.a': 'A' }, 'zh-Hant-TW': { 'faq.a': 'A' }, 'pt-BR': A }
  ],
  [
    '{namespace}/locales/{locale}',
    { 'shop/locales/en.mjs': 'export default { a: "A" }', 'shop/de.js': 'throw 1' },
    { en: { 'shop.a': 'A' } }
  ],
  [
    '{namespace}.{locale}',
    {
      'en.yml': 'en: { a: A }',
      'devise.en.yml': 'en: { devise: { a: A }, errors: { a: A } }',
      'devise.pt-BR.yml': 'pt: { errors: { a: B } }',
      'devise.views.en.yml': 'en: { devise: { b: A } }',
      'models/user/en.yml': 'en: { activerecord: { a: A } }',
      'shop.en.yml': 'a: A',
      'shop.pt-BR.json': { 'pt-BR': { a: 'B' } }
    },
    {
      en: { a: 'A', 'devise.a': 'A', 'devise.b': 'A', 'errors.a': 'A', 'activerecord.a': 'A', 'shop.a': 'A' },
      'pt-BR': { 'errors.a': 'B', 'shop.a': 'B' }
    }
  ]
]) {
  t.test(`${layout} reads ${Object.keys(files).join(', ')}`, async t => {
    t.strictSame(await phrasesIn(t, files, { layout }), expected)
  })
}

t.test('a path that a layout writes reads back', async t => {
  const layouts = fc.constantFrom(...['/', '.', '-', '_', '/x/'].flatMap(mark =>
    [`{namespace}${mark}{locale}`, `{locale}${mark}{namespace}`]))
  const place = fc.record({
    spelling: fc.constantFrom('en', 'fil', 'pt-BR', 'zh_Hant_TW', 'es-419'),
    namespace: fc.constantFrom('shop', 'app', 'de', 'sign-in', 'a_b', 'views/live', '$&')
  })
  function readsBack (layout, given) {
    const { spelling, namespace } = createLayoutMatcher(layout)(buildCatalogPath(given, layout))
    return spelling === given.spelling && namespace === given.namespace
  }
  t.doesNotThrow(() => fc.assert(fc.property(layouts, place, readsBack), SEEDED))
})

t.test('a bad layout or list fails registration', async t => {
  const layouts = ['{namespace}', '{locale}.json', '../{locale}', '/{locale}', '{ns}/{locale}', '{locale}{namespace}']
  for (const options of [...layouts.map(layout => ({ layout })), { directory: [] }, { directory: ['a', 1] }]) {
    await t.rejects(createMultilingual(options), { message: /^The option "(layout|directory)" must/ })
  }
  t.match(await polylingual('.', 'check . --layout {ns}'), { code: 2, output: /"layout" must be/ })
})

t.test("a root key of the file's language is the root, unless the default locale has that key", async t => {
  const files = {
    'en.yml': 'en-US: { a: A, it: { a: IT }, shop: { a: S } }',
    'pt-BR.yml': 'pt: { a: B }',
    'tr.yml': 'tr-TR: { a: C }',
    'nb.mjs': 'export default { no: { a: "D" } }',
    'he.json': { iw: { a: 'E' } },
    'sv-SE.yml': 'sv:\n',
    'it-IT.json': { it: { a: 'F' } },
    'de-AT/shop.json': { de: { a: 'G' } },
    'fr.json': { de: { a: 'H' } }
  }
  t.strictSame(await phrasesIn(t, files), {
    en: { a: 'A', 'it.a': 'IT', 'shop.a': 'S' },
    'pt-BR': { a: 'B' },
    tr: { a: 'C' },
    nb: { a: 'D' },
    he: { a: 'E' },
    'sv-SE': {},
    'it-IT': { 'it.a': 'F' },
    'de-AT': { 'shop.a': 'G' },
    fr: { 'de.a': 'H' }
  })
  const { save, directory } = await editorApp(t, files)
  for (const tag of ['pt-BR', 'sv-SE']) await save(tag, { 'shop.a': 'New' })
  t.match([read(directory, 'pt-BR.yml'), read(directory, 'sv-SE.yml')], [/^pt: \{ a: B, "shop"/, /^sv:\n {2}shop:/])
})

const MONOREPO = {
  'shared/en/ui.json': { ok: 'OK', title: 'Shared', blank: 'Kept' },
  'shared/pt-BR/ui.json': { ok: 'Certo' },
  'shared/de/ui.json': {},
  'app/en/ui.json': { title: 'App', blank: '' },
  'app/pt_br.json': { own: 'Meu' }
}

t.test('of several directories, a later one wins per key and gets the new keys', async t => {
  const root = folderOf(t, MONOREPO)
  const directory = ['shared', 'app'].map(name => join(root, name))
  const { app, post, save } = await editorApp(t, {}, { directory, watch: true })
  const { multilingual } = app
  t.strictSame({ ...multilingual.polyglot('en').phrases }, { 'ui.ok': 'OK', 'ui.title': 'App', 'ui.blank': 'Kept' })
  t.strictSame(['ui.ok', 'own'].map(key => multilingual.polyglot('pt-BR').t(key)), ['Certo', 'Meu'])

  await save('de', { 'ui.ok': 'Gut' })
  await post('phrases', { locale: 'pt-BR', changes: [{ key: 'ui.ok', text: 'Tá', previous: 'Certo' }] })
  t.strictSame(['app/de/ui.json', 'shared/de/ui.json', 'shared/pt-BR/ui.json']
    .map(path => JSON.parse(read(root, path))),
  [{ ok: 'Gut' }, {}, { ok: 'Tá' }])
  writeFiles(root, { 'shared/en/ui.json': { ok: 'Fine' } })
  await until(() => multilingual.polyglot('en').t('ui.ok') === 'Fine')
})

t.test('the CLI follows several directories and the layout', async t => {
  const cwd = folderOf(t, {
    'package.json': { polylingual: { directory: ['shared', 'app'], layout: '{namespace}/{locale}' } },
    'shared/ui/en.json': { ok: 'OK' },
    'shared/ui/de.json': { ok: 'Gut' },
    'app/en.json': { top: 'Top' },
    'app/de.json': { top: 'Oben' },
    'src/a.js': "t('ui.ok'); t('ui.new', { _: 'New' })"
  })
  await polylingual(cwd, 'extract src')
  t.strictSame(['app', 'shared'].map(name => JSON.parse(read(cwd, name, 'ui/en.json'))),
    [{ new: 'New' }, { ok: 'OK' }])
  t.match(JSON.parse((await polylingual(cwd, 'check --json')).output).coverage[1], { translated: 2, total: 3 })
  t.match(await polylingual(cwd, 'types shared app'), { output: 'Wrote app/polylingual.d.ts.' })
  t.match(await polylingual(cwd, 'check src'), { code: 2, output: 'Start with one such as en.json.' })
})

t.test('the editor writes where the layout says', async t => {
  const rails = await editorApp(t, {
    'devise.en.yml': 'en:\n  devise:\n    a: A\n',
    'devise.de.yml': 'de:\n  devise:\n    b: B\n',
    'fr.yml': 'fr:\n'
  }, { layout: '{namespace}.{locale}' })
  for (const tag of ['de', 'fr']) await rails.save(tag, { 'devise.a': 'X' })
  t.match(read(rails.directory, 'devise.de.yml'), /^de:\n.*\n {4}a: "?X/s)
  t.equal(read(rails.directory, 'devise.fr.yml'), 'fr:\n  devise:\n    a: "X"\n')

  const root = folderOf(t, { 'a/m-en.json': { shop: A }, 'a/m-de.json': {}, 'b/m-en.json': {} })
  const fixed = await editorApp(t, {}, { directory: [join(root, 'a'), join(root, 'b')], layout: 'm-{locale}' })
  await fixed.save('de', { 'shop.a': 'X' })
  t.strictSame(JSON.parse(read(root, 'b/m-de.json')), { shop: { a: 'X' } })
})

for (const [names, layout] of [
  [['shop/en.json', 'cart/en.json'], '{namespace}/{locale}'],
  [['app/en.json', 'nav/en.json'], '{namespace}/{locale}'],
  [['en.yml', 'devise.en.yml'], '{namespace}.{locale}'],
  [['messages_en.json', 'messages_pt_BR.json'], 'messages_{locale}'],
  [['cart-en.json', 'checkout-en.json'], '{namespace}-{locale}']
]) {
  t.test(`${names.join(' and ')}, without the option, get a message that names ${layout}`, async t => {
    const directory = folderOf(t, Object.fromEntries(names.map(name => [name, '{}'])))
    const messages = []
    const collect = ({ message }) => messages.push(message)
    process.on('warning', collect)
    await buildApp(t, { directory }).catch(collect)
    await tick()
    process.off('warning', collect)
    t.match(messages.join(), `set the option "layout" to "${layout}"`)
    t.match((await polylingual(directory, 'check . --all')).output, `"${layout}"`)
    t.strictSame(Object.keys(await phrasesIn(t, {}, { directory, layout }))[0], 'en')
  })
}

for (const backups of [['en.backup.json'], ['en.old.json', 'de.old.json'], ['pt_BR.old.json']]) {
  t.test(`${backups.join(' and ')} beside the catalogs is only logged as ignored`, async t => {
    const files = Object.fromEntries(['en.json', 'de.json', ...backups].map(name => [name, A]))
    const { app, warnings } = await start(t, files)
    t.strictSame(warnings, [])
    t.equal(app.logs.length, backups.length)
    for (const { msg } of app.logs) t.match(msg, /is ignored.* is not a locale\.$/)
  })
}

t.test('a layout that fits no file is named', async t => {
  const warning = new Promise(resolve => process.once('warning', resolve))
  await buildApp(t, { directory: folderOf(t, { 'en.json': {} }), layout: 'm-{locale}' })
  t.match((await warning).message, 'holds no catalog in the layout "m-{locale}"')
})

t.test('a name that is no tag gets one that works', async t => {
  const names = ['en', 'kab-KAB', 'zhtw', 'zhhans', 'pt BR', 'en-old-one-1', 'test']
  const app = await buildApp(t, { directory: folderOf(t, Object.fromEntries(names.map(name => [`${name}.json`, {}]))) })
  const advised = app.logs.map(({ msg }) => /(?:to|such as) "([^"]+)"(?:, or add|\.$)/.exec(msg)?.[1])
  t.strictSame(advised, ['en-x-alt', 'kab', 'pt-BR', undefined, 'zh-Hans', 'zh-TW'])
  const phrases = Object.fromEntries(advised.filter(Boolean).map(tag => [tag, {}]))
  t.equal((await createMultilingual({ phrases })).locales.length, 5)
  await t.rejects(createMultilingual({ phrases: { zhtw: {} } }), { message: /such as "zh-TW"/ })
})

t.test("the line that is shown makes import.meta.glob's result fit", async t => {
  const module = { default: A, [Symbol.toStringTag]: 'Module' }
  for (const [modules, key] of [
    [{ './locales/pt-BR.json': async () => module }, 'a'],
    [{ './locales/pt-BR/shop.json': module }, 'shop.a']
  ]) {
    const { message } = await createMultilingual({ phrases: modules, locales: ['pt-BR'] }).catch(error => error)
    const code = /locale: (?:with \{ eager: true \}, (.*)|(.*))/.exec(message)
    // eslint-disable-next-line no-new-func
    const phrases = new Function('modules', code[1] ? `${code[1]}; return phrases` : `return ${code[2]}`)(modules)
    t.equal((await createMultilingual({ phrases })).polyglot('pt-BR').t(key), 'A')
  }
})
