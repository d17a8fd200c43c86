import t from 'tap'
import { get, read } from '../../helpers.js'
import { editorApp } from './editor-app.js'

for (const [locale, text, samples] of [
  ['en', 'Plain', []],
  ['en', "It''s {name} in {city}, {total}", ["Example = It's Ada in ‹city›, 3"]],
  ['de', '{p, number, ::currency/EUR} {s, number, percent}', ['Example = 1.234,50\u00A0€ 25\u00A0%']],
  ['de', '{d, date, long} {d, time, short}', ['Example = 14. März 2026 15:09']],
  ['pl', '{n, plural, =0 {nic} one {# a} few {# b} many {# c} other {# d}}', [
    'n: =0 = nic',
    'n: one (1) = 1 a',
    'n: few (2–4, 22–24, 32–34, …) = 2 b',
    'n: many (5–21, 25–31, 35–41, …) = 5 c',
    'n: other (1.5) = 1,5 d'
  ]],
  ['de', '{n, plural, few {a} other {# b}}', ['n: few (no number chooses it) = ', 'n: other (0–1000) = 1 b']],
  ['en', '{n, plural, offset:1 one {# a} other {# b}}', ['n: one (2) = 1 a', 'n: other (1, 3–1001) = 2 b']],
  ['de', '{n, selectordinal, two {a} other {#.}}', ['n: two (no number chooses it) = ', 'n: other (0–1000) = 1.']],
  ['en', '{g, select, a {{n, plural, =1 {x} other {y}}} other {z}}', [
    'g: a · n: =1 = x', 'g: a · n: other (0, 2–1000) = y', 'g: other = z'
  ]]
]) {
  t.test(`previews ${text} in ${locale}`, async t => {
    const { preview } = await editorApp(t, { 'en.json': {}, [`${locale}.json`]: {} }, { syntax: 'icu' })
    t.strictSame((await preview(locale, 'a', text)).samples.map(({ label, text }) => `${label} = ${text}`), samples)
  })
}

t.test('previews ICU that is one form of a plural, with a count of that form', async t => {
  const files = { 'en.json': { a: { one: { $icu: '{count} a' }, other: '{count} b' } }, 'de.json': {} }
  const { preview } = await editorApp(t, files, { syntax: 'icu' })
  t.has(await preview('de', 'a.one', '{count, number} zu {p, number, ::currency/EUR}'), {
    forms: [{ text: '1 zu 1.234,50\u00A0€', counts: '1' }],
    samples: { length: 0 }
  })
  const listed = '{name} hat eins |||| {g, select, f {Sie} other {Er}} hat {count}'
  const { forms, samples } = await preview('de', 'b', listed)
  t.strictSame(forms.map(({ text }) => text), ['Ada hat eins', 'Sie hat 2'])
  t.strictSame(samples, [
    { label: 'For 0, 2–1000 · g: f', text: 'Sie hat 2' },
    { label: 'For 0, 2–1000 · g: other', text: 'Er hat 2' }
  ])
})

for (const [text, expected] of [
  ["{n, plural, one {l'# ami} other {# amis}}", /not valid ICU .* The apostrophe before # .* Write ''# or ’#\.$/],
  ["{n, plural, one {l'# ami d'ici} other {# amis}}", /^The apostrophe before # is dropped/],
  ["{n, select, f {l'} other {le }}", /not valid ICU .* The apostrophe before \} /],
  ["{n, plural, one {l'# ami} other {# amis}", /not valid ICU .* Correct it/],
  ["{n, plural, other {# en C'#'}}", /^$/],
  ["{n} l'#", /^$/],
  ['{n} <a href=«/x»>ici</a>', /^The quotes in <a> must be straight ones\.$/],
  ['{n} <a class="b" href = „/x“>ici</a>', /^The quotes in <a> must be straight ones\.$/],
  ['{n} <a href="/x" title="a=«b»">ici</a>', /^$/]
]) {
  t.test(`names the mark that is in the way, in ${text}`, async t => {
    const { preview } = await editorApp(t, { 'en.json': { a: '{n}' }, 'fr.json': {} }, { syntax: 'icu' })
    const { problems } = await preview('fr', 'a', text)
    t.match(problems.filter(({ blocks }) => blocks).map(({ message }) => message).join(), expected)
  })
}

t.test('saves several keys and files together, or none of them', async t => {
  const { directory, save, post } = await editorApp(t, {
    'en/a.json': { x: { one: 'One', other: '%{count} <b>more</b>' } },
    'en/b.json': { y: 'Y' },
    'de/a.json': {}
  })
  const texts = { 'a.x.one': 'Eins', 'b.y': 'Ypsilon' }
  const refused = await save('de', { ...texts, 'a.x.other': '%{count} <b>mehr' })
  t.strictSame([refused.statusCode, refused.json().message], [422, '<b> is not closed.'])
  t.equal(read(directory, 'de/a.json'), '{}\n')

  await save('de', { ...texts, 'a.x.other': '%{count} mehr' })
  t.strictSame(JSON.parse(read(directory, 'de/a.json')), { x: { one: 'Eins', other: '%{count} mehr' } })
  t.strictSame(JSON.parse(read(directory, 'de/b.json')), { y: 'Ypsilon' })
  for (const changes of ['a', [null], [{ key: '', text: '', previous: '' }]]) {
    t.equal((await post('phrases', { locale: 'de', changes })).statusCode, 422)
  }
})

t.test('a save may name the original that it translates', async t => {
  const { post, details } = await editorApp(t, { 'en.json': { a: { one: 'A', other: 'As' }, b: 'B' }, 'de.json': {} })
  const changes = [{ key: 'b', text: 'Be', previous: '' }]
  const save = originals => post('phrases', { locale: 'de', changes, originals })
  t.strictSame([(await details('de', 'a')).originalText, (await details('en', 'a')).originalText], ['A\nAs', ''])
  t.equal((await save([{ key: 'b', originalText: 'Old' }])).statusCode, 409)
  for (const malformed of ['b', [null], [{ key: 'b' }]]) t.equal((await save(malformed)).statusCode, 422)
  t.equal((await save([{ key: 'b', originalText: 'B' }])).statusCode, 200)
})

t.test('a new form is checked as the form that it will be', async t => {
  const files = { 'en.json': { a: '%{count} a |||| %{count} b' }, 'ar.json': { a: { one: 'x', other: '%{count}' } } }
  const { save } = await editorApp(t, files)
  t.equal((await save('ar', { 'a.two': 'y' })).statusCode, 200, 'its words may say the count')
  t.equal((await save('ar', { 'a.few': 'y' })).statusCode, 422)
})

t.test("a catalog's key may hold a line break", async t => {
  const { directory, save } = await editorApp(t, { 'en.json': { 'Two\nlines': 'Two\nlines' }, 'de.json': {} })
  await save('de', { 'Two\nlines': 'Zwei\nZeilen' })
  t.strictSame(JSON.parse(read(directory, 'de.json')), { 'Two\nlines': 'Zwei\nZeilen' })
})

t.test("follows check's settings, except for text that would not load", async t => {
  const { save } = await editorApp(t, {
    'package.json': { polylingual: { variables: ['appName'], ignore: [{ key: 'free.*' }] } },
    'en.json': { hi: 'Hi', free: { tag: '<b>a</b>', icu: { $icu: '{n}' } } },
    'de.json': {}
  }, { locales: ['en', 'de'] })
  t.equal((await save('de', { hi: 'Hallo bei %{appName}', 'free.tag': '<b>a' })).statusCode, 200)
  t.match((await save('de', { 'free.icu': '{n' })).json().message, 'not valid ICU')
})

t.test('previews at most 60 branches', async t => {
  const { preview } = await editorApp(t, { 'en.json': {} }, { syntax: 'icu' })
  const branches = Array.from({ length: 70 }, (_, position) => `b${position} {${position} x}`).join(' ')
  t.equal((await preview('en', 'a', `{g, select, ${branches} other {x}}`)).samples.length, 60)
})

t.test("a page's texts are found under a prefix, and previews have the app's preferences", async t => {
  const en = { shop: { hi: { $icu: '{app}: {n, number, money}' } } }
  const formats = { money: (value, { format }) => `${format.number(value)} coins` }
  const options = { formats, formatLocale: 'de', defaultValues: { app: 'Acme' } }
  const { app, preview } = await editorApp(t, { 'en.json': en }, options)
  app.get('/page', (request, reply) => {
    const shop = request.polyglot.inZone('Asia/Tokyo').with({ keyPrefix: 'shop' })
    reply.type('text/html').send(`<html><body>${shop.t('hi', { n: 0.5 })}</body></html>`)
  })
  t.match((await get(app, '/page')).body, /shop\.hi.*Acme: 0,5 coins/)
  t.match(await preview('en', 'shop.hi', '{n, number, money} at {app}'), {
    problems: { length: 0 },
    samples: [{ text: '1.234,5 coins at Acme' }]
  })
})
