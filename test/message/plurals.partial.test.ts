import t from 'tap'
import { check } from '../catalog/files/helpers.js'
import { buildApp, folderOf } from '../helpers.js'

const files = { file: '{{count}} file', file_plural: '{{count}} files' }
const pliki = { file: 'plik', file_1: 'pliki', file_2: 'plików' }

for (const [name, tag, en, own, expected] of [
  ['a plain key stands in for _0', 'pl', files, pliki, ['plik', 'pliki', 'plików']],
  ['the same beside version 4', 'pl', { file_other: 'files' }, pliki, ['plik', 'pliki', 'plików']],
  [
    'numbered texts that print the count are a plural', 'pl', {},
    { file: 'plik', file_1: '{{count}} pliki', file_2: '{{count}} plików' }, ['plik', '2 pliki', '5 plików']
  ],
  ['numbered keys with no sign of a plural are none', 'pl', { file: 'file' }, pliki, ['plik', 'plik', 'plik']],
  ['keys that English numbers too are a series', 'pl', { ...files, file_1: 'First' }, pliki, ['plik', 'plik', 'plik']],
  ['too many keys are a series', 'pl', files, { ...pliki, file_3: 'x' }, ['plik', 'plik', 'plik']],
  ['_one serves a language of one form', 'ja', files, { file_one: '{{count}}個', file_other: '' }, ['1個', '2個', '5個']],
  ['so does a _one with no count', 'ja', { file_other: 'files' }, { file_one: '書類' }, ['書類', '書類', '書類']],
  ['a _one that spells out its 1 serves only 1', 'ja', files, { file_one: '1個' }, ['1個', '2 files', '5 files']],
  ['_other wins over _one in such a language', 'ja', files, { file_one: 'A', file_other: 'B' }, ['B', 'B', 'B']]
]) {
  t.test(name, async t => {
    const app = await buildApp(t, { syntax: 'i18next', phrases: { en, [tag]: own } })
    t.strictSame([1, 2, 5].map(count => app.multilingual.polyglot(tag).t('file', { count })), expected)
  })
}

t.test('check accepts a plain key in place of _0', async t => {
  const pl = { file: '{{count}} plik', file_1: '{{count}} pliki', file_2: '{{count}} plików' }
  t.strictSame(await check(folderOf(t, { 'en.json': files, 'pl.json': pl }), '--syntax i18next'), [])
})
