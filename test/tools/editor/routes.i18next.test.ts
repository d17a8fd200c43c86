import t from 'tap'
import { editorApp } from './editor-app.js'

t.test("lists the forms that a language needs, in the catalog's style", async t => {
  const { rows, post } = await editorApp(t, {
    'en.json': { '@metadata': { by: 'A' }, cat: 'A cat', cat_plural: '{{count}} cats', n_ordinal_two: '{{count}}nd' },
    'pl.json': {},
    'fr.json': {},
    'ja.json': { cat: '猫' },
    'ko.json': {},
    'ru.json': { cat_one: 'кот' },
    'cs.json': { cat_plural: 'kočky' }
  }, { syntax: 'i18next' })
  for (const [locale, keys] of Object.entries({
    en: 'cat cat_plural n_ordinal_two',
    pl: 'cat_0 cat_1 cat_2 n_ordinal_other',
    fr: 'cat cat_plural n_ordinal_one n_ordinal_other',
    ja: 'cat n_ordinal_other',
    ko: 'cat_0 n_ordinal_other',
    ru: 'cat_one cat_few cat_many n_ordinal_other',
    cs: 'cat cat_plural n_ordinal_other'
  })) t.equal((await rows(locale)).map(({ key }) => key).join(' '), keys, locale)
  const [one, few] = await rows('pl')
  t.equal(one.original, 'A cat')
  t.match(few, { original: '{{count}} cats', form: { base: 'cat', category: 'few' } })
  const preview = await post('preview', { locale: 'pl', key: 'cat_1', text: '{{count}} koty' })
  t.match(preview.json(), { forms: [{ text: '2 koty' }] })
})

t.test('with emptyIsMissing, the key is the original', async t => {
  const files = { 'en.json': { 'Hi {n}': '' }, 'it.json': {} }
  const { rows, post } = await editorApp(t, files, { emptyIsMissing: true, syntax: 'icu' })
  t.match(await rows('it'), [{ original: 'Hi {n}', variables: ['n'] }])
  const saved = await post('phrases', { locale: 'it', key: 'Hi {n}', text: "l'{n}", previous: '' })
  t.match(saved.json().message, "Write ''{n} or ’{n}.")
})

t.test('a page tells which context and ordinal it asked for', async t => {
  const { app } = await editorApp(t, { 'en.json': { place: 'Place' } }, { syntax: 'i18next' })
  app.get('/page', ({ polyglot }, reply) =>
    reply.type('text/html').send(polyglot.t('place', { context: 'team', ordinal: true, count: 2 })))
  t.match((await app.inject('/page')).body, '_team_ordinal')
})
