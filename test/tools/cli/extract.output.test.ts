/* eslint-disable no-template-curly-in-string -- the fixtures are source code */
import { join } from 'node:path'
import t from 'tap'
import { run } from '../../../src/tools/cli/run.js'
import { createMultilingual } from '../../../src/index.js'
import { folderOf } from '../../helpers.js'
import { linesUnder, polylingual } from './helpers.js'

const EXTRACT = 'extract src --directory i18n'
const I18NEXT = '--syntax i18next --default-namespace main'
const UNUSED = 'Keys that these'
const ERASE_LINE = '\r\u001B[K'
const listUnused = output => linesUnder(UNUSED, output).map(line => line.split('  ')[1])

t.test('a key that stands as a string literal is not unused', async t => {
  const phrases = { name: { required: 'R' }, file_one: 'F', file_other: 'Fs', pal_male: 'He', "It's on": 'On' }
  const names = ['name.required', 'file_one', 'file_other', 'pal_male', "It's on"]
  const all = ['main', 'shop'].flatMap(namespace => names.map(name => `${namespace}.${name}`))
  for (const [file, source, used] of [
    ['a.ts', "const rule = { message: 'name.required' }", /^main.name/],
    ['a.ts', "type Key = 'shop:name.required' | 'shop.file'", /^shop.(name|file)/],
    ['a.jsx', '<Field label="file" />', /^main.file/],
    ['a.js', "const P = 'name'; rule(`${P}.required`)", /^main.name/],
    ['a.js', "useTranslation('shop').t('x'); rule('file')", /file/],
    ['a.js', "p.with({ keyPrefix: 'shop.name' }).t('x'); rule('required')", /^shop.name/],
    ['a.js', "t(key, { context }); rule('pal')", /^main.pal/],
    ['a.js', "t(key, { returnObjects: true }); rule('name')", /^main.name/],
    ['a.js', "rule('required', 'name', 'pal', `${x}`) // 'file'", /^$/],
    ['a.njk', 'Don\'t <a title="{{ field("file") }}">{{ field(\'name.required\') }} {# "shop:file" #}', /^main.(f|n)/],
    ['a.ejs', "<%- include('field', { label: 'It\\'s on' }) %>", /^main.It/]
  ]) {
    const cwd = folderOf(t, { 'i18n/en/main.json': phrases, 'i18n/en/shop.json': phrases, [`src/${file}`]: source })
    const { output } = await polylingual(cwd, `${EXTRACT} ${I18NEXT} --check`)
    t.strictSame(listUnused(output), all.filter(key => !used.test(key)), source)
  }
})

t.test("the plugin's keys in the default namespace are not unused", async t => {
  const main = { validation: { fields: { qty: 'Quantity' } }, fastify: { 404: 'Gone' }, old: 'Old' }
  const cwd = folderOf(t, { 'i18n/en/main.json': main, 'src/a.js': '' })
  const { polyglot } = await createMultilingual({ directory: join(cwd, 'i18n'), defaultNamespace: 'main' })
  t.equal(polyglot('en').errorMessage(Object.assign(new Error('Not Found'), { statusCode: 404 })), 'Gone')
  t.strictSame(listUnused((await polylingual(cwd, `${EXTRACT} ${I18NEXT}`)).output), ['main.old'])
})

t.test('warns that unused keys may be in use only if a call could not be read', async t => {
  for (const [source, warns] of [['t(key)', true], ['', false], ["t(key); t('old')", false]]) {
    const { output } = await polylingual(folderOf(t, { 'i18n/en.json': { old: 'Old' }, 'src/a.js': source }), EXTRACT)
    t.equal(output.includes('may be in use, because 1 call could not be read'), warns, source)
  }
})

const COMPONENTS = { 'src/A.vue': "{{ t('old') }}", 'src/deep/B.svelte': "{t('old')}", 'src/node_modules/C.vue': '' }

t.test('the summary counts each Vue and Svelte file that was not read', async t => {
  const cwd = folderOf(t, { ...COMPONENTS, 'i18n/en.json': { a: 'A' }, 'src/a.js': "t('a')" })
  t.strictSame(await polylingual(cwd, `${EXTRACT} src/A.vue --check`), {
    code: 0,
    output: '1 key in 1 source file. 0 catalog files to change. 2 Vue or Svelte files not read.'
  })
})

t.test('warns that unused keys may be in use in Vue and Svelte files', async t => {
  for (const [source, unread] of [['', '2 Vue or Svelte files'], ['t(key)', '1 call and 2 Vue or Svelte files']]) {
    const cwd = folderOf(t, { ...COMPONENTS, 'i18n/en.json': { old: 'Old' }, 'src/a.js': source })
    const { code, output } = await polylingual(cwd, EXTRACT)
    t.equal(code, 0)
    t.match(output, `Some of these keys may be in use, because ${unread} could not be read.`)
  }
})

t.test('a folder with only Vue and Svelte files is a usage error', async t => {
  const { code } = await polylingual(folderOf(t, { ...COMPONENTS, 'i18n/en.json': {} }), EXTRACT)
  t.equal(code, 2)
})

t.test('long lists are cut, unless --all is given', async t => {
  const series = start => Array.from({ length: 100 }, (_, number) => start + number)
  const old = ['x'.repeat(5000), ...series('old')]
  const cwd = folderOf(t, {
    'i18n/en.json': Object.fromEntries(old.map(key => [key, 'Text'])),
    'src/a.js': series('new').map(key => `t('${key}')`).join('\n')
  })
  const short = await polylingual(cwd, `${EXTRACT} --check`)
  t.equal(short.code, 1)
  const firstKeys = series('new').slice(0, 11).join(', ')
  t.strictSame(linesUnder('To be added', short.output), [`i18n/en.json  ${firstKeys} … and 89 more`])
  t.strictSame(linesUnder(UNUSED, short.output).slice(20), ['… and 81 more (--all lists them)'])
  t.strictSame(short.output.split('\n').filter(line => line.length > 202), [])

  const { output } = await polylingual(cwd, `${EXTRACT} --check --all`)
  t.strictSame(linesUnder('To be added', output), [`i18n/en.json  ${series('new').join(', ')}`])
  t.strictSame(listUnused(output), old)
})

t.test('check cuts a long line, unless --all is given', async t => {
  const key = 'x'.repeat(5000)
  const cwd = folderOf(t, { 'i18n/en.json': { [key]: 'Text' }, 'i18n/de.json': {} })
  t.match((await polylingual(cwd, 'check i18n')).output, /x{200,249}…x{249}\n/)
  t.match((await polylingual(cwd, 'check i18n --all')).output, key)
})

/** Runs a command under a clock that moves on by `tick` each time it is read. */
async function runOnScreen (t, line, { tick, term = 'xterm', source = "t('a')", ...screen }) {
  const cwd = folderOf(t, { 'i18n/en.json': { a: 'A' }, 'src/a.js': source })
  t.intercept(process, 'env', { value: { ...process.env, TERM: term } })
  let now = Date.now()
  t.capture(Date, 'now', () => (now += tick))
  const events = []
  const print = () => events.push('print')
  await run(line.split(' '), { cwd, print, printError: print, screen: { ...screen, write: text => events.push(text) } })
  return events
}

for (const [line, step] of [[EXTRACT, 'Finding keys in source files 1/1'], ['check i18n', 'Checking locales 1/1']]) {
  t.test(`a long "${line}" shows progress on a terminal, and erases it before the result`, async t => {
    const events = await runOnScreen(t, line, { isTTY: true, tick: 1000 })
    t.ok(events.some(text => text.startsWith(ERASE_LINE + step)))
    t.strictSame(events.slice(-2), [ERASE_LINE, 'print'])
  })
}

t.test('progress is erased before an error', async t => {
  const events = await runOnScreen(t, EXTRACT, { isTTY: true, tick: 1000, source: ')' })
  t.strictSame(events.slice(-2), [ERASE_LINE, 'print'])
})

t.test('progress fits a narrow terminal', async t => {
  const [first] = await runOnScreen(t, EXTRACT, { isTTY: true, tick: 1000, columns: 8 })
  t.equal(first, `${ERASE_LINE}Listing`)
})

t.test('a short run shows no progress', async t => {
  t.strictSame(await runOnScreen(t, EXTRACT, { isTTY: true, tick: 0 }), ['print'])
})

t.test('a dumb terminal gets no progress', async t => {
  t.strictSame(await runOnScreen(t, EXTRACT, { isTTY: true, tick: 1000, term: 'dumb' }), ['print'])
})

t.test('a pipe gets no progress', async t => {
  t.strictSame(await runOnScreen(t, EXTRACT, { tick: 1000 }), ['print'])
})
