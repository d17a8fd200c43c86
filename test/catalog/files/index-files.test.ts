import { readdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import t from 'tap'
import { polylingual } from '../../tools/cli/helpers.js'
import { buildApp, folderOf, read, until, writeFiles } from '../../helpers.js'
import { check, start } from './helpers.js'

const shop = { 'en/shop.json': { title: 'Shop' } }
const tagsOf = app => app.multilingual.locales.map(({ tag }) => tag)

t.test("an index of phrases below a locale's folder is a namespace", async t => {
  const { en, warnings } = await start(t, {
    'index.json': { title: 'Outside' },
    'en/index.json': { name: 'Name', draft: null },
    'en/admin/index.yaml': 'title: Admin'
  })
  t.strictSame([en.t('index.name'), en.t('admin.index.title'), warnings], ['Name', 'Admin', []])
})

t.test('an index is a namespace in a layout too, but never a locale', async t => {
  const files = { 'app/en/index.json': { title: 'Home' }, 'app/index.json': '{' }
  const { app, en } = await start(t, files, { layout: 'app/{locale}/{namespace}' })
  t.strictSame([en.t('index.title'), tagsOf(app)], ['Home', ['en']])
})

for (const manifest of [
  ['shop'],
  { shop: './shop.json' },
  { version: 2, namespaces: ['shop'] },
  { locale: 'en', name: 'English', dir: 'ltr' }
]) {
  t.test(`${JSON.stringify(manifest)} holds no phrases`, async t => {
    const { app, en, warnings } = await start(t, { ...shop, 'en/index.json': manifest, 'fr/index.json': ['shop'] })
    t.strictSame([Object.keys(en.phrases), tagsOf(app), warnings], [['shop.title'], ['en'], []])
  })
}

t.test('an index that does not load is a warning', async t => {
  const files = { ...shop, 'en/index.json': '{\n"a": }', 'de/index.yaml': 'x'.repeat(5 * 2 ** 20) }
  const { directory, warnings } = await start(t, files)
  t.match(warnings, [/^FST_ML_WARN_IGNORED_INDEX de.index.yaml: It is ignored.* 4 MiB.* 1 more/])
  t.match(await check(directory), [
    { rule: 'ignored-index', severity: 'warning', file: 'de/index.yaml' },
    { rule: 'ignored-index', severity: 'warning', message: /at line 2/ }
  ])
})

t.test('an index that is a broken link is ignored', async t => {
  const directory = folderOf(t, shop)
  symlinkSync('nowhere.json', join(directory, 'en/index.json'))
  await t.resolves(buildApp(t, { directory }))
})

t.test('an index gives way to other files, and its invalid ICU is left out', async t => {
  const files = { 'en.json': { index: { title: 'Served' } }, 'en/index.json': { title: 'Other', bad: '{', ok: 'OK' } }
  const { en, directory, warnings } = await start(t, files, { syntax: 'icu' })
  t.strictSame({ ...en.phrases }, { 'index.title': 'Served', 'index.ok': 'OK' })
  t.match(warnings, [/IGNORED_INDEX en.index.json: .*"index.title".* another text at en.json:3.* 1 more/])
  const findings = await check(directory, '--syntax icu')
  t.strictSame(findings.map(({ rule, key }) => `${rule} ${key}`),
    ['ignored-index index.title', 'ignored-index index.bad'])
})

t.test('an index hides no key of the default namespace', async t => {
  const files = { 'en/common.json': { index: { title: 'Served' } }, 'en/index.json': { title: 'Other' } }
  const { en, warnings } = await start(t, files, { defaultNamespace: 'common' })
  t.equal(en.t('index.title'), 'Served')
  t.match(warnings, [/IGNORED_INDEX .* another text at en.common.json:3/])
})

t.test("a later folder's index wins over an earlier one's", async t => {
  const directory = ['Shared', 'Own'].map(title => folderOf(t, { 'en/index.json': { title } }))
  t.equal((await buildApp(t, { directory })).multilingual.polyglot('en').t('index.title'), 'Own')
})

t.test('an index in another spelling of a locale does not stop the startup', async t => {
  const files = { ...shop, 'pt-BR.json': {}, 'pt_BR/index.json': { a: 'A' }, 'de-at/index.json': { a: 'A' } }
  const { app, warnings } = await start(t, files, { phrases: { 'de-AT': {} } })
  t.strictSame(tagsOf(app), ['de-AT', 'en', 'pt-BR'])
  t.match(warnings, [/pt_BR.index.json: It is ignored, because pt-BR.json spells/])
})

t.test('an index that breaks keeps its last good phrases', async t => {
  const { app, directory } = await start(t, { 'en/index.json': { title: 'Home' }, 'de/index.json': '{' })
  await t.resolves(app.multilingual.reload())
  writeFiles(directory, { 'en/index.json': '{' })
  await t.rejects(app.multilingual.reload(), { code: 'FST_ML_INVALID_FILE' })
  t.equal(app.multilingual.polyglot('en').t('index.title'), 'Home')
})

t.test('watch sees an edit of an index', async t => {
  const { app, directory } = await start(t, { 'en/index.json': { title: 'Home' } }, { watch: true })
  writeFiles(directory, { 'en/index.json': { title: 'New' } })
  t.ok(await until(() => app.multilingual.polyglot('en').t('index.title') === 'New'))
})

t.test('extract writes to an index of phrases, and never over a list of files', async t => {
  const root = folderOf(t, {
    'src/app.js': "t('index.title'); t('index.intro')",
    'locales/en/index.json': { title: 'Home' },
    'locales/de/shop.json': {},
    'locales/fr/shop.json': {},
    'locales/fr/index.json': '["shop"]',
    'locales/it.json': {},
    'locales/it/index.json': '["shop"]'
  })
  t.equal((await polylingual(root, 'extract src --directory locales')).code, 0)
  t.strictSame(readdirSync(join(root, 'locales')), ['de', 'en', 'fr', 'fr.json', 'it', 'it.json'])
  t.strictSame(JSON.parse(read(root, 'locales/en/index.json')), { title: 'Home', intro: null })
  t.strictSame(JSON.parse(read(root, 'locales/de/index.json')), { title: null, intro: null })
  t.equal(read(root, 'locales/fr/index.json'), '["shop"]')
})

t.test("where the index is a list of files, extract writes its key to the folder's own catalog", async t => {
  const root = folderOf(t, {
    'src/app.js': "t('admin.index.title')",
    'locales/en/admin/index.json': { title: 'Admin' },
    'locales/de/admin.json': {},
    'locales/de/admin/users.json': {},
    'locales/de/admin/index.json': '["users"]'
  })
  await polylingual(root, 'extract src --directory locales')
  t.strictSame(JSON.parse(read(root, 'locales/de/admin.json')), { index: { title: null } })
  t.equal(read(root, 'locales/de/admin/index.json'), '["users"]')
})

for (const [source, loss] of [
  ["export default { notFound: 'Not found' }", /holds phrases.*error.js/],
  ["module.exports = {\n  'days': [\n'Monday'] }", /holds phrases/],
  ["import shop from './shop.json'\nexport default { store: shop }", /gives .\/shop.json the namespace "store"/],
  ["import store from './shop.json'\nexport default {\n  store\n}", /the namespace "store"/],
  ["const shop = require('./shop')\nmodule.exports = { ...shop }", /no namespace/],
  ["module.exports = { store: require('./shop.json') }", /the namespace "store"/],
  ["export { default as store } from './shop.json'", /the namespace "store"/],
  ["export { default } from './shop.json'", /no namespace/],
  ["import shop from './shop.json' with { type: 'json' }\n// { was: 'x' }\nexport default { shop } as const"],
  ["import enShop from './shop.json'\nimport a from './a/index.js'\nexport default { 'shop': enShop, a }"],
  ["'use strict'\nmodule.exports = { shop: require('./shop') }"],
  ["export default import.meta.glob('./*.json', { eager: true, import: 'default' })"],
  ["module.exports = Object.assign({}, require('./shop.json'))", /merges .\/shop.json/],
  ["import a from './shop.json'\nimport b from './b.json'\nexport default merge(a, b)", /merges .\/shop.json/],
  ["import shop from './shop.json'\nexport default { app: { shop } }", /the namespace "app.shop"/],
  ["import zod from 'zod-i18n-map/locales/en/zod.json'\nexport default { zod }", /adds the phrases of zod-i18n-map/],
  ["import shop from './shop.json'\nconst home = { title: 'Home' }\nexport default { shop, home }", /holds phrases/],
  ["const form = { name: 'Name' }\nexport default form", /holds phrases/],
  ["import shop from './shop.json'\nexport const meta = { locale: 'en', dir: 'ltr' }\nexport default { shop }"],
  ["import shop from './shop.json'\nexport default Object.assign({}, { shop })"],
  ["import shop from './shop.json'\nexport default { en: { translation: { shop } } }"],
  ["import shop from '@/locales/en/shop.json'\nexport default { shop }"],
  ["import b from './a/b.json'\nimport shop from './shop.json'\nexport default { a: { b }, shop: { ...shop } }"],
  ["throw new Error('This must not run')"]
]) {
  t.test(`the module ${JSON.stringify(source)} ${loss ? 'gets a' : 'needs no'} warning`, async t => {
    const { warnings } = await start(t, { ...shop, 'en/index.ts': source })
    t.equal(warnings.length, loss ? 1 : 0)
    if (loss) t.match(warnings[0], loss)
  })
}

t.test('a module that the app imports by itself needs no warning', async t => {
  const files = { ...shop, 'en/error/index.mjs': "export default { a: 'A' }", 'en/index.test.js': "x({ a: 'A' })" }
  t.strictSame((await start(t, files, { phrases: { en: {} } })).warnings, [])
  const importing = { 'en/error.mjs': "export { default } from './error/index.mjs'" }
  t.strictSame((await start(t, { ...files, ...importing })).warnings, [])
})

t.test('the CLI names the index module of a folder that has nothing else', async t => {
  const directory = folderOf(t, { 'en/index.js': "export default { a: 'A' }" })
  t.match(await polylingual(directory, 'check .'), { code: 2, output: /index.js: A module named "index" is not read/ })
})

t.test('an index in a subfolder may import the files of that folder through an alias', async t => {
  const index = "import users from '@/en/admin/users.json'\nexport default { users }"
  t.strictSame((await start(t, { ...shop, 'en/admin/users.json': {}, 'en/admin/index.js': index })).warnings, [])
})
