import { mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import t from 'tap'
import { buildApp, folderOf, get, until, writeFiles } from '../../helpers.js'

const says = (app, language, text) => until(async () => (await get(app, '/', language)).body === text)

t.test('follows saves, renames, new namespaces and new locales', async t => {
  const directory = folderOf(t, { 'en.json': { hi: 'Hello' } })
  const app = await buildApp(t, { directory, watch: true })
  for (const hi of ['One', 'Two']) {
    writeFiles(directory, { '.en.json.tmp': { hi } })
    renameSync(join(directory, '.en.json.tmp'), join(directory, 'en.json'))
    t.ok(await says(app, 'en', hi))
  }
  writeFiles(directory, { 'it.yaml': 'hi: Ciao' })
  t.ok(await says(app, 'it', 'Ciao'))
  for (const title of ['Live', 'Now']) {
    writeFiles(directory, { 'en/views/live.json': { title } })
    t.ok(await until(() => app.multilingual.polyglot('en').phrases['views.live.title'] === title))
  }

  writeFiles(directory, { 'it.yaml': 'hi: Salve\nb: "open' })
  await until(() => app.logs.length > 0)
  t.match(app.logs[0].msg, /last good catalogs stay.*it.yaml:2/)
  t.equal((await get(app, '/', 'it')).body, 'Ciao')

  await app.close()
  writeFiles(directory, { 'it.yaml': 'hi: Salve' })
  await sleep(300)
  t.equal(app.multilingual.polyglot('it').t('hi'), 'Ciao', 'it ends with the app')
})

t.test('follows a Kubernetes mount', async t => {
  const directory = folderOf(t, { '..1/en.json': { hi: 'One' } })
  symlinkSync('..1', join(directory, '..data'))
  symlinkSync('..data/en.json', join(directory, 'en.json'))
  const app = await buildApp(t, { directory, watch: true })
  writeFiles(directory, { '..2/en.json': { hi: 'Two' } })
  symlinkSync('..2', join(directory, '..next'))
  renameSync(join(directory, '..next'), join(directory, '..data'))
  t.ok(await says(app, 'en', 'Two'))
})

t.test('survives the directory being replaced', async t => {
  const parent = folderOf(t, { 'locales/en.json': { hi: 'One' } })
  const directory = join(parent, 'locales')
  const app = await buildApp(t, { directory, watch: true })
  rmSync(directory, { recursive: true })
  await until(() => app.logs.some(({ level }) => level === 50))
  mkdirSync(join(parent, 'unrelated'))
  writeFiles(directory, { 'en.json': { hi: 'Two' } })
  t.ok(await says(app, 'en', 'Two'))
})
