import { join } from 'node:path'
import { setImmediate as tick } from 'node:timers/promises'
import t from 'tap'
import multilingual from '../../src/index.js'
import { isSameLocale, parseLocaleName } from '../../src/locale/spelling.js'
import { polylingual } from '../tools/cli/helpers.js'
import { buildApp, folderOf, get, read, until, writeFiles } from '../helpers.js'

const tagsOf = app => app.multilingual.locales.map(({ tag }) => tag)
const open = (t, files, options = {}) => buildApp(t, { directory: folderOf(t, files), ...options })

async function warningsOf (t, files, options = {}) {
  const warnings = []
  const collect = ({ code, message }) => warnings.push(`${code} ${message}`)
  await tick()
  process.on('warning', collect)
  await open(t, files, options)
  await tick()
  process.off('warning', collect)
  return warnings.join('\n')
}

async function findingsOf (t, files, flags = '') {
  const { output } = await polylingual(folderOf(t, files), `check . --json ${flags}`)
  return JSON.parse(output).findings
}

t.test("gettext's and Android's spellings of a locale become BCP 47 tags", async t => {
  for (const [name, tag] of Object.entries({
    'sr@latin': 'sr-Latn',
    'sr_RS.UTF-8@latin': 'sr-Latn-RS',
    'ca@valencia': 'ca-valencia',
    'de_DE@euro': 'de-DE',
    'en_US.UTF-8': 'en-US',
    'pt-rBR': 'pt-BR',
    'values-de': 'de',
    'b+sr+Latn': 'sr-Latn',
    'de.min': undefined,
    'C.UTF-8': undefined
  })) { t.equal(parseLocaleName(name), tag, name) }
})

t.test("files and options may use gettext's and Android's spellings", async t => {
  const files = { 'en_US.UTF-8/app.json': { hi: 'Hi' }, 'sr.json': {}, 'sr@latin.json': { hi: 'Zdravo' } }
  const app = await open(t, files, { defaultTranslation: 'en_US.UTF-8', phrases: { 'pt-rBR': {} } })
  t.strictSame(tagsOf(app), ['pt-BR', 'en-US', 'sr', 'sr-Latn'])
  t.equal((await get(app, '/', 'sr-Latn-RS')).body, 'Zdravo')
})

t.test('a file without an encoding in its name wins, unless the option locales names the other', async t => {
  const twice = {
    'en.json': { hi: 'Plain' },
    'en.UTF-8.json': { hi: 'Other' },
    'de@euro.json': {},
    'de.utf8.json': {}
  }
  t.ok(isSameLocale('Common', 'common'))
  t.equal((await get(await open(t, twice), '/')).body, 'Plain')
  t.equal((await get(await open(t, twice, { locales: ['en.UTF-8'] }), '/')).body, 'Other')
})

const TWO_SPELLINGS = {
  'en.json': {},
  'pt-BR.json': { hi: 'Hyphen' },
  'pt_BR.json': { hi: 'Underscore' },
  'qqq.json': '{',
  'old/a.json': '{'
}

t.test('two spellings of one locale fail the start, and the error suggests the option locales', async t => {
  await t.rejects(open(t, TWO_SPELLINGS), { code: 'FST_ML_DUPLICATE_LOCALE', message: /"locales"/ })
})

t.test('the option locales chooses the files that are read', async t => {
  for (const [spelling, text] of [
    ['pt-BR', 'Hyphen'],
    ['pt_BR', 'Underscore']
  ]) {
    const app = await open(t, TWO_SPELLINGS, { locales: [spelling, 'it', 'EN'], phrases: { it: {}, de: {} } })
    t.strictSame(
      { tags: tagsOf(app), text: (await get(app, '/', 'pt')).body, logs: app.logs },
      { tags: ['pt-BR', 'it', 'en'], text, logs: [] }
    )
  }
})

t.test('the option locales cannot name a locale that has no catalog', async t => {
  const expected = { code: 'FST_ML_UNKNOWN_LOCALE', message: /"locales"/ }
  await t.rejects(open(t, TWO_SPELLINGS, { locales: ['en', 'fr'] }), expected)
})

t.test('the option locales cannot be empty', async t => {
  await t.rejects(open(t, TWO_SPELLINGS, { locales: [] }), { code: 'FST_ML_INVALID_OPTION' })
})

t.test('check --locales follows the same rules as the option', async t => {
  t.notMatch(await findingsOf(t, TWO_SPELLINGS, '--locales en,pt_BR').then(JSON.stringify), /invalid-file/)
  t.match(await polylingual(folderOf(t, TWO_SPELLINGS), 'check . --locales en,fr'), { code: 2, output: /names "fr"/ })
})

t.test('a watched reload keeps to the option locales', async t => {
  const directory = folderOf(t, TWO_SPELLINGS)
  const watching = await buildApp(t, { directory, locales: ['en'], watch: true })
  writeFiles(directory, { 'en.json': { hi: 'New' } })
  t.ok(await until(async () => (await get(watching, '/')).body === 'New'))
})

const BROKEN_FILES = {
  'en.json': { hi: 'Hello', bad: '{' },
  'de.json': { ok: 'Gut', hi: 'Hallo {name' },
  'fr.mjs': "export default { hi: '{n, plural}' }"
}
const BROKEN_PHRASES = { it: { hi: '{', ok: 'Bene' } }

const openSkipping = t =>
  open(t, BROKEN_FILES, { syntax: 'icu', invalidPhrases: 'skip', phrases: BROKEN_PHRASES, editor: true })

t.test('phrases that do not parse fail the start with one error that lists them all', async t => {
  const all = /de.json:3: The phrase "hi".*\n.*en.json:3: .*"bad".*\n.*fr.mjs: .*"hi".*\n.*invalidPhrases: 'skip'/
  await t.rejects(open(t, BROKEN_FILES, { syntax: 'icu' }), { code: 'FST_ML_INVALID_FILE', message: all, line: 3 })
  const mixed = { code: 'FST_ML_INVALID_PHRASE', message: /"it".*\n.*de.json:3/ }
  await t.rejects(open(t, BROKEN_FILES, { syntax: 'icu', phrases: BROKEN_PHRASES }), mixed)
})

t.test("invalidPhrases: 'skip' logs each phrase that does not parse, and treats it as missing", async t => {
  const app = await openSkipping(t)
  for (const tag of ['de', 'fr', 'it']) t.equal((await get(app, '/', tag)).body, 'Hello')
  t.equal(app.multilingual.polyglot('de').t('ok'), 'Gut')
  t.equal(app.logs.filter(({ msg }) => /treated as missing/.test(msg)).length, 4)
})

t.test("invalidPhrases: 'skip' still refuses a key that has two texts", async t => {
  await t.rejects(open(t, { 'en.json': '{"a": "1", "a": "2"}' }, { invalidPhrases: 'skip' }), /another text/)
})

t.test('the editor lists a skipped phrase, so that it can be mended', async t => {
  const list = await (await openSkipping(t)).inject('/i18n/editor/phrases?locale=de')
  t.match(list.json().rows.find(({ key }) => key === 'hi'), { text: 'Hallo {name' })
})

t.test("invalidPhrases: 'skip' does not apply to extend()", async t => {
  const app = await openSkipping(t)
  t.throws(() => app.multilingual.polyglot('en').extend({ more: '{' }), { code: 'FST_ML_INVALID_PHRASE' })
})

t.test('the types command accepts phrases that do not parse only with --invalid-phrases skip', async t => {
  const directory = folderOf(t, BROKEN_FILES)
  t.equal((await polylingual(directory, 'types . --syntax icu')).code, 1)
  t.equal((await polylingual(directory, 'types . --syntax icu --invalid-phrases skip')).code, 0)
  t.match(read(join(directory, 'polylingual.d.ts')), 'bad: string')
})

t.test('a child with another syntax skips what it cannot read', async t => {
  const app = await buildApp(t, { phrases: { en: { hi: 'Hello', bad: '{' } }, invalidPhrases: 'skip' })
  await app.register(async child => {
    await child.register(multilingual, { syntax: 'icu' })
    const { t: translate, phrases } = child.multilingual.polyglot('en')
    t.strictSame([translate('hi'), translate('bad'), Object.keys(phrases)], ['Hello', 'bad', ['hi']])
  })
})

t.test('names and formats that are not what they seem', async t => {
  const files = {
    'en.json': {},
    'qqq.json': {},
    'old/a.json': {},
    'app.json': {},
    'web-de.json': {},
    'ast.json': {},
    'de.po': '',
    'fr.po': '',
    'en/main.ftl': ''
  }
  const warnings = await warningsOf(t, files)
  t.match(warnings, /UNKNOWN_LANGUAGE .*: app, old, qqq, web-de\. .*"locales"/)
  t.match(warnings, /UNREAD_FORMAT \S+de.po: This file, like 1 more, .*gettext.*\n.*main.ftl: This file is .*Fluent/)
  t.notMatch(await warningsOf(t, files, { locales: ['en', 'old'] }), /UNKNOWN_LANGUAGE/)
  const rules = (await findingsOf(t, files)).map(({ rule }) => rule)
  t.strictSame(rules, [...Array(2).fill('unread-format'), ...Array(4).fill('unknown-language')])
  t.match(await polylingual(folderOf(t, { 'de.xlf': '' }), 'check .'), { code: 2, output: /de.xlf.*XLIFF/ })
})

t.test("another library's syntax is named, and innocent text is not", async t => {
  for (const [texts, expected, isSaidAtStart, flags] of [
    [['car | cars', 'no apples | {n} apples'], /and 1 more have vue-i18n/, true],
    [['@:brand says hi'], /vue-i18n/, true],
    [['Hi {{name}}'], /i18next's.*syntax: 'i18next'/, true],
    [['Hi __name__'], /prefix: '__'/, true],
    [['{n, plural, other {{n} cats}}'], /ICU's.*syntax: 'icu'/, true],
    [['Hi %{name}'], /Polyglot's/, false, '--syntax icu'],
    [['Hi %s'], /printf.*From i18n-node/, true],
    [['Hi %1'], /Qt/, false]
  ]) {
    const files = { 'en.json': { ...texts } }
    const found = (await findingsOf(t, files, flags)).filter(({ rule }) => rule === 'foreign-syntax')
    t.match(found.map(({ message }) => message).join('\n'), expected)
    t.equal(found.length, 1)
    t.equal(/FOREIGN_SYNTAX/.test(await warningsOf(t, files)), isSaidAtStart, texts[0])
  }
  const innocent = [
    'Cart | Shop',
    '1 | 2',
    'Acme | Acme',
    'a|b|c|d|e',
    'cat |||| cats',
    '%d.%m.%Y',
    'me@:x',
    '50%1',
    null
  ]
  t.strictSame(
    await findingsOf(t, { 'en.json': { ...innocent, a: '[[a]]', b: 'Type {name}' } }, '--prefix [[ --suffix ]]').then(
      findings => findings.filter(({ rule }) => rule === 'foreign-syntax')
    ),
    []
  )
})

t.test("only a phrase's start is searched for another library's syntax", async t => {
  const warningsAfter = length => warningsOf(t, { 'en.json': { long: `${'. '.repeat(length / 2)}{{name}}` } })
  t.match(await warningsAfter(1900), /FOREIGN_SYNTAX/)
  t.notMatch(await warningsAfter(2000), /FOREIGN_SYNTAX/)
})
