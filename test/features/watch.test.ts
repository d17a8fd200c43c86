import { mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import t from 'tap'
import multilingual from '../../src/index.js'
import { buildApp, deferred, folderOf, get, swapLink, until, writeFiles } from '../helpers.js'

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

t.test('follows a link that is swapped above the directory, or that a file leads through', async t => {
  const release = name => ({ [`${name}/locales/en.json`]: { hi: name } })
  const root = folderOf(t, { ...release('one'), ...release('two'), 'linked/it.json': {} })
  swapLink(root, 'current', 'one')
  symlinkSync(join(root, 'current/locales/en.json'), join(root, 'linked/en.json'))
  const watching = path => buildApp(t, { directory: join(root, path), watch: true })
  const apps = await Promise.all(['current/locales', 'linked'].map(watching))
  swapLink(root, 'current', 'two')
  for (const app of apps) t.ok(await says(app, 'en', 'two'))
  writeFiles(root, { 'two/locales/en.json': { hi: 'edited' } })
  for (const app of apps) t.ok(await says(app, 'en', 'edited'))
})

t.test('survives a parent being deleted and rebuilt', async t => {
  const root = folderOf(t, { 'dist/locales/en.json': { hi: 'One' } })
  const app = await buildApp(t, { directory: join(root, 'dist/locales'), watch: true })
  for (const hi of ['Two', 'Three']) {
    app.logs.length = 0
    rmSync(join(root, 'dist'), { recursive: true })
    await until(() => app.logs.some(({ level }) => level === 50))
    writeFiles(root, { 'dist/locales/en.json': { hi } })
    t.ok(await says(app, 'en', hi))
  }
})

t.test('a file that never settles does not put the reload off, and one that is no catalog causes none', async t => {
  const directory = folderOf(t, { 'en.json': { hi: 'One' }, 'it.json': {}, 'notes.log': '' })
  let loads = 0
  const app = await buildApp(t, { directory, watch: true, phrases: { de: () => ({ load: ++loads }) } })
  writeFiles(directory, { 'notes.log': 'More' })
  await sleep(500)
  t.equal(loads, 1)

  const churn = setInterval(() => writeFiles(directory, { 'it.json': { at: Date.now() } }), 20)
  writeFiles(directory, { 'en.json': { hi: 'Two' } })
  t.ok(await says(app, 'en', 'Two').finally(() => clearInterval(churn)))
})

t.test('changes during a slow reload cause one more, not one each', async t => {
  const directory = folderOf(t, { 'en.json': { hi: 'One' } })
  const gate = deferred()
  let loads = 0
  const heldOnReload = async () => ++loads === 2 ? gate.promise : {}
  const app = await buildApp(t, { directory, watch: true, phrases: { de: heldOnReload } })
  for (const hi of ['Two', 'Three', 'Four', 'Five']) {
    writeFiles(directory, { 'en.json': { hi } })
    await sleep(250)
  }
  gate.resolve({})
  await until(() => loads === 3)
  await app.close()
  t.strictSame([app.multilingual.polyglot('en').t('hi'), loads], ['Five', 3])
})

t.test('a later registration does not watch the same directory again', async t => {
  const directory = folderOf(t, { 'en.json': { hi: 'One' } })
  let loads = 0
  const app = await buildApp(t, { directory, watch: true, phrases: { de: () => ({ load: ++loads }) } })
  await app.register(multilingual, {})
  writeFiles(directory, { 'en.json': { hi: 'Two' } })
  await says(app, 'en', 'Two')
  await app.close()
  t.equal(loads, 2)
})

t.test('a file that becomes empty keeps its last good phrases', async t => {
  const directory = folderOf(t, { 'en.json': { hi: 'Hello' }, 'it.json': { hi: 'Ciao' } })
  const app = await buildApp(t, { directory, watch: true })
  writeFiles(directory, { 'en.json': '', 'it.json': { hi: 'Salve' } })
  await says(app, 'it', 'Salve')
  t.equal((await get(app, '/', 'en')).body, 'Hello')
  t.match(app.logs[0].msg, /en.json is empty, so its last good phrases stay/)
  writeFiles(directory, { 'en.json': { hi: 'Hi' } })
  t.ok(await says(app, 'en', 'Hi'))
})
