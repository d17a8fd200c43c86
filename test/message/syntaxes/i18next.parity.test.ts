import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import i18next from 'i18next'
import t from 'tap'
import { buildApp, polyglotOf, SEEDED, seeded } from '../../helpers.js'

/** Our `t` and i18next's for the same catalogs, by language and then namespace. */
async function both (t, lng, resources, interpolation = {}) {
  const theirs = i18next.createInstance()
  await theirs.init({
    lng,
    resources,
    fallbackLng: 'en',
    interpolation: { escapeValue: false, ...interpolation }
  })
  const options = { syntax: 'i18next', defaultNamespace: 'translation', interpolation, phrases: resources }
  return { theirs, ours: (await buildApp(t, options)).multilingual.polyglot(lng).t }
}

const translation = {
  name: 'Acme',
  friend: 'A friend',
  friend_male: 'A boyfriend',
  friend_male_one: '{{count}} boyfriend',
  friend_male_other: '{{count}} boyfriends',
  friend_female_zero: 'No girlfriend',
  friend_one: 'One friend',
  friend_other: '{{count}} friends',
  place_ordinal_one: '{{count}}st',
  place_ordinal_two: '{{count}}nd',
  place_ordinal_other: '{{count}}th',
  place: 'A place',
  cat_one: '{{count}} cat',
  cat_other: '{{count}} cats',
  role: { admin: 'Admin', guest: 'Guest' },
  pets: '$t(cat, {"count": {{n}} }) and $t(friend, {"context": "{{g}}", "count": 2})',
  quoted: '$t(cat, {\'count\': 1}) $t(hello, {"who": "(dear) {{n}}"})',
  hello: 'Hello {{who}}',
  as: 'As $t(role.{{r}}) at $t(shop:title)',
  number: '{{n, number}} {{n, number(minimumFractionDigits: 2; useGrouping: false)}}',
  money: '{{n, currency(EUR)}} {{n, currency(currency: USD; currencyDisplay: code)}}',
  open: '{{n, currency}}',
  date: "{{d, datetime(dateStyle: 'long'; timeZone: Asia/Tokyo)}}",
  ago: '{{n, relativetime}} {{n, relativetime(quarter)}} {{n, relativetime(range: year; numeric: auto)}}',
  list: '{{l, list}}; {{l, list(type: disjunction)}}',
  custom: '{{n, bytes}} {{n, Number, shout}}',
  days: ['Mon {{who}}', 'Tue'],
  tree: { a: 'A', inner: { b: '$t(name)' } },
  'Note: this is a sentence': 'Noted'
}
const resources = { en: { translation, shop: { title: 'Shop' } }, de: { translation: { friend: 'Ein Freund' } } }

for (const lng of ['en', 'de']) {
  t.test(`the table, in ${lng}`, async t => {
    const { ours, theirs } = await both(t, lng, resources)
    for (const call of [
      ['name'],
      ['translation:name'],
      ['shop:title'],
      ['title', { ns: 'shop' }],
      ['title', { ns: ['none', 'shop'] }],
      ['Note: this is a sentence'],
      [['nowhere', 'name']],
      [['nowhere', 'lost']],
      ...['male', 'female', 'other', '', 0, undefined]
        .flatMap(context => [undefined, 0, 1, 5].map(count => ['friend', { context, count }]))
        .filter(([, { context, count }]) => context !== 'other' || count !== undefined),
      ...[1, 2, 3, 11, 22].map(count => ['place', { count, ordinal: true }]).filter(() => lng === 'en'),
      ['lost', 'Default'],
      ['lost', 'Hi {{who}}', { who: 'Ada' }],
      ['name', 'Default'],
      ...[0, 1, 2].map(count => [
        'lost',
        { count, defaultValue: 'Some', defaultValue_one: 'One', defaultValue_zero: 'No' }
      ]),
      ['hello', { replace: { who: 'Ada' } }],
      ['hello', { who: null }],
      ['hello', { who: undefined }],
      ['hello', {}],
      ['pets', { n: 1, g: 'male' }],
      ['pets', { n: 3, g: 'other' }],
      ['quoted', { n: 7 }],
      ['as', { r: 'admin' }],
      ['number', { n: 1234.5 }],
      ['number', { n: 1234.5, maximumSignificantDigits: 2 }],
      ['money', { n: 1234.5 }],
      ['open', { n: 1 }],
      ['open', { n: 1, currency: 'GBP' }],
      ['open', { n: 1, formatParams: { n: { currency: 'JPY' } } }],
      ['date', { d: new Date('2026-02-28T15:30:00Z') }],
      ['ago', { n: -1 }],
      ['list', { l: ['a', 'b', 'c'] }],
      ['custom', { n: 1000 }],
      ['days.1'],
      ['days', { joinArrays: '+', who: 'Ada' }],
      ['days', { returnObjects: true, who: 'Ada' }],
      ['tree', { returnObjects: true }],
      ['name', { returnObjects: true }]
    ]) {
      t.strictSame(ours(...call), theirs.t(...call), JSON.stringify(call))
    }
  })
}

t.test('other tokens render as in i18next', async t => {
  const phrases = {
    hi: 'Hi __name__ {{name}} $t(cat, {"count": __n__ })',
    cat_one: 'cat',
    cat_other: '__count__ cats'
  }
  const { ours, theirs } = await both(t, 'en', { en: { translation: phrases } }, { prefix: '__', suffix: '__' })
  t.equal(ours('hi', { name: 'Ada', n: 2 }), theirs.t('hi', { name: 'Ada', n: 2 }))
})

t.test('any catalog with whole plurals gives what i18next gives', async t => {
  const suffixesOf = (tag, type) =>
    new Intl.PluralRules(tag, { type })
      .resolvedOptions()
      .pluralCategories.map(category => `${type === 'ordinal' ? '_ordinal' : ''}_${category}`)
  const body = fc.constantFrom(
    '',
    ' {{count}}',
    ' {{v}}',
    ' {{v, number}}',
    ' $t(leaf)',
    ' $t(leaf, {"v": {{count}} })'
  )
  const parts = fc.subarray(
    ['', '_a', '_b'].flatMap(context => ['plain', 'cardinal', 'ordinal'].map(kind => [context, kind]))
  )
  const catalogOf = (tag, chosen, text) =>
    Object.fromEntries([
      ['leaf', `${tag} {{v}}`],
      // A locale that has the key has it plain and with its cardinal forms. The manual lists what differs otherwise.
      ...(chosen.length > 0 ? [['', 'plain'], ['', 'cardinal'], ...chosen] : []).flatMap(([context, kind]) =>
        (kind === 'plain' ? [''] : suffixesOf(tag, kind)).map(suffix => [
          `k${context}${suffix}`,
          `${tag}${context}${suffix}${text}`
        ])
      )
    ])
  const values = fc.record(
    {
      count: fc.oneof(fc.nat(120), fc.constant(1.5)),
      context: fc.constantFrom('a', 'b', 'c'),
      ordinal: fc.boolean(),
      v: fc.double({ min: -1e6, max: 1e6, noNaN: true })
    },
    { requiredKeys: ['v'] }
  )
  const language = fc.constantFrom('pl', 'ar', 'ja', 'fr', 'cy', 'lv')

  await t.resolves(
    fc.assert(
      fc.asyncProperty(
        language,
        parts,
        parts,
        body,
        fc.array(values, { minLength: 8 }),
        async (tag, own, english, text, calls) => {
          const catalogs = {
            en: { translation: catalogOf('en', english, text) },
            [tag]: { translation: catalogOf(tag, own, text) }
          }
          const { ours, theirs } = await both(t, tag, catalogs)
          const given = calls.map(call => (text.includes('"v"') ? { count: 0, ...call } : call))
          return given.every(call => ours('k', call) === theirs.t('k', call))
        }
      ),
      seeded(120)
    )
  )
})

/** Every option, with a value that would change some call below if it were read as one. */
const OPTIONS = {
  defaultValue: '<script>',
  defaultValue_one: '<one>',
  defaultValue_other: '<other>',
  _: '<underscore>',
  context: 'male',
  count: 1,
  smart_count: 1,
  ordinal: true,
  ns: 'shop',
  lng: 'de',
  returnObjects: true,
  joinArrays: '<hr>',
  keyPrefix: 'role',
  skipInterpolation: true,
  interpolation: { escapeValue: true },
  postProcess: 'upper',
  returnDetails: true,
  replace: { who: 'Eve' },
  formatParams: { n: { currency: 'JPY', minimumFractionDigits: 5 } },
  locale: 'de',
  currency: 'GBP',
  style: 'percent',
  timeZone: 'Pacific/Kiritimati',
  range: 'year',
  type: 'unit'
}
const FEW_RUNS = seeded(100)
const optionsAsValues = fc.subarray(Object.entries(OPTIONS)).map(Object.fromEntries)
const ownOptions = fc.record({
  count: fc.constantFrom(1, 2),
  context: fc.constantFrom('male', 'none'),
  defaultValue: fc.constant('Hi {{who}}'),
  joinArrays: fc.constant('+')
}, { requiredKeys: [] })

t.test('options under replace are printed, and choose no phrase, as in i18next', async t => {
  const echo = Object.keys(OPTIONS).map(name => `{{${name}}}`).filter(name => !name.includes('smart_')).join()
  const phrases = { ...translation, echo }
  const { ours, theirs } = await both(t, 'en', { ...resources, en: { ...resources.en, translation: phrases } })
  const key = fc.constantFrom('hello', 'friend', 'place', 'title', 'admin', 'lost', 'days')
  const isAlike = (key, own, hostile) => {
    // The manual lists the differences: a group without its option, and a value that only stands beside `replace`.
    const replace = { count: 7, ...hostile, who: '<Ada>' }
    const options = { ...own, ...key === 'days' && { joinArrays: '+' }, replace }
    return ours(key, options) === theirs.t(key, options)
  }
  t.doesNotThrow(() => fc.assert(fc.property(key, ownOptions, optionsAsValues, isAlike), SEEDED))
  t.equal(ours('echo', { replace: OPTIONS }), theirs.t('echo', { replace: OPTIONS }))
  const asked = { replace: { n: 1, g: 'male', count: 9 } }
  t.equal(ours('pets', asked), theirs.t('pets', asked), 'the options of $t() win over replace')
})

/** The options that a format or a nested `$t()` reads from `replace`, in i18next too. */
const READ_BY_PHRASES = 'count context ordinal formatParams locale currency style timeZone range type'.split(' ')

t.test('formats and $t() read their options from replace, as in i18next', async t => {
  const phrases = {
    price: '{{n, currency}}', nested: '$t(kind)', kind: 'plain', kind_male: 'male', kind_one: 'one', kind_other: 'other'
  }
  const { ours, theirs } = await both(t, 'en', { en: { translation: phrases } })
  for (const [key, replace] of [
    ['price', { n: 5, currency: 'GBP' }],
    ['price', { n: 5, currency: 'GBP', locale: 'de' }],
    ['price', { n: 5, formatParams: { n: { currency: 'JPY' } } }],
    ['nested', { count: 1 }],
    ['nested', { context: 'male' }]
  ]) t.equal(ours(key, { replace }), theirs.t(key, { replace }), JSON.stringify(replace))
})

t.test('other options under replace change nothing, also in $t(), groups, html and parts', async t => {
  const phrases = {
    ...translation,
    nested: '$t(kind) $t(hello) $t(title) $t(number, {"n": 2})',
    kind: 'plain',
    kind_male: 'male',
    kind_one: 'one',
    kind_other: 'other',
    kind_ordinal_two: 'second',
    listed: 'one |||| more',
    day: '{{d, datetime}}',
    icu: { $icu: '{who} {n, number}' }
  }
  const catalogs = { ...resources, en: { ...resources.en, translation: phrases } }
  const app = await buildApp(t, { syntax: 'i18next', defaultNamespace: 'translation', phrases: catalogs })
  const polyglot = app.multilingual.polyglot('en')
  const values = { who: '<Ada>', n: 1234.5, l: ['a', 'b'], d: new Date('2026-02-28T15:30:00Z') }
  const keys = 'nested kind listed day icu number money open ago list days tree lost'.split(' ')
  const isUnchanged = (own, returnObjects, hostile) => keys.every(key => ['t', 'html', 'parts'].every(method =>
    isDeepStrictEqual(
      polyglot[method](key, { ...own, returnObjects, replace: { ...hostile, ...values } }),
      polyglot[method](key, { ...own, returnObjects, ...values })
    )))
  const others = fc.subarray(Object.entries(OPTIONS).filter(([name]) => !READ_BY_PHRASES.includes(name)))
    .map(Object.fromEntries)
  t.doesNotThrow(() => fc.assert(fc.property(ownOptions, fc.boolean(), others, isUnchanged), FEW_RUNS))
})

t.test("values beside replace are printed too, and the app's formats see both", async t => {
  const formats = { signed: (text, { values }) => `${text} (${values.who}, ${values.place})` }
  const catalog = { note: '{{count}} {{who}} {{text, signed}}' }
  const { t: translate } = await polyglotOf(t, catalog, { syntax: 'i18next', formats })
  const options = { count: 2, who: 'Bo', place: 'Rome', replace: { who: 'Ada', text: 'Hi' } }
  t.equal(translate('note', options), '2 Ada Hi (Ada, Rome)')
})
