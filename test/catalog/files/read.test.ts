import { rmSync, symlinkSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import fc from 'fast-check'
import t from 'tap'
import { stringify } from 'yaml'
import { parseDocument } from '../../../src/catalog/files/document.js'
import { readLocale, readText } from '../../../src/catalog/files/read.js'
import { buildApp, collectGarbage, folderOf, SEEDED, writeFiles } from '../../helpers.js'

async function phrasesOf (t, files, options = {}) {
  return (await buildApp(t, { directory: folderOf(t, files), ...options })).multilingual.polyglot('en').phrases
}

const utf16 = text => Buffer.from(text, 'utf16le')
const SAVED_AS = {
  plain: text => text,
  'UTF-8 with a mark': text => '\uFEFF' + text,
  'UTF-16LE': text => utf16('\uFEFF' + text),
  'UTF-16BE': text => utf16('\uFEFF' + text).swap16(),
  'UTF-16LE without a mark': utf16,
  'UTF-16BE without a mark': text => utf16(text).swap16(),
  CRLF: text => text.replaceAll('\n', '\r\n'),
  CR: text => text.replaceAll('\n', '\r'),
  'trailing spaces': text => text.replaceAll('\n', '  \n')
}
const SAMPLES = {
  'en.JSON': '// Note\n{ "a": { "b": "Café 😀", },\n /* more */ "list": ["no", 1.10, true] }\n',
  'en.Yml': '# Note\nen:\n  a:\n    b: Café 😀\n  list:\n  - no\n  - 1.10\n  - true\n---\n'
}

for (const [name, sample] of Object.entries(SAMPLES)) {
  for (const [way, save] of Object.entries(SAVED_AS)) {
    t.test(`${name} as ${way}`, async t => {
      const expected = { 'a.b': 'Café 😀', 'list.0': 'no', 'list.1': '1.10', 'list.2': 'true' }
      t.strictSame(await phrasesOf(t, { [name]: save(sample) }), expected)
    })
  }
}

for (const [name, files, expected] of [
  [
    'namespaces',
    { 'en/views/live.json': { a: 'A' }, 'en/days.yaml': '[Mon]', 'en.jsonc': { b: 'B' } },
    { 'views.live.a': 'A', 'days.0': 'Mon', b: 'B' }
  ],
  [
    'empty files',
    { 'en/a.json': '', 'en/b.yaml': '# later\n', 'en/c.yml': '---\n', 'en/d.yml': 'en:\n', 'en/e.json': '// later' },
    {}
  ],
  [
    'what is ignored',
    {
      'en.json': { a: 'A' },
      '.en.json': '{',
      'index.js': '{',
      'en.d.ts': '{',
      'en/notes.txt': '{',
      'en/index.json': '{'
    },
    { a: 'A' }
  ],
  ['a root key that holds text', { 'en.json': { en: 'English' } }, { en: 'English' }],
  ['a root key among others', { 'en.json': { en: { a: 'A' }, b: null } }, { 'en.a': 'A', b: '' }],
  ['a harmless repeat', { 'en.json': '{ "a.b": "", "a": { "b": "B" }, "a.b": "B", "a.b": null }' }, { 'a.b': 'B' }],
  [
    'notes',
    {
      'en.yaml': [
        'a: { value: A, locations: [x] }',
        'b: { single_value: B, plural_value: Bs, locations: [] }',
        'c: { value: C }'
      ].join('\n')
    },
    { a: 'A', b: 'B |||| Bs', 'c.value': 'C' }
  ],
  [
    'aliases',
    { 'en.yaml': 'a: &a { x: &x X, y: Y }\nb: { <<: *a, y: Z }\nc: *x\nd: { <<: [{ x: W }, *a] }' },
    { 'a.x': 'X', 'a.y': 'Y', 'b.x': 'X', 'b.y': 'Z', c: 'X', 'd.x': 'W', 'd.y': 'Y' }
  ],
  ['French spacing', { 'en.yaml': 'a: Note:\u00A0ici' }, { a: 'Note:\u00A0ici' }],
  [
    'modules',
    {
      'en/a.mjs': 'export default { x: "A" }',
      'en/b.mjs': 'export const phrases = { en: { x: "B" } }',
      'en/c.cjs': 'module.exports = { x: "C" }',
      'en/d.cjs': 'exports.phrases = { x: "D", y: "E" }'
    },
    { 'a.x': 'A', 'b.x': 'B', 'c.x': 'C', 'd.x': 'D', 'd.y': 'E' }
  ]
]) {
  t.test(name, async t => t.strictSame(await phrasesOf(t, files), expected))
}

/** YAML lists, each of which holds the one before it `width` times. */
const aliasLevels = (depth, width) => Array.from({ length: depth }, (_, level) => {
  const item = level ? `*a${level - 1}` : 'x'
  return `a${level}: &a${level} [${Array(width).fill(item)}]`
}).join('\n')
const bomb = aliasLevels(20, 9)
const tower = aliasLevels(70, 1)

for (const [files, message] of [
  [{ 'en.json': Buffer.from('{\n"a": "Café" }', 'latin1') }, /en.json:2: The file is not valid UTF-8/],
  [{ 'en.json': utf16('\uFEFF{\n"a": "\uD800" }') }, /en.json:2: The file is not valid UTF-16LE/],
  [{ 'en.json': Buffer.from([0xFF, 0xFE, 0, 0, 0x7B, 0, 0, 0]) }, /UTF-32/],
  [{ 'en.json': '{\n"a": "A"\n"b": "B" }' }, /en.json:3: This is not valid JSON: comma expected/],
  [{ 'en.json': '["a"]' }, /must hold keys/],
  [{ 'en.yaml': 'just text' }, /must hold keys/],
  [
    { 'en.json': '{ "a": "A",\n"a": "B" }' },
    /en.json:2: The phrase "a" of the locale "en" has another text at .*en.json:1/
  ],
  [{ 'en.yaml': 'a:\n  b: A', 'en/a.cjs': 'exports.b = "B"' }, /"a.b" .* has another text at .*a.cjs\./],
  [{ 'en.json': '{\n"a": { "$icu": "{x" } }' }, /en.json:2: The phrase "a" of the locale "en" is not valid ICU/],
  [{ 'en.json': { a: { $icu: { b: 'c' } } } }, /"\$icu" of "a" must be a string/],
  [{ 'en.json': '['.repeat(1e6) }, /64 levels/],
  [{ 'en.yaml': '['.repeat(1e6) }, /64 levels/],
  [{ 'en.yaml': 'a:\n' + '- '.repeat(1e6) }, /en.yaml:2: .*64 levels/],
  [{ 'en.yaml': tower }, /64 levels/],
  [{ 'en.yaml': bomb }, /aliases expand/],
  [{ 'en.yaml': 'a: &a\n  b: *a' }, /en.yaml:2: The alias \*a/],
  [{ 'en.yaml': 'a: A\nb: {name}' }, /en.yaml:2: .*put it in quotes/],
  [{ 'en.yaml': 'b: {{name}}' }, /put it in quotes/],
  [{ 'en.yaml': 'b: !important text' }, /Unresolved tag/],
  [{ 'en.yaml': 'a:\n\tb: B' }, /Tabs .* Use spaces/],
  [{ 'en.yaml': 'a:\n\u00A0\u00A0b: B' }, /en.yaml:2: .*no-break space/],
  [{ 'en.yaml': 'a:\n  b:\u00A0B' }, /en.yaml:2: .*no-break space/],
  [{ 'en.yaml': 'a:\u00A0A\nb: B' }, /en.yaml:1: .*no-break space/],
  [{ 'en.yaml': 'a: A\n---\nb: B' }, /second YAML document/],
  [{ 'en.yaml': 'a: { <<: [text] }' }, /Only maps/],
  [{ 'en.yaml': 'a: A\nb: !!omap\n  - c: C' }, /en.yaml:3: The tags !!omap and !!pairs/],
  [{ 'en.yaml': 'b: !!pairs [{ c: C }]' }, /en.yaml:1: The tags !!omap and !!pairs/],
  [{ 'en.yaml': 'b: !!set { c }' }, /en.yaml:1: /],
  [{ 'en.yaml': '#'.repeat(4 * 2 ** 20 + 1) }, /larger than 4 MiB/],
  [{ 'en.yaml': `a: [${'a,'.repeat(300_000)}]` }, /en.yaml:1: The file has too many entries/],
  [{ 'en.yaml': `a: "${'\\q'.repeat(1_000_000)}"` }, /en.yaml:1: .*Invalid escape/],
  [{ 'en.json': `{ "a": [${'1,'.repeat(1_000_000)}] }` }, /en.json:1: The file has too many entries/],
  [{ 'en.json': `{\n"a": "${'\\n\\"'.repeat(1_000_001)}" }` }, /en.json:2: A string, .* is longer than 4000000/],
  [{ 'en.json': `{ "a":${' '.repeat(4_000_001)}"" }` }, /en.json:1: A string, or the whitespace after it, is longer/],
  [{ 'en.json': { ['k'.repeat(10_001)]: { a: 'A' } } }, /en.json:2: The file holds phrases under a key of over/],
  [{ 'en.mjs': "export default { ['k'.repeat(10_001)]: { a: 'A' } }" }, /"k+…" .* under a key of over 10000/],
  [{ 'en.yaml': `a: &a ${'x'.repeat(300_000)}\nb: [${'*a,'.repeat(100)}]` }, /en.yaml:2: The aliases expand/],
  [{ 'en.mjs': 'export const other = 1' }, /en.mjs: The module did not load. It must export/],
  [{ 'en.cjs': 'throw "Broken"' }, /en.cjs: The module did not load. Broken/]
]) {
  t.test(`refuses ${message}`, t => t.rejects(phrasesOf(t, files), { code: 'FST_ML_INVALID_FILE', message }))
}

t.test('refuses a file past 32 MiB, a dangling link and a file that has gone', async t => {
  const directory = folderOf(t, { 'en.json': '' })
  truncateSync(join(directory, 'en.json'), 32 * 2 ** 20 + 1)
  await t.rejects(buildApp(t, { directory }), { message: /larger than 32 MiB/ })
  rmSync(join(directory, 'en.json'))
  await t.rejects(readText(join(directory, 'en.json')), { message: /cannot be read/ })
  symlinkSync('nowhere', join(directory, 'en.json'))
  await t.rejects(buildApp(t, { directory }), { message: /en.json: The file cannot be read/ })
})

t.test('a directory is read through its links, without the names that are no locale', async t => {
  const directory = folderOf(t, {
    '..data/en.json': { hi: 'Hello', b: 'File', c: 'File' },
    '..data/pt_BR/a.json': { b: 'B' },
    'common.json': '{',
    'drafts/en.json': '{'
  })
  const links = [
    ['..data/en.json', 'en.json'],
    ['..data/pt_BR', 'pt_BR'],
    ['.', '..data/pt_BR/loop'],
    ['nowhere', 'lock']
  ]
  for (const [target, name] of links) symlinkSync(target, join(directory, name))
  for (const given of [pathToFileURL(directory), pathToFileURL(directory).href]) {
    const app = await buildApp(t, { directory: given, phrases: { it: {}, en: { b: 'Code', c: null } } })
    t.strictSame(app.multilingual.locales.map(({ tag }) => tag), ['it', 'en', 'pt-BR'])
    t.strictSame(app.multilingual.polyglot('pt').phrases, { 'a.b': 'B', hi: 'Hello', b: 'Code', c: 'File' })
    t.strictSame(app.logs.map(({ file }) => file), ['common.json', 'drafts'].map(name => join(directory, name)))
  }
  const absent = join(directory, 'none')
  await t.rejects(buildApp(t, { directory: absent }), { code: 'FST_ML_INVALID_OPTION', message: /"directory"/ })
  await t.rejects(buildApp(t, { directory, phrases: { 'pt-br': {} } }), { code: 'FST_ML_DUPLICATE_LOCALE' })
  await t.rejects(phrasesOf(t, { 'pt-BR.json': {}, 'pt_BR.json': {} }), { code: 'FST_ML_DUPLICATE_LOCALE' })
})

t.test('a reload imports changed modules again', async t => {
  const files = text => ({
    'en/a.mjs': `export default { x: "${text}" }`,
    'en/b.cjs': `module.exports = { x: "${text}" }`
  })
  const directory = folderOf(t, files('Old'))
  const app = await buildApp(t, { directory })
  writeFiles(directory, files('Newer'))
  await app.multilingual.reload()
  t.strictSame(app.multilingual.polyglot('en').phrases, { 'a.x': 'Newer', 'b.x': 'Newer' })
})

t.test('a reload keeps no CommonJS catalog, and no copy of a module that did not change', async t => {
  const files = version => ({
    'en/a.mjs': 'globalThis.imports = (globalThis.imports ?? 0) + 1; export default {}',
    'en/b.cjs': `exports.phrases = { x: "${version}" }; exports.note = 1; globalThis.kept.push(new WeakRef(exports))`
  })
  globalThis.kept = []
  const directory = folderOf(t, files(0))
  const app = await buildApp(t, { directory })
  for (let version = 1; version <= 20; version++) {
    writeFiles(directory, files(version))
    await app.multilingual.reload()
  }
  await collectGarbage()
  t.strictSame([app.multilingual.polyglot('en').phrases, globalThis.imports], [{ 'b.x': '20' }, 1])
  t.ok(globalThis.kept.filter(reference => reference.deref()).length <= 2)
})

t.test('any text comes back as it was written', async t => {
  const catalog = fc.dictionary(fc.string({ minLength: 3 }), fc.string({ unit: 'grapheme' }), { noNullPrototype: true })
  await t.resolves(fc.assert(fc.asyncProperty(catalog, fc.boolean(), async (phrases, isYaml) => {
    const text = (isYaml ? stringify : JSON.stringify)(phrases)
    const file = { path: 'en', tag: 'en', prefix: '', format: isYaml ? 'yaml' : 'json' }
    const { entries } = await parseDocument(file, text)
    return JSON.stringify(entries.map(({ key, phrase }) => [key, phrase])) === JSON.stringify(Object.entries(phrases))
  }), SEEDED))
})

t.test('a CommonJS catalog may become an ES module', async t => {
  const directory = folderOf(t, { 'package.json': {}, 'locales/en.js': 'module.exports = { a: "Old" }' })
  const app = await buildApp(t, { directory: join(directory, 'locales') })
  writeFiles(directory, { 'locales/en.js': 'export default { a: "Text about exports" }' })
  await app.multilingual.reload()
  t.equal(app.multilingual.polyglot('en').t('a'), 'Text about exports')
})

t.test('a failure of ours is not reported as a fault of the file', async t => {
  const file = { path: 'en.po', format: 'one with no parser' }
  await t.rejects(readLocale([file], {}, () => t.fail('It was reported')), TypeError)
})

t.test('a file of many long texts with escapes loads', async t => {
  const catalog = { 'a\n': '"\n'.repeat(900_000), b: '\\\t'.repeat(900_000) }
  const phrases = await phrasesOf(t, { 'en.json': catalog })
  t.ok(phrases['a\n'] === catalog['a\n'] && phrases.b === catalog.b)
})
