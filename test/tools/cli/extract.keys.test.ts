/* eslint-disable no-template-curly-in-string -- the fixtures are source code */
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import t from 'tap'
import { folderOf, read } from '../../helpers.js'
import { polylingual } from './helpers.js'

const EXTRACT = 'extract src --directory i18n'
const I18NEXT = `${EXTRACT} --syntax i18next --default-namespace translation`
const json = (...path) => JSON.parse(read(...path))

t.test('resolves keys as the server does', async t => {
  const translation = {
    Delete: 'Delete',
    cat: 'cat',
    cat_plural: 'cats',
    friend_male: 'He',
    place_ordinal_other: 'th',
    days: ['Mo'],
    intro: '$t(role.{{role}})',
    role: { admin: 'Admin' },
    first: 'First',
    old: 'Old'
  }
  const cwd = folderOf(t, {
    'i18n/en/translation.json': translation,
    'i18n/en/shop.json': { title: 'Shop' },
    'i18n/de/translation.json': { Delete: 'Löschen', intro: '' },
    'src/a.js': `t('Delete'); t('shop:title'); t('cat', { count }); t('friend', { context }); t('intro')
      t('place', { count, ordinal: true }); t('days', { returnObjects: true }); t(['first', 'Delete'])
      t('Save it'); t('shop:cart', 'Cart'); t('pay', { ns: 'shop', defaultValue: 'Pay' }); t('shop.open', '3')
      t('dog', { count, defaultValue_one: 'dog', defaultValue_other: 'dogs' }); t('dog'); t('mail:subject')`
  })
  const { code, output } = await polylingual(cwd, I18NEXT)
  t.equal(code, 0)
  t.match(output, /do not use:\n {2}\S+ {2}translation.old\n\n/)
  t.strictSame(readdirSync(join(cwd, 'i18n')), ['de', 'en'])
  t.strictSame(json(cwd, 'i18n/en/translation.json'), {
    ...translation,
    'Save it': 'Save it',
    dog_one: 'dog',
    dog_other: 'dogs'
  })
  t.strictSame(json(cwd, 'i18n/en/shop.json'), { title: 'Shop', cart: 'Cart', pay: 'Pay', open: null })
  t.strictSame(json(cwd, 'i18n/de/mail.json'), { subject: null })
  const german = json(cwd, 'i18n/de/translation.json')
  t.hasStrict(german, { Delete: 'Löschen', cat_plural: null, friend_male: null, dog_one: null })
  t.match(await polylingual(cwd, `${I18NEXT} --check`), { code: 0 })
})

t.test('stops when the keys exist under a prefix', async t => {
  for (const [source, advice] of [
    ["t('Delete'); t('cat'); t('new')", /2 of the 3 keys .* --default-namespace translation/],
    ["t('cat'); t('a'); t('b')", /1 of the 3 keys/],
    ["t('translation:Delete'); t('a'); t('b')", /--syntax i18next/]
  ]) {
    const cwd = folderOf(t, { 'i18n/en/translation.json': { Delete: 'D', cat_other: 'C' }, 'src/a.js': source })
    t.match(await polylingual(cwd, EXTRACT), { code: 2, output: advice })
    t.strictSame(readdirSync(join(cwd, 'i18n')), ['en'])
  }
  const cwd = folderOf(t, { 'i18n/en.json': { nav: { title: 'T' } }, 'src/a.js': "t('nav.title'); t('title')" })
  t.equal((await polylingual(cwd, EXTRACT)).code, 0, 'a key that the code uses in full is no sign of that')
})

t.test('does not stop for a neighbour, or for a flag that was given', async t => {
  const inNamespace = { 'i18n/en/translation.json': { closed_desc: 'x', step_one: 'x', page_1: 'x' } }
  const inTwo = { ...inNamespace, 'i18n/en/shop.json': { title: 'T' } }
  for (const [files, source, line] of [
    [inNamespace, "t('closed')", I18NEXT],
    [inNamespace, "t('closed'); t('step'); t('page')", EXTRACT],
    [inNamespace, "t('translation:closed')", EXTRACT],
    [{ 'i18n/en.json': { nav: { closed_desc: 'x' } } }, "t('closed')", EXTRACT],
    [inTwo, "t('title')", I18NEXT],
    [inTwo, "t('title')", `${EXTRACT} --default-namespace translation`],
    [inTwo, "t('title', { ns: 'mail' })", `${EXTRACT} --syntax i18next`],
    [inTwo, "t('shop:title')", `${EXTRACT} --syntax icu`],
    [inTwo, "t('shop:title')", `${EXTRACT} --syntax polyglot`]
  ]) {
    const cwd = folderOf(t, { ...files, 'src/a.js': source })
    t.match(await polylingual(cwd, line), { code: 0, output: /1 catalog file changed/ }, `${source} ${line}`)
  }
  const ordinals = { place_ordinal_one: 'st', place_ordinal_other: 'th' }
  const cwd = folderOf(t, { 'i18n/en/translation.json': ordinals, 'src/a.js': "t('place', { ordinal: true })" })
  t.match(await polylingual(cwd, `${EXTRACT} --syntax i18next`), { code: 2, output: /--default-namespace translation/ })
})

t.test('partly computed keys, more functions, and templates', async t => {
  const known = { errors: { a: { title: 'T', hint: 'H' } }, maybe: 'M' }
  const cwd = folderOf(t, {
    'i18n/en.json': known,
    'src/a.js':
      "t(x ?? 'fallback'); t('errors.' + code + '.title'); t(ok ? key : 'maybe'); i18n.__('own'); " +
      "t(`${a}.${b}`); t(ok && 'and'); t([]); t([, 'hole']); t(a - b)",
    'src/a.eta':
      "<p>don't(x) t(</p>\n<%= it.t('eta', { _: 'A (b)' }) %><%# t('comment') %>$('a').html('<p>')\n<%= t(k) %>",
    'src/a.hbs': '{{t "hbs" _="Text"}} {{{@root.html \'raw\'}}} {{x (t "inner" n=1)}} {{!-- {{t "no"}} --}} {{y "no"}}'
  })
  const { output } = await polylingual(cwd, `${EXTRACT} --functions i18n.__,tr`)
  t.strictSame(json(cwd, 'i18n/en.json'), {
    ...known,
    fallback: null,
    own: null,
    and: null,
    hole: null,
    eta: 'A (b)',
    hbs: 'Text',
    raw: null,
    inner: null
  })
  t.match(output, /do not use:\n {2}\S+ {2}errors.a.hint\n\n/)
  t.match(output, 'src/a.eta:3')
})

t.test('a regional default takes from its parent', async t => {
  const cwd = folderOf(t, { 'i18n/en-US.json': {}, 'i18n/en.json': { a: 'A' }, 'src/a.js': "t('a'); t('b')" })
  await polylingual(cwd, `${EXTRACT} --default en-US`)
  t.strictSame([json(cwd, 'i18n/en-US.json'), json(cwd, 'i18n/en.json')], [{ b: null }, { a: 'A', b: null }])
})

t.test('a write clears away what an interrupted one left', async t => {
  const left = '.de.json.0b9f5d0e-5c1e-4f0b-9d55-6a7c1f2e3d4b'
  const cwd = folderOf(t, { 'i18n/en.json': {}, [`i18n/${left}`]: '{', 'i18n/.keep': '', 'src/a.js': "t('a')" })
  await polylingual(cwd, EXTRACT)
  t.strictSame(readdirSync(join(cwd, 'i18n')), ['.keep', 'en.json'])
})
