import { join } from 'node:path'
import t from 'tap'
import { folderOf } from '../../helpers.js'
import { polylingual } from './helpers.js'

const DAYS = '%{smart_count} day |||| %{smart_count} days'
const FILES = { one: '%{count} file', other: '%{count} files' }

for (const [original, locale, translation, rules, flags = ''] of [
  ['Hi %{name}', 'fr', 'Salut %{name}', ''],
  ['Hi %{name}', 'fr', 'Salut %{nom}', 'unknown-variable'],
  ['Hi', 'fr', 'Salut %{nom}', 'unknown-variable'],
  ['Hi %{name}', 'fr', 'Salut', 'dropped-variable'],
  // eslint-disable-next-line no-template-curly-in-string
  ...['% {name} % {name}', '{name}', '${name}', '{{name}}', '%{name', '{Nom}']
    .map(text => ['Hi %{name}', 'fr', text, 'malformed-placeholder']),
  ['Send { "a": 1 } or a || b', 'fr', 'Envoyez { "a": 1 } ou a || b', ''],
  ['Hi [name]', 'fr', 'Salut {name}', 'malformed-placeholder', '--prefix [ --suffix ]'],
  [DAYS, 'fr', '%{count} jour ||| %{count} jours', 'wrong-delimiter'],
  [DAYS, 'fr', '%{count} jour || %{count} jours', 'wrong-delimiter'],
  [DAYS, 'fr', '1 jour |||| %{count} jours', ''],
  [DAYS, 'ja', '%{smart_count}日', ''],
  [DAYS, 'ru', '%{count} день |||| %{count} дней', 'too-few-forms'],
  [DAYS, 'ru', 'Дней: %{count} |||| Дней: %{count}', ''],
  [DAYS, 'ru', '1 день |||| %{count} дня |||| %{count} дней', 'literal-one'],
  [DAYS, 'ru', { one: '%{count} день', few: '%{count} дня', many: '%{count} дней' }, ''],
  [FILES, 'ru', { one: '1 файл', few: '%{count} файла', many: 'файлов' }, 'literal-one dropped-variable'],
  [FILES, 'pl', { one: 'plik', other: '%{count} plików' }, 'too-few-forms'],
  [FILES, 'de', { zero: 'Keine', one: 'Eine', other: '' }, 'empty-key'],
  [FILES, 'ja', '%{count}個', ''],
  [{ home: 'Home', other: 'Other' }, 'ru', { home: 'Дом', other: 'Другое' }, ''],
  [{ $icu: '{n, number}' }, 'fr', { $icu: '{n, number' }, 'invalid-icu'],
  ['{n, number}', 'fr', '{m}', 'unknown-variable', '--syntax icu'],
  ['{{n}}', 'fr', '{{n, currency}} {{n, number}} {css}', 'unsupported-format', '--syntax i18next'],
  ['{{n}}', 'fr', '{n}', 'malformed-placeholder', '--syntax i18next'],
  ['Hi', 'gr', 'Γεια', 'unknown-language'],
  ['Hi', 'fr', undefined, 'missing-key'],
  ['Hi', 'fr', null, 'empty-key'],
  [undefined, 'fr', 'Salut', 'surplus-key'],
  ['', 'fr', '', 'empty-key'],
  [{ b: 'B' }, 'fr', { b: 'B', c_one: 'C' }, 'surplus-key'],
  [FILES, 'fr', { one: '%{count} fichier ||| s', other: '%{count} fichiers' }, 'wrong-delimiter'],
  ['%{n} files', 'fr', { one: '%{n} fichier', other: '%{count} %{n} fichiers' }, ''],
  [[null, 'January'], 'fr', [null, 'janvier'], ''],
  ['Hi', 'en-GB', undefined, '']
]) {
  t.test(`${JSON.stringify(original)} as ${locale} ${JSON.stringify(translation)}: ${rules || 'clean'}`, async t => {
    const cwd = folderOf(t, { 'en.json': { key: original }, [`${locale}.json`]: { key: translation } })
    const { output } = await polylingual(cwd, `check . --json ${flags}`)
    t.equal(JSON.parse(output).findings.map(({ rule }) => rule).join(' '), rules)
  })
}

t.test('sound phrases that look like faults get no finding', async t => {
  const cwd = folderOf(t, {
    'en.json': { step_one: 'First', step_two: 'Second', file: 'A file', file_other: '{{count}} files' },
    'de.json': {
      step_one: 'Erst',
      step_two: 'Dann',
      file: 'Datei',
      file_other: '{{count}} Dateien',
      validation: { required: '{{field}} fehlt' }
    }
  })
  const result = await polylingual(cwd, 'check . --strict --syntax i18next')
  t.match(result, { code: 0, output: /0 errors and 0 warnings in 2 locales/ })
})

t.test('the report gives the coverage, then the findings', async t => {
  const en = Object.fromEntries([...'abcdefgh'].map(key => [key, 'Hi %{name}']))
  const cwd = folderOf(t, {
    'i18n/en.json': en,
    'i18n/fr.yaml': 'a: Salut %{name}\nb: Salut %{nom}\n',
    'i18n/notes.json': {}
  })
  t.strictSame(await polylingual(cwd, 'check i18n'), {
    code: 1,
    output: `Locale  Coverage  Translated  Missing  Empty  Surplus  Errors
en          100%         8/8        -      -        -       -
fr           25%         2/8        6      -        -       1

Variables that are not in the default locale: 1 error
  i18n/fr.yaml:2  b  The default locale has no variable "nom" here. It has: name.

Names that are not a locale: 1 warning
  i18n/notes.json  Its name is not a locale, so it is not read.

Missing keys: 6 warnings
${[...'cdefg'].map(key => `  i18n/fr.yaml  ${key}\n`).join('')}  … and 1 more (--all lists them)

1 error and 7 warnings in 2 locales.`
  })
  t.match((await polylingual(cwd, 'check i18n --all')).output, 'i18n/fr.yaml  h\n\n')
})

t.test('files that do not load are reported, without a flood of missing keys', async t => {
  const cwd = folderOf(t, {
    'en.json': { a: 'A', b: { $icu: '{' } },
    'fr/more.json': {},
    'fr.json': '{\n"a" 1 }',
    'it.json': '{ "a": "A", "a": "B", "b": "B" }'
  })
  const { code, output } = await polylingual(cwd, 'check . --json')
  const findings = JSON.parse(output).findings.map(({ rule, file, line }) => `${rule} ${file}:${line}`)
  t.strictSame([code, findings], [1, ['invalid-file fr.json:2', 'invalid-file it.json:1', 'invalid-icu en.json:3']])
})

t.test('warnings fail only with --strict', async t => {
  const cwd = folderOf(t, { 'en.json': {}, 'fr.json': { a: 'A' } })
  t.strictSame([(await polylingual(cwd, 'check .')).code, (await polylingual(cwd, 'check . --strict')).code], [0, 1])
})

t.test('options come from the nearest package.json, and flags win', async t => {
  const cwd = folderOf(t, {
    'package.json': { polylingual: { directory: 'i18n', default: 'it' } },
    'i18n/it.json': { a: 'A' },
    'i18n/fr.json': {},
    'src/a.js': '',
    'plain/package.json': {},
    'plain/de.yml': ''
  })
  t.match((await polylingual(join(cwd, 'src'), 'check')).output, /^Locale.*\nit /)
  t.match((await polylingual(cwd, 'check --default FR')).output, /^Locale.*\nfr /)
  t.match((await polylingual(join(cwd, 'plain'), 'check .')).output, /^Locale.*\nde /)
})

t.test('a setting of the wrong kind is named', async t => {
  const cwd = folderOf(t, { 'package.json': { polylingual: { locales: 'en' } }, 'ok/package.json': {} })
  t.match(await polylingual(cwd, 'check .'), { code: 2, output: /"polylingual.locales" .* must be a list of strings/ })
  t.match(await polylingual(join(cwd, 'ok'), 'check . --invalid-phrases drop'), { code: 2, output: /fail or skip/ })
})

t.test('help is printed on request, and misuse is named', async t => {
  const cwd = folderOf(t, {
    'two/it.json': {},
    'two/fr.json': {},
    'none/a.txt': '',
    'broken/package.json': '{',
    'odd/package.json': { polylingual: { defualt: 'en' } }
  })
  for (const command of ['', 'check', 'types', 'extract']) {
    t.match(await polylingual(cwd, `${command} --help`), { code: 0, output: `Usage: polylingual ${command}` })
  }
  for (const [line, output, folder = ''] of [
    ['', /Usage/],
    ['chekc', /no command "chekc"/],
    ['check', /Name the directory/],
    ['check . b', /b cannot be read/],
    ['check two --fast', /--fast/],
    ['check two --syntax po', /syntax must be/],
    ['check two', /--default one of: fr, it/],
    ['check none', /holds no catalog/],
    ['check gone', /cannot be read/],
    ['check .', /not valid JSON/, 'broken'],
    ['check .', /may hold only/, 'odd']
  ]) {
    t.match(await polylingual(join(cwd, folder), line), { code: 2, output })
  }
})
