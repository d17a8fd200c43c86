import { join } from 'node:path'
import { setImmediate as tick } from 'node:timers/promises'
import t from 'tap'
import multilingual from '../../src/index.js'
import { bareApp, folderOf, phrases } from '../helpers.js'

async function warningsOf (t, options) {
  const warnings = []
  const collect = ({ code, message }) => warnings.push(`${code} ${message}`)
  process.on('warning', collect)
  await bareApp(t).register(multilingual, options)
  await tick()
  process.off('warning', collect)
  return warnings.join('\n')
}

for (const [name, meant] of Object.entries({
  defaultLocale: 'defaultTranslation',
  fallbackLng: 'defaultTranslation',
  default_translations: 'defaultTranslation',
  resources: 'phrases',
  localesPath: 'directory',
  languages: 'locales',
  cookieName: 'cookie',
  warn: 'onMissingKey'
})) {
  t.test(`${name} is taken for ${meant}`, async t => {
    const expected = `FST_ML_WARN_UNKNOWN_OPTION The option "${name}" is ignored. Did you mean "${meant}"?`
    t.match(await warningsOf(t, { [name]: 'en' }), expected)
    t.match(await warningsOf(t, { multilingual: { [name]: 'en' } }), expected)
  })
}

t.test("other plugins' options cause no warning", async t => {
  const shared = { prefix: '/a', path: '/a', locales: ['en'], defaultLocale: 'en', replace: true }
  t.equal(await warningsOf(t, { phrases, defaultTranslation: 'en', ...shared }), '')
  t.equal(await warningsOf(t, { multilingual: { phrases }, fallbackLng: 'en' }), '')
})

t.test('an option beside the wrapped ones', async t => {
  const options = { multilingual: { phrases }, defaultTranslation: 'en', directory: 'of another plugin' }
  t.match(await warningsOf(t, options), /^\S+ The option "defaultTranslation" is ignored beside "multilingual"[^\n]*$/)
})

t.test("node-polyglot's replace", async t => {
  t.match(await warningsOf(t, { phrases, replace: String.prototype.replace }), /"replace" .* is ignored.*parts/)
})

for (const [files, below, hint] of [
  [{ 'assets/locales/en.json': {} }, '', /Did you mean \S+\/assets\/locales\?/],
  [{ 'locales/en/common.json': {} }, '', /Did you mean \S+\/locales\?/],
  [{ 'locales/en/common.json': {} }, 'locales/en', /one locale's folder. Did you mean \S+\/locales\?/],
  [{ 'de.po': '' }, '', /de.po is not JSON, YAML or a module/],
  [{ 'messages.de.json': {} }, '', /messages.de.json is not named after its locale alone/],
  [{ 'notes.txt': '', 'package.json': {} }, '', /holds no catalog. Catalogs are named like/],
  [{}, '', /holds no catalog. Catalogs are named like en.json/]
]) {
  t.test(`a directory with no catalog: ${hint}`, async t => {
    const directory = join(folderOf(t, files), below)
    for (const [options, code] of [[{}, 'FST_ML_WARN_NO_PHRASES'], [{ phrases }, 'FST_ML_WARN_EMPTY_DIRECTORY']]) {
      const warnings = await warningsOf(t, { directory, ...options })
      t.match(warnings, hint)
      t.match(warnings, code)
    }
  })
}

for (const [name, value] of [
  ['layout', 'layouts/main.eta'], ['layout', false], ['formats', ['json']], ['formats', { date: 'YYYY' }],
  ['locales', './locales'], ['defaultValues', true], ['layout', 'layouts/{theme}/main.hbs'],
  ['formats', { thumb: { width: 100 } }], ['translateErrors', 'yes']
]) {
  t.test(`another plugin's ${name}: ${JSON.stringify(value)} is ignored with a warning`, async t => {
    const options = Object.freeze({ phrases, [name]: value })
    t.match(await warningsOf(t, options), `FST_ML_WARN_UNKNOWN_OPTION The option "${name}" is ignored, because`)
    await t.rejects(warningsOf(t, { multilingual: options }), { code: 'FST_ML_INVALID_OPTION' }, 'unless it is wrapped')
  })
}

for (const layout of ['{ns}/{lng}', ':namespace/:locale', '[locale]', '{loc}.json']) {
  t.test(`the layout ${layout} is a mistyped one of ours, and fails the startup`, async t => {
    await t.rejects(warningsOf(t, { phrases, layout }), { code: 'FST_ML_INVALID_OPTION' })
  })
}
