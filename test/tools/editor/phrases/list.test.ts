import { rmSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import t from 'tap'
import { polylingual } from '../../cli/helpers.js'
import { get, seeded, writeFiles } from '../../../helpers.js'
import { editorApp } from '../editor-app.js'

const KEYS = 'a a_one a_other a_plural a_0 a_1 a_2 a_male a_ordinal_one b.one b.other c'.split(' ')
const catalog = fc.dictionary(fc.constantFrom(...KEYS), fc.constantFrom('', 'x', '{{count}} x', 'x |||| y', null))

for (const syntax of ['polyglot', 'i18next']) {
  t.test(`the list, the coverage and check count alike: ${syntax}`, async t => {
    const files = { 'en.json': {}, 'pl.json': {}, 'pl-PL.json': {} }
    const { app, directory, list, coverage } = await editorApp(t, files, { syntax })
    const countAlike = fc.asyncProperty(catalog, catalog, catalog, async (en, pl, regional) => {
      writeFiles(directory, { 'en.json': en, 'pl.json': pl, 'pl-PL.json': regional })
      await app.multilingual.reload()
      const report = JSON.parse((await polylingual(directory, `check . --json --syntax ${syntax}`)).output)
      for (const { tag, translated, total } of await coverage()) {
        const inCheck = report.coverage.find(({ locale }) => locale === tag)
        const statuses = (await list(tag)).phrases.map(({ status }) => status).filter(status => status !== 'uncounted')
        const done = statuses.filter(status => status === 'translated' || status === 'inherited')
        const tallies = [[translated, total], [inCheck.translated, inCheck.total], [done.length, statuses.length]]
        if (new Set(tallies.map(String)).size > 1) throw new Error(`${tag}: ${tallies.join(' ')}`)
      }
    })
    await t.resolves(fc.assert(countAlike, seeded(60)))
  })
}

t.test('names the first problem of a phrase, unless package.json ignores it', async t => {
  const forms = { one: '%{count} a', other: '%{count} b' }
  const { directory, list } = await editorApp(t, {
    'en.json': { fine: 'A', tag: '<b>A</b>', blank: forms, few: forms, untouched: forms, '@metadata': { by: 'A' } },
    'pl.json': {
      fine: 'B', tag: '<b>B', blank: { one: 'a', few: '', many: '%{count}' }, few: { one: 'a' }, '@metadata': { x: 'B' }
    }
  })
  const problems = async () => (await list('pl')).phrases.map(({ problem }) => problem)
  const expected = ['<b> is not closed.', '"blank.few" is empty.', 'It has no form for: few, many.']
  t.strictSame(await problems(), [undefined, ...expected, undefined])
  const ignore = ['empty-key', { key: 'tag' }, { rule: 'too-few-forms', key: 'few' }]
  writeFiles(directory, { 'package.json': { polylingual: { ignore } } })
  t.strictSame(await problems(), Array(5).fill(undefined))
})

t.test('follows the files on disk without a reload, whatever it has kept of them', async t => {
  const tags = ['en', 'de', 'fr', 'it', 'es', 'pl', 'ru', 'ja', 'ko', 'sv']
  const files = Object.fromEntries(tags.map(tag => [`${tag}.json`, { a: 'A' }]))
  const { directory, rows, coverage } = await editorApp(t, files)
  const german = async () => [(await rows('de'))[0].text, (await coverage()).find(({ tag }) => tag === 'de').total]
  t.strictSame(await german(), ['A', 1])
  writeFiles(directory, { 'de.json': { a: 'B' } })
  t.strictSame(await german(), ['B', 1], 'a change of the same size')
  writeFiles(directory, { 'en.json': { a: 'A', b: 'B' } })
  t.strictSame(await german(), ['B', 2])
})

t.test('a preview reads no file once its phrase is open', async t => {
  const { directory, details, preview } = await editorApp(t, { 'en.json': { hi: 'Hi %{name}' }, 'de.json': {} })
  await details('de', 'hi')
  for (const name of ['en.json', 'de.json']) rmSync(join(directory, name))
  t.match(await preview('de', 'hi', 'Hallo'), { problems: [{ message: '"name" is left out' }] })
})

t.test("the list's page names the reader's locale", async t => {
  const { app } = await editorApp(t, { 'en.json': {}, 'it.json': {} })
  t.match((await get(app, '/i18n/editor', 'it-CH')).body, '<body data-locale="it" data-locales="en it">')
})

t.test('a blank form of the default locale is a problem there, as it is to check', async t => {
  const { list } = await editorApp(t, { 'en.json': { a: { one: '', other: '%{count} a' } } })
  t.match((await list('en')).phrases, [{ problem: '"a.one" is empty.' }])
})
