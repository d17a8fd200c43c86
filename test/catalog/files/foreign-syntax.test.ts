import t from 'tap'
import { buildApp, folderOf } from '../../helpers.js'
import { check, start } from './helpers.js'

const NEST = { syntax: 'i18next', interpolation: { prefix: '{', suffix: '}' } }

for (const [entry, format] of [
  [{ defaultMessage: 'Hi {name}' }, /FormatJS.*t\('app.hello'\).*"formatjs compile"/],
  [{ defaultMessage: 'Hi', description: { text: 'A greeting' } }, /FormatJS/],
  [{ message: 'Hi', description: 'A greeting' }, /Chrome.*--format crowdin/],
  [{ message: 'Hi $A$', placeholders: { a: { content: '$1' } } }, /Chrome/],
  [{ string: 'Hi', developer_comment: 'A greeting' }, /Transifex/],
  [{ translation: 'Hi', notes: 'A greeting' }, /Lokalise/]
]) {
  t.test(`a file of ${JSON.stringify(entry)} gets one warning`, async t => {
    const files = { 'en.json': { 'app.hello': entry, bye: entry }, 'en/plain.json': { a: 'A', b: 'B' } }
    const { directory, warnings } = await start(t, files)
    t.equal(warnings.length, 1)
    t.match(warnings[0], format)
    t.match(await check(directory), [{ rule: 'foreign-syntax', severity: 'warning', file: 'en.json', message: format }])
  })
}

t.test("Chrome's messages.json needs no descriptions to be recognised", async t => {
  const files = { 'en/messages.json': { hi: { message: 'Hi' }, bye: { message: 'Bye' } } }
  t.match((await start(t, files)).warnings, [/Chrome/])
})

t.test('one group with a description does not make a file of entries', async t => {
  const catalog = { feedback: { message: 'Your message' }, err: { message: 'Oops', description: 'Try again' } }
  t.strictSame((await start(t, { 'en.json': catalog })).warnings, [])
})

t.test('a file that may be either is told how to end the warning', async t => {
  const toast = { message: 'Oops', description: 'Try again' }
  const toasts = { a: toast, b: toast, c: toast }
  t.match((await start(t, { 'en.json': toasts })).warnings, [/may be in the format .* add a plain phrase/])
  t.strictSame((await start(t, { 'en.json': { ...toasts, ok: 'OK' } })).warnings, [])
})

t.test('groups that happen to have a message are phrases', async t => {
  const { warnings } = await start(t, {
    'en.json': { toast: { message: 'Saved', description: 'All is well' }, ok: 'OK', form: { defaultMessage: 'Hi' } },
    'en/toast2.json': { message: 'Saved', description: 'All is well' },
    'en/errors.json': { notFound: { message: 'Not found' } }
  })
  t.strictSame(warnings, [])
})

for (const [text, library] of [
  ['Deleted {count} file | Deleted {count} files', /vue-i18n/],
  ['{n} Maus|{n} Tiere', /vue-i18n/],
  ['No children | One child | {count} children', /vue-i18n/],
  ['{total} entry left | {total} entries left', /vue-i18n/],
  ['Delete this file? | Delete these files?', /vue-i18n/],
  ['Hello %s', /printf/],
  ['%sさん', /printf/],
  ['%2$d of %1$d', /printf/],
  ['Hello %(name)s', /printf/],
  ['Costs %.2f', /printf/],
  ['Took %sms', /printf/],
  ['%dMB left', /printf/],
  ['Your code is %sms_code%'],
  ['Inbox | {count} unread'],
  ['Page {n} | Shop'],
  ['Orders | Order {id}'],
  ['Product details | Products'],
  ['100%sure, 100%sécurisé, 100%s'],
  ["20 %d'économie"],
  ['https://example.com/%d0%b0%da%a9?q=a%20sale%2Cs'],
  ['%a %d']
]) {
  t.test(`"${text}" among ICU phrases ${library ? 'gets a' : 'needs no'} warning`, async t => {
    const { warnings } = await start(t, { 'en.json': { text, a: '{a}', b: '{b}' } }, { syntax: 'icu' })
    t.equal(warnings.length, library ? 1 : 0)
    if (library) t.match(warnings[0], library)
  })
}

t.test('a folder is advised one syntax', async t => {
  const { warnings } = await start(t, { 'en.json': { a: 'Hi {name}', b: '{{a}}', c: '{{b}}' } })
  t.equal(warnings.length, 1)
  t.match(warnings[0], /Set syntax: 'i18next', .* Then rewrite ICU's \{name\}, as in "a"\.$/)
})

t.test("nestjs-i18n's {name} with $t() is not taken for ICU", async t => {
  const { warnings } = await start(t, { 'en.json': { a: 'Hi {name}', b: '$t(a)' } })
  t.match(warnings, [/Set syntax: 'i18next' and interpolation: \{ prefix: '\{'/])
})

for (const nested of ['$t(cats, {{"count": {n} }})', '$t(cats, {{ "count": {n} }} )', '$t(cats, {"count": "{n}"})']) {
  t.test(`${nested} is reported in any locale`, async t => {
    const cats = { one: 'a cat', other: '{count} cats' }
    const files = { 'en.json': { cats, own: 'I have $t(cats)', blank: null }, 'de.json': { cats, own: nested } }
    const { en, directory, warnings } = await start(t, files, NEST)
    t.match(warnings, [/FOREIGN_SYNTAX "own" of "de" .* Write \$t\(cats\), /])
    const findings = await check(directory, '--syntax i18next --prefix { --suffix }')
    t.match(findings.filter(({ rule }) => rule === 'unread-reference'), [{ key: 'own', severity: 'warning' }])
    t.equal(en.t('own', { count: 2 }), 'I have 2 cats', 'the advice works')
  })
}

t.test("i18next's own arguments of $t() need no warning", async t => {
  const files = { 'en.json': { cats: 'cats', own: '$t(cats, {"count": {{n}} })' }, 'de.json': {} }
  t.strictSame((await start(t, files, { syntax: 'i18next', lazy: true })).warnings, [])
})

for (const text of ['One person | {count} people', 'Ein Buch | {n} Bücher']) {
  t.test(`"${text}" is not advised to set ICU`, async t => {
    const { warnings } = await start(t, { 'en.json': { hi: 'Hi {name}', text } })
    t.equal(warnings.length, 1)
    t.match(warnings[0], /"text" .* looks like vue-i18n.* convert the plurals/)
    t.notMatch(warnings[0], 'Set syntax')
  })
}

t.test('%s in a key counts only where the key is the source text', async t => {
  t.match((await start(t, { 'en.json': { 'Hello %s': '' } })).warnings, [/"Hello %s" .* printf/])
  t.strictSame((await start(t, { 'en.json': { 'Hello %s': 'Hello %{name}' } })).warnings, [])
})

t.test("nestjs-i18n's {constraints.0} is not taken for ICU", async t => {
  const files = { 'en.json': { min: '{property} min {constraints.0}' } }
  t.match((await start(t, files)).warnings, [/Set syntax: 'i18next' and interpolation: \{ prefix: '\{'/])
  const { en, warnings } = await start(t, files, NEST)
  t.strictSame(warnings, [])
  t.equal(en.t('min', { property: 'age', constraints: [18] }), 'age min 18', 'the advice works')
})

t.test('the advice for {{ user.name }} under ICU is valid ICU', async t => {
  const directory = folderOf(t, { 'en.json': { bye: 'Bye {{ user.name }}' } })
  await t.rejects(buildApp(t, { directory, syntax: 'icu' }), { message: /Write \{user_name\}, .* has no dots/ })
  const { en } = await start(t, { 'en.json': { bye: 'Bye {user_name}' } }, { syntax: 'icu' })
  t.equal(en.t('bye', { user_name: 'Ada' }), 'Bye Ada')
})
