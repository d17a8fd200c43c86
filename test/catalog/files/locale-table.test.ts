import { rmSync, statSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import t from 'tap'
import { buildApp, folderOf, get, until, writeFiles } from '../../helpers.js'

t.test('a reload keeps the phrases of an empty file, until it holds {} or is gone', async t => {
  const directory = folderOf(t, {
    'en.json': '',
    'en/a.yaml': 'x: A',
    'en/b.cjs': 'module.exports = { x: "B" }',
    'en/c.json': { x: 'C', y: 'Y' }
  })
  const { multilingual } = await buildApp(t, { directory })
  const phrasesAfter = async files => {
    writeFiles(directory, files)
    await multilingual.reload()
    return multilingual.polyglot('en').phrases
  }
  const emptied = { 'en/a.yaml': '# Soon\n', 'en/b.cjs': '', 'en/c.json': { x: 'New' } }
  t.strictSame(await phrasesAfter(emptied), { 'a.x': 'A', 'b.x': 'B', 'c.x': 'New' })
  t.strictSame(await phrasesAfter({}), { 'a.x': 'A', 'b.x': 'B', 'c.x': 'New' })
  t.strictSame(await phrasesAfter({ 'en/b.cjs': 'module.exports = {}', 'en/c.json': {} }), { 'a.x': 'A' })
  rmSync(join(directory, 'en/a.yaml'))
  t.strictSame(await phrasesAfter({}), {})
})

t.test('watch reads only the locales whose files have changed, and reload() reads all', async t => {
  // A phrase that is skipped is logged at each reading.
  const directory = folderOf(t, { 'en.json': { hi: 'One' }, 'it.json': { hi: 'Ciao', bad: '{' } })
  await sleep(statSync(directory).ctimeMs % 1000 === 0 ? 2100 : 50)
  const app = await buildApp(t, { directory, watch: true, syntax: 'icu', invalidPhrases: 'skip' })
  const { atime, mtime } = statSync(join(directory, 'en.json'))
  writeFiles(directory, { 'en.json': { hi: 'Two' } })
  utimesSync(join(directory, 'en.json'), atime, mtime)
  await until(async () => (await get(app, '/')).body === 'Two')
  t.strictSame([(await get(app, '/', 'it')).body, app.logs.length], ['Ciao', 1])
  await app.multilingual.reload()
  t.equal(app.logs.length, 2)
})

t.test("a lazy locale's file that has gone is named", async t => {
  const directory = folderOf(t, { 'en.json': {}, 'it.json': {} })
  const { multilingual } = await buildApp(t, { directory, lazy: true })
  rmSync(join(directory, 'it.json'))
  await t.rejects(multilingual.load('it'), { code: 'FST_ML_INVALID_FILE', message: /it.json: The file cannot be read/ })
})
