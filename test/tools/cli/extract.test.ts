/* eslint-disable no-template-curly-in-string -- the fixtures are source code */
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import t from 'tap'
import { folderOf, read } from '../../helpers.js'
import { polylingual } from './helpers.js'

const EXTRACT = 'extract src --directory i18n'
const json = (...path) => JSON.parse(read(...path))

t.test('finds literal keys in JS, TS and JSX', async t => {
  const cwd = folderOf(t, {
    'i18n/en.json': {
      used: 'Used $t(referred)',
      referred: 'R',
      old: 'Old',
      none: null,
      errors: { a: 'A' },
      kinds: { a: 'A' },
      file_one: 'F',
      file_other: 'Fs'
    },
    'src/a.cjs': [
      "t('used'); t('file', 2); t(); t(''); // t('comment')",
      "request.polyglot?.t(`template`, { ...rest, other: 1, '_': 'Given ' + 'text' })",
      "currentPolyglot().html(ok ? 'yes' : 'no'); client['parts']('Two words.'); t(404); \"t('string')\"",
      't(`errors.${code}`); t("kinds." + kind)',
      "t(ok ? key : 'partly'); reply.html('<p>'); request.parts({}); a[0][b].html('<p>'); t('curried')('again')"
    ].join('\n'),
    'src/deep/b.ts': '@Injectable() class A { a = <string>x; ' +
      "b () { throw new TranslatedError(<Key>'ts.cast' satisfies string, values!) } }",
    'src/c.tsx': "export const C = (p: P) => <p title={t('attribute' as const)}>{rich('rich')}</p>",
    'src/d.jsx': "export default <p>{t('template')}</p>",
    'src/e.d.ts': 'broken (',
    'src/node_modules/x.js': "t('dependency')",
    'src/notes.txt': ''
  })
  const { code, output } = await polylingual(cwd, `${EXTRACT} src/d.jsx src/notes.txt`)
  const catalog = json(cwd, 'i18n/en.json')
  const { used, referred, old, none, errors, kinds, file_one: one, file_other: other, ...added } = catalog
  t.strictSame(added, {
    template: 'Given text',
    yes: null,
    no: null,
    'Two words.': 'Two words.',
    404: null,
    curried: null,
    attribute: null,
    rich: null,
    ts: { cast: null }
  })
  t.equal(code, 0)
  t.match(output, 'Calls whose key cannot be read:\n  src/a.cjs:4\n  src/a.cjs:4\n  src/a.cjs:5\n')
  t.match(output, 'do not use:\n  i18n/en.json:4  old\n  i18n/en.json:5  none\n\n')
})

t.test('adds to every locale in its own shape, once', async t => {
  const files = {
    'i18n/en/app.json': { file: { one: 'File', other: 'Files' } },
    'i18n/en/views/live.json': { title: 'Live' },
    'i18n/en-GB.json': {},
    'i18n/en/app.mjs': 'export default {}',
    'i18n/de/app.json': {},
    'i18n/de/views.json': {},
    'i18n/de/mail.json': {},
    'i18n/pl/app.yaml': '\uFEFF# Polski\r\nown: Własny\r\n',
    'src/a.js': "t('app.file', 2); t('app.new', { _: 'New' }); " +
      "t('views.live.title'); t('mail.subject'); t('Hello there')"
  }
  const cwd = folderOf(t, files)
  const checked = await polylingual(cwd, `${EXTRACT} --check`)
  t.match(checked, { code: 1, output: /To be added:\n {2}i18n\/en\/app.json {2}app.new/ })
  t.equal(read(cwd, 'i18n/pl/app.yaml'), files['i18n/pl/app.yaml'])
  t.equal(existsSync(join(cwd, 'i18n/en.json')), false)

  await polylingual(cwd, EXTRACT)
  t.equal(
    read(cwd, 'i18n/pl/app.yaml'),
    '\uFEFF# Polski\r\nown: Własny\r\nfile:\r\n  one: null\r\n  few: null\r\n  many: null\r\nnew: null\r\n'
  )
  t.strictSame(
    [read(cwd, 'i18n/pl/views/live.yaml'), read(cwd, 'i18n/pl/mail.yaml'), read(cwd, 'i18n/pl.yaml')],
    ['title: null\n', 'subject: null\n', '"Hello there": null\n']
  )
  t.strictSame(
    [
      json(cwd, 'i18n/en/app.json').new,
      json(cwd, 'i18n/en/mail.json'),
      json(cwd, 'i18n/en.json'),
      json(cwd, 'i18n/en-GB.json')
    ],
    ['New', { subject: null }, { 'Hello there': 'Hello there' }, {}]
  )
  t.strictSame(
    [json(cwd, 'i18n/de/views.json'), json(cwd, 'i18n/de/views/live.json')],
    [{}, { title: null }],
    'files mirror those of the default'
  )
  t.strictSame(json(cwd, 'i18n/de/mail.json'), { subject: null })
  for (const flags of ['', '--check']) {
    t.match(await polylingual(cwd, `${EXTRACT} ${flags}`), { code: 0, output: /0 catalog files/ })
  }
})

t.test('says what it cannot add', async t => {
  const cwd = folderOf(t, {
    'i18n/en.json': { nav: { home: 'Home' } },
    'i18n/it.mjs': 'export default {}',
    'i18n/fr/a.mjs': 'export default {}',
    'src/a.js': "t('nav'); t('bad', { _: '{open' })"
  })
  const { code, output } = await polylingual(cwd, `${EXTRACT} --syntax icu`)
  t.equal(code, 1)
  for (const line of ['nav  It is a group', 'bad  Its text is not valid ICU', 'bad  i18n/it.mjs is a module']) {
    t.match(output, line)
  }
  t.strictSame([json(cwd, 'i18n/en.json'), json(cwd, 'i18n/fr.json')], [{ nav: { home: 'Home' } }, { bad: null }])
})

t.test('bad input changes nothing', async t => {
  const cwd = folderOf(t, { 'i18n/en.json': {}, 'src/a.js': "t('a')", 'src/b.js': '\n)', 'docs/a.md': '' })
  t.match(await polylingual(cwd, EXTRACT), { code: 1, output: /b.js:2: The file does not parse/ })
  for (const sources of ['', 'gone', 'docs']) {
    t.equal((await polylingual(cwd, `extract ${sources} --directory i18n`)).code, 2)
  }
  t.strictSame(json(cwd, 'i18n/en.json'), {})
})

t.test("a new or empty file takes the shape of the default locale's", async t => {
  const devise = { 'devise.en.yml': 'en:\n  devise:\n    a: A\n' }
  for (const [files, key, path, expected] of [
    [{ ...devise, 'de.yml': 'de:\n' }, 'devise.a', 'devise.de.yml', 'de:\n  devise:\n    a: null\n'],
    [{ ...devise, 'no.yml': '' }, 'devise.a', 'devise.no.yml', '"no":\n  devise:\n    a: null\n'],
    [{ ...devise, 'devise.de.yml': '# Soon' }, 'devise.a', 'devise.de.yml', '# Soon\nde:\n  devise:\n    a: null\n'],
    [{ ...devise, 'devise.de.yml': '---' }, 'devise.a', 'devise.de.yml', '---\nde:\n  devise:\n    a: null\n'],
    [devise, 'shop:Pay now', 'shop.en.yml', 'en:\n  "shop.Pay now": null\n'],
    [devise, 'shop.a', 'shop.en.yml', 'en:\n  shop:\n    a: null\n'],
    [{ 'en.yml': 'en:\n  a: A\n', 'devise.pt-BR.yml': 'pt:\n' }, 'a', 'pt-BR.yml', 'pt-BR:\n  a: null\n'],
    [{ 'en.yml': 'en:\n  a: A\n', 'sr@latin.yml': '' }, 'a', 'sr@latin.yml', 'sr-Latn:\n  a: null\n'],
    [{ 'en.yml': 'en:\n  a: A\n' }, 'shop.a', 'en.yml', 'en:\n  a: A\n  shop:\n    a: null\n'],
    [{ 'models.en.yml': 'en:\n  a: A\n', 'de.yml': '' }, 'a', 'de.yml', 'de:\n  a: null\n'],
    [{ 'shop.en.yml': 'a: A\n', 'de.yml': 'de:\n' }, 'shop.a', 'shop.de.yml', 'a: null\n'],
    [
      { 'shop.en.json': { en: { a: 'A' } }, 'de.json': {} },
      'shop.a', 'shop.de.json', '{\n  "de": {\n    "a": null\n  }\n}\n'
    ]
  ]) {
    const catalogs = Object.fromEntries(Object.entries(files).map(([name, content]) => [`i18n/${name}`, content]))
    const cwd = folderOf(t, { ...catalogs, 'src/a.js': `t('${key}')` })
    const line = `${EXTRACT} --layout {namespace}.{locale} --syntax i18next`
    await polylingual(cwd, line)
    t.equal(read(cwd, 'i18n', path), expected, path)
    t.match(await polylingual(cwd, `${line} --check`), { code: 0 }, 'and it reads back')
  }
})

t.test('a new phrase that also starts another key is added in one run', async t => {
  for (const syntax of ['polyglot', 'i18next']) {
    for (const source of ["t('x.y', 'XY'); t('x', 'X')", "t('x', 'X'); t('x.y')"]) {
      const cwd = folderOf(t, { 'i18n/en.json': {}, 'i18n/de.json': {}, 'src/a.js': source })
      t.match(await polylingual(cwd, `${EXTRACT} --syntax ${syntax}`), { code: 0 }, source)
      t.strictSame(json(cwd, 'i18n/de.json'), { x: null, 'x.y': null })
      t.match(await polylingual(cwd, `${EXTRACT} --syntax ${syntax} --check`), { code: 0 })
    }
  }
})

async function extractDefaultTexts (t, file, source) {
  const cwd = folderOf(t, { [`src/${file}`]: source, 'i18n/en.json': {} })
  await polylingual(cwd, `${EXTRACT} --syntax i18next --functions __,__n,__mf,__own,tr`)
  return json(cwd, 'i18n/en.json')
}

t.test('the argument after a key with %s is a value', async t => {
  t.strictSame(await extractDefaultTexts(t, 'a.js', "tr('Hello %s', 'Ada')"), { 'Hello %s': 'Hello %s' })
})

t.test("i18n-node's functions take no positional default text", async t => {
  for (const [file, source, expected] of [
    ['a.js', "__('mail.greeting', 'Bob'); __('Welcome', 'admin')", { mail: { greeting: null }, Welcome: null }],
    ['a.js', "__n('cats', 2, 'Bob'); __n('dog', 'dogs', 2); __mf('hi', 'Bob')", { cats: null, dog: null, hi: null }],
    ['a.js', "const { __: say } = request; say('hi', 'Bob'); i18n.__('bye', 'Bob')", { hi: null, bye: null }],
    ['a.js', "__('Good day', 'Bob')", { 'Good day': 'Good day' }],
    ['a.ejs', "<%= __('hi', 'Bob') %>", { hi: null }],
    ['a.njk', "{{ 'hi' | __('Bob') }}", { hi: null }]
  ]) {
    t.strictSame(await extractDefaultTexts(t, file, source), expected, source)
  }
})

t.test("an app's own wrapper named __ takes a positional default text", async t => {
  const cwd = folderOf(t, { 'src/a.js': "__('Bye', 'Goodbye')", 'i18n/en.json': {} })
  await polylingual(cwd, `${EXTRACT} --syntax i18next --functions __`)
  t.strictSame(json(cwd, 'i18n/en.json'), { Bye: 'Goodbye' })
})

t.test("i18n-node's functions take a named default text", async t => {
  const source = "__('a', { defaultValue: 'A' }); __('b', 'Bob', { _: 'B' })"
  t.strictSame(await extractDefaultTexts(t, 'a.js', source), { a: 'A', b: 'B' })
})

t.test('other --functions take a positional default text', async t => {
  t.strictSame(await extractDefaultTexts(t, 'a.js', "tr('a', 'A'); __own('b', 'B')"), { a: 'A', b: 'B' })
})
