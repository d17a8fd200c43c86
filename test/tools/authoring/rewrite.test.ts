import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import t from 'tap'
import { parse as parseYaml } from 'yaml'
import { parseDocument } from '../../../src/catalog/files/document.js'
import { editDocument } from '../../../src/tools/authoring/rewrite/edit.js'
import { saveDocument } from '../../../src/tools/authoring/rewrite/write.js'
import { folderOf, read, SEEDED } from '../../helpers.js'

const documentOf = (format, text, path = 'en') => parseDocument({ path, tag: 'en', prefix: '', format }, text)
const edit = async (format, text, phrases) =>
  editDocument(await documentOf(format, text), new Map(Object.entries(phrases)))

for (const [format, before, phrases, after] of [
  ['json', '', { 'a.b': 'B' }, '{\n  "a": {\n    "b": "B"\n  }\n}\n'],
  ['json', '// Later', { a: 'A' }, '// Later\n{\n  "a": "A"\n}\n'],
  [
    'json',
    '{\r\n\t"z": "Z" // last\r\n}',
    { 'a.b': '' },
    '{\r\n\t"z": "Z", // last\r\n\t"a": {\r\n\t\t"b": ""\r\n\t}\r\n}'
  ],
  [
    'json',
    '{\n    "a": { "x": "X" },\n}',
    { 'a.y': 'Y', b: 'B' },
    '{\n    "a": { "x": "X", "y": "Y" },\n    "b": "B",\n}'
  ],
  ['json', '{\n  "a": {}\n}', { 'a.b': 'B' }, '{\n  "a": {\n    "b": "B"\n  }\n}'],
  ['json', '{ "a.b": "B" }', { 'a.c': 'C' }, '{ "a.b": "B", "a.c": "C" }'],
  [
    'json',
    '{ "a": "A" }',
    { 'a.b': 'B', 'See example.com now': 'S' },
    '{ "a": "A", "a.b": "B", "See example.com now": "S" }'
  ],
  [
    'json',
    '{ "a": 1.10, "b": ["x", null] }',
    { a: 'Say "hi"', 'b.1': 'y' },
    '{ "a": "Say \\"hi\\"", "b": ["x", "y"] }'
  ],
  [
    'json',
    '{ "a": { "$icu": "{n}" }, "b": "" }',
    { a: { $icu: '{m}' }, b: { $icu: '{m}' }, c: { $icu: '{m}' } },
    '{ "a": { "$icu": "{m}" }, "b": { "$icu": "{m}" }, "c": { "$icu": "{m}" } }'
  ],
  [
    'json',
    '{ "a": { "single_value": "A", "plural_value": "As", "locations": [] } }',
    { a: 'B||||Bs' },
    '{ "a": { "single_value": "B", "plural_value": "Bs", "locations": [] } }'
  ],
  ['json', '{ "a": null }', { a: null, 'b.c': null }, '{ "a": null, "b": { "c": null } }'],
  ['json', '{ "a.b c": "S" }', { 'a.d': null }, '{ "a.b c": "S", "a.d": null }'],
  ['yaml', 'a: { x: X }\nb: null\n', { 'a.z': null, b: 'B', c: null }, 'a: { x: X, "z": null }\nb: "B"\nc: null\n'],
  ['yaml', '', { no: 'Nein', 'a.b': '' }, '"no": "Nein"\na:\n  b: ""\n'],
  ['yaml', '# Later\n', { a: 'A' }, '# Later\na: "A"\n'],
  ['yaml', 'en:\n', { a: 'A' }, 'en:\n  a: "A"\n'],
  [
    'yaml',
    'en:\r\n    a:\r\n        x: X # note\r\n\r\n# end\r\n',
    { b: 'B', 'a.y': 'Y' },
    'en:\r\n    a:\r\n        x: X # note\r\n        "y": "Y"\r\n    b: "B"\r\n\r\n# end\r\n'
  ],
  [
    'yaml',
    "a: Old text # note\nb: 'old'\nc: old\n",
    { a: 'New text', b: "it's", c: 'no' },
    "a: New text # note\nb: 'it''s'\nc: \"no\"\n"
  ],
  [
    'yaml',
    'a:\nb: # later\nc: ~\n',
    { a: 'A', b: 'B', c: { $icu: 'C\u2028' } },
    'a: "A"\nb: "B" # later\nc: { "$icu": "C\\u2028" }\n'
  ],
  ['yaml', 'a: | # note\n  one\n  two\nb: >\n  x\n', { a: 'A\nB', c: 'C' }, 'a: "A\\nB" # note\nb: >\n  x\nc: "C"\n'],
  ['yaml', 'a: &a A\nb: *a\nc: { x: X }', { b: 'B', 'c.z': 'Z' }, 'a: &a A\nb: "B"\nc: { x: X, "z": "Z" }']
]) {
  t.test(`${format}: ${JSON.stringify(before)}`, async t => t.equal(await edit(format, before, phrases), after))
}

t.test('refuses an edit that would reach further', async t => {
  await t.rejects(edit('yaml', 'a: &a A\nb: *a\n', { a: 'New' }), {
    code: 'FST_ML_EDIT_REFUSED',
    message: /would affect "b"/
  })
  await t.rejects(edit('json', '{ "a": "A" }', { a: null }), { message: /would affect "a"/ })
  await t.rejects(edit('json', '{ "a": { "b": "B" } }', { a: 'A' }), { message: /group of phrases/ })
  await t.rejects(edit('yaml', 'a: A\n', { ['k'.repeat(1100)]: 'B' }), { message: /not valid YAML/ })
})

t.test('other parsers read any text that is written', async t => {
  const keys = fc.string({ minLength: 2 }).filter(key => !/\.|^<<$/.test(key))
  const texts = fc.string({ unit: 'binary' }).filter(text => !text.includes('||||'))
  await t.resolves(fc.assert(fc.asyncProperty(keys, texts, async (key, text) => {
    const json = JSON.parse(await edit('json', '{ "a": "A" }', { a: text, [key]: text }))
    const yaml = parseYaml(await edit('yaml', "a: Old text\nb: 'B'\n", { a: text, b: text, [key]: text }))
    return [json.a, json[key], yaml.a, yaml.b, yaml[key]].every(found => found === text)
  }), SEEDED))
})

t.test('saving keeps encoding, mode and links, and leaves a changed file alone', async t => {
  const encode = text => Buffer.from('\uFEFF' + text, 'utf16le').swap16()
  const directory = folderOf(t, { 'real.json': encode('{}') })
  const path = join(directory, 'en.json')
  symlinkSync('real.json', path)
  chmodSync(path, 0o640)
  const document = await documentOf('json', '{}', path)
  await saveDocument(document, '{ "é": "è" }')
  t.strictSame(
    [readFileSync(path), statSync(path).mode & 0o777, lstatSync(path).isSymbolicLink(), readdirSync(directory)],
    [encode('{ "é": "è" }'), 0o640, true, ['en.json', 'real.json']]
  )
  const saved = read(path)
  await t.rejects(saveDocument(document, '{ "a": "A" }'), { code: 'FST_ML_EDIT_CONFLICT' })
  t.equal(read(path), saved)
})
