import { readdirSync, rmSync } from 'node:fs'
import { join, parse } from 'node:path'
import fc from 'fast-check'
import i18next from 'i18next'
import t from 'tap'
import { parse as parseYaml, stringify as toYaml } from 'yaml'
import { createMultilingual } from '../../../src/index.js'
import { editorApp } from '../editor/editor-app.js'
import { folderOf, read, seeded, writeFiles } from '../../helpers.js'
import { polylingual } from './helpers.js'

const EXTRACT = 'extract src --directory i18n'
const I18NEXT = `${EXTRACT} --syntax i18next`
const json = (...path) => JSON.parse(read(...path))

// Few names, so that keys often meet as plural forms, contexts, groups and dotted neighbours of each other.
const TAGS = ['en', 'de', 'de-AT', 'ru', 'ja']
const NAMES = ['a', 'a', 'a', 'b', 'b', 'a.b', 'a.b c', 'a_male', 'one', 'other', '0', 'Go on', 'a...']
const PLURAL_SPELLINGS = [['a_one', 'a_other', 'a_ordinal_one'], ['a_plural', 'a_0', 'a_1', 'a_2']]
const SENTENCES = [
  'Hi %{name}', 'Hi {name}', 'Hi {{name}}', 'A cat |||| Cats', "It''s '{'ok'}'", "It's <b>ok</b>", 'Tom & Jerry',
  'Saved. Thank you.', ' Padded ', 'See $t(b) now', 'shop:Saved.', 'Note: go on', 'Open {', 'Go on'
]
const OPTIONS = [
  {}, {}, { name: 'Ada' }, { count: 1 }, { count: 5 }, { smart_count: 2 }, { context: 'male' },
  { count: 1, ordinal: true }, { returnObjects: true }, { joinArrays: '+' }, { ns: 'shop' }
]

function projectWith (forms) {
  const name = fc.constantFrom(...NAMES, ...forms)
  const leaf = fc.constantFrom('text', 'text', 'text', 'text', '', null, ['text', 'text'])
  const groupOf = member => fc.dictionary(name, member, { minKeys: 1, maxKeys: 4, noNullPrototype: true })
  const catalog = fc.oneof(fc.constant({}), groupOf(fc.oneof(leaf, groupOf(leaf))), groupOf(leaf))
  const path = fc.array(name, { minLength: 1, maxLength: 2 }).map(names => names.join('.'))
  const key = fc.oneof(name, path, path, fc.constantFrom(...SENTENCES), path.map(key => `shop:${key}`))
  const call = fc.oneof(
    { weight: 8, arbitrary: fc.tuple(fc.constantFrom('t', 't', 'html'), key, fc.constantFrom(...OPTIONS)) },
    fc.tuple(fc.constant('t'), fc.tuple(key, key), fc.constant({})),
    fc.constantFrom('One', 'Two', '').map(text => ['t', 'given', { _: text, defaultValue: text }])
  )
  return fc.record({
    syntax: fc.constantFrom('i18next', 'i18next', 'polyglot', 'icu'),
    format: fc.constantFrom('json', 'yaml'),
    settings: fc.record({ allowMissing: fc.boolean(), emptyIsMissing: fc.boolean() }),
    catalogs: fc.array(fc.tuple(catalog, fc.option(catalog, { freq: 2 })), { minLength: 5, maxLength: 5 }),
    calls: fc.array(call, { minLength: 4, maxLength: 14 })
  })
}
const project = fc.oneof(...PLURAL_SPELLINGS.map(projectWith))

/** Each text names its locale and key, so that any other answer shows. */
function withTexts (value, key) {
  if (value === 'text') return key
  if (Array.isArray(value)) return value.map((member, position) => withTexts(member, `${key}.${position}`))
  if (!value) return value
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, withTexts(member, `${key}.${name}`)]))
}

function filesOf ({ format, catalogs, calls }) {
  const source = calls.map(([method, ...args]) => `${method}(${JSON.stringify(args).slice(1, -1)})`).join('\n')
  const files = { 'src/a.js': source }
  for (const [position, [translation, shop]] of catalogs.entries()) {
    for (const [namespace, phrases] of Object.entries({ translation, ...shop && { shop } })) {
      const content = withTexts(phrases, `${TAGS[position]}/${namespace}`)
      files[`i18n/${TAGS[position]}/${namespace}.${format}`] = format === 'yaml' ? toYaml(content) : content
    }
  }
  return files
}

async function shownHere (directory, { syntax, settings, calls }) {
  const options = { directory, syntax, defaultTranslation: 'en', defaultNamespace: 'translation', ...settings }
  const { polyglot } = await createMultilingual(options)
  const possible = calls.filter(([, key]) => syntax === 'i18next' || !Array.isArray(key))
  return Object.fromEntries(TAGS.flatMap(tag => possible.map(([method, key, values]) =>
    [JSON.stringify([tag, method, key, values]), polyglot(tag)[method](key, values)])))
}

async function shownByI18next (directory, { calls }) {
  const namespacesOf = tag => Object.fromEntries(readdirSync(join(directory, tag))
    .map(file => [parse(file).name, parseYaml(read(directory, tag, file))]))
  const resources = Object.fromEntries(TAGS.map(tag => [tag, namespacesOf(tag)]))
  const instance = i18next.createInstance()
  await instance.init({ resources, fallbackLng: 'en', showSupportNotice: false })
  return Object.fromEntries(TAGS.flatMap(lng =>
    calls.map(([, key, values]) => [JSON.stringify([lng, key, values]), instance.t(key, { ...values, lng })])))
}

t.test('every call shows what it showed before, here and in i18next', async t => {
  // Each missing key is warned of.
  t.capture(console, 'warn')
  const cwd = join(folderOf(t), 'app')
  const directory = join(cwd, 'i18n')
  let changedProjects = 0
  await fc.assert(fc.asyncProperty(project, async drawn => {
    rmSync(cwd, { recursive: true, force: true })
    writeFiles(cwd, filesOf(drawn))
    const line = `${EXTRACT} --syntax ${drawn.syntax} --default-namespace translation`
    const shown = async () => ({
      ...await shownHere(directory, drawn),
      ...drawn.syntax === 'i18next' && await shownByI18next(directory, drawn)
    })
    const before = await shown()
    const first = await polylingual(cwd, line)
    const after = await shown()
    for (const [what, text] of Object.entries(before)) {
      const [old, now] = [text, after[what]].map(one => JSON.stringify(one))
      if (old !== now) throw new Error(`${what} showed ${old}, and now ${now}\n${first.output}`)
    }
    const second = await polylingual(cwd, `${line} --check`)
    if (!second.output.endsWith(' 0 catalog files to change.') || second.code > first.code) {
      throw new Error(`${first.output}\nThen:\n${second.output}`)
    }
    if (first.output.startsWith('Added')) changedProjects++
  }), seeded(150))
  t.ok(changedProjects > 0.8 * seeded(150).numRuns, 'keys were added')
})

t.test('one run gives the final result, also where calls have default texts', async t => {
  const cwd = join(folderOf(t), 'app')
  await fc.assert(fc.asyncProperty(project, async drawn => {
    const calls = drawn.calls.map(([method, key, values], position) =>
      [method, key, position % 3 === 0 ? values : { ...values, _: 'Text' }])
    rmSync(cwd, { recursive: true, force: true })
    writeFiles(cwd, filesOf({ ...drawn, calls }))
    const line = `${EXTRACT} --syntax ${drawn.syntax} --default-namespace translation`
    const first = await polylingual(cwd, line)
    const second = await polylingual(cwd, line)
    if (!second.output.endsWith(' 0 catalog files changed.') || second.code !== first.code) {
      throw new Error(`${first.output}\nThen:\n${second.output}`)
    }
  }), seeded(100))
})

t.test('a sentence is its own text only where that shows the same', async t => {
  for (const [source, expected, flags = '', de = {}] of [
    ["t('Tom & Jerry'); html('Go on')", { 'Tom & Jerry': 'Tom & Jerry', 'Go on': 'Go on' }],
    ["t('See example.com. Thanks.')", { 'See example.com. Thanks.': 'See example.com. Thanks.' }],
    ["t('Loading'); t('Loading...')", { Loading: null, 'Loading...': 'Loading...' }],
    ["t('Go on')", { 'Go on': 'Go on' }, '', { 'Go on': 'Weiter' }],
    ["t('Go on')", { 'Go on': null }, '', { 'Go on': '' }],
    ["t('Go on')", { 'Go on': null }, '', { 'Go on_one': 'Weiter' }],
    ["t('Hi %{name}'); t('A cat |||| Cats')", { 'Hi %{name}': null, 'A cat |||| Cats': null }],
    [
      "t(`It's ok`); t(`It''s`+' ok'); t('Open {')",
      { "It's ok": "It's ok", "It''s ok": null, 'Open {': null }, '--syntax icu'
    ],
    ["html('Tom & Jerry')", { 'Tom & Jerry': null }],
    ["t('Go on'); t(['Go on', 'next'])", { 'Go on': null, next: null }, '--syntax i18next'],
    ["t('Go on', { _: text })", { 'Go on': null }],
    ["p.with({ keyPrefix: 'a' }).t('Go on')", { 'a.Go on': null }]
  ]) {
    const cwd = folderOf(t, { 'i18n/en.json': {}, 'i18n/de.json': de, 'src/a.js': source })
    await polylingual(cwd, `${EXTRACT} ${flags}`)
    t.strictSame(json(cwd, 'i18n/en.json'), expected, source)
  }
})

t.test('a default text is written only if all calls agree on it', async t => {
  const cwd = folderOf(t, {
    'i18n/en.json': { old: 'Old' },
    'src/a.js': `t('same', 'S'); t('same', { defaultValue: 'S' }); t('same', { defaultValue: undefined })
      t('two', 'A'); t('old', 'A'); t('blank', ''); t('choice', ok ? 'A' : 'B'); t('list', { defaultValue: ['A'] })
      t('two', 'B'); t('old', 'B')`
  })
  const { code, output } = await polylingual(cwd, I18NEXT)
  t.strictSame(json(cwd, 'i18n/en.json'), { old: 'Old', same: 'S', two: null, blank: null, choice: null, list: null })
  t.match([code, output], [0, 'default texts differ:\n  two  src/a.js:2, src/a.js:3\n\n'])
})

t.test('leaves out a key that would hide something', async t => {
  const plural = { cat: 'cat', cat_plural: 'cats' }
  for (const [en, de, source, key] of [
    [{ days: ['Mo', 'Tu'] }, {}, "t('days', { returnObjects: true })", 'days'],
    [{ days: [{ name: 'Mo' }] }, {}, "t('days.0.name')", 'days.0.name'],
    [{ nav: { a: 'A' } }, {}, "t('nav', { returnObjects: true }); t('nav.b')", 'nav.b'],
    [{ days_one: { a: 'A' } }, {}, "t('days', { returnObjects: true, count })", 'days'],
    [plural, plural, "t('cat', { count }); t('cat_other')", 'cat_other'],
    [{ cat: 'cat', cat_one: 'cat' }, plural, "t('cat_one')", 'cat_one'],
    [plural, plural, "t('cat', { count }); t('cat_0')", 'cat_0'],
    [{ n: { other: 'N' } }, { n: { other: 'N' } }, "t('n', { count }); t('n.title')", 'n.title'],
    [{ x: { a: 'A' } }, { x: { 'a.b': 'B' } }, "t('x.a')", 'x.a'],
    [{ a: 'A' }, { a: { b: 'B' } }, "t('a')", 'a']
  ]) {
    const cwd = folderOf(t, { 'i18n/en.json': en, 'i18n/de.json': de, 'src/a.js': source })
    const { code, output } = await polylingual(cwd, `${I18NEXT} --check`)
    t.match([code, output], [0, new RegExp(`^Left out.*:\\n(.+\\n)? {2}${key}\\n`)], source)
  }
  const catalogs = { 'i18n/en.json': { shop: 'Shop' }, 'i18n/de/shop.json': { a: 'A' } }
  const cwd = folderOf(t, { ...catalogs, 'src/a.js': "t('shop')" })
  t.match(await polylingual(cwd, `${I18NEXT} --check`), { code: 0, output: /^Left out/ }, 'the name of a file')
})

t.test('a key that makes a plural of another gives the other locales their forms at once', async t => {
  const catalogs = { 'i18n/en.json': { cat: 'cat' }, 'i18n/ru.json': {} }
  const cwd = folderOf(t, { ...catalogs, 'src/a.js': "t('cat'); t('cat_plural')" })
  await polylingual(cwd, I18NEXT)
  t.hasStrict(json(cwd, 'i18n/ru.json'), { cat_0: null, cat_1: null, cat_2: null })
})

t.test('a locale that has all the forms that it needs is no change', async t => {
  const cwd = folderOf(t, {
    'i18n/en.json': { cat_male: 'tom', cat_male_plural: 'toms' },
    'i18n/ja.json': { cat_male_0: 'neko' },
    'src/a.js': "t('cat', { context, count })"
  })
  t.match(await polylingual(cwd, `${I18NEXT} --check`), { code: 0, output: ' 0 catalog files' })
})

t.test("writes no object where i18next would take it for a fallback's phrase", async t => {
  const en = { x: { cat_one: 'cat', cat_other: 'cats', cat: { name: 'Name' } }, friend: 'Friend' }
  const source = "t('x.cat.name'); t('friend', { context, count }); t('friend_male.name')"
  const cwd = folderOf(t, { 'i18n/en.json': en, 'i18n/de.json': {}, 'src/a.js': source })
  await polylingual(cwd, I18NEXT)
  t.strictSame(json(cwd, 'i18n/de.json'), { x: { 'cat.name': null }, friend: null, 'friend_male.name': null })
})

t.test('what is written waits for its text, as the "" of older versions does', async t => {
  const cwd = folderOf(t, {
    'i18n/en.json': { old: '', cat_one: '{{count}} cat', cat_other: '{{count}} cats' },
    'i18n/de.yaml': 'old: ""\n',
    'src/a.js': "t('old'); t('cat', { count }); t('nav.home', 'Home'); t('later')"
  })
  await polylingual(cwd, I18NEXT)
  t.equal(read(cwd, 'i18n/de.yaml'), 'old: ""\ncat_one: null\ncat_other: null\nnav:\n  home: null\nlater: null\n')
  const { findings } = JSON.parse((await polylingual(cwd, 'check i18n --syntax i18next --json')).output)
  t.strictSame(
    findings.map(({ rule, locale, key }) => `${rule} ${locale} ${key}`).sort(),
    ['de cat_one', 'de cat_other', 'de nav.home', 'en later', 'en old'].map(place => `empty-key ${place}`)
  )

  const files = { 'en.json': read(cwd, 'i18n/en.json'), 'de.yaml': read(cwd, 'i18n/de.yaml') }
  const { app, rows, save } = await editorApp(t, files, { syntax: 'i18next' })
  t.notOk((await rows('de')).some(({ status }) => status === 'translated'))
  await save('en', { later: 'Later' })
  await save('de', { cat_one: '{{count}} Katze', cat_other: '{{count}} Katzen', 'nav.home': 'Start' })
  const german = app.multilingual.polyglot('de')
  t.strictSame([german.t('cat', { count: 2 }), german.t('nav.home'), german.t('later')], ['2 Katzen', 'Start', 'Later'])
})
