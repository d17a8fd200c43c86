import { setTimeout as sleep } from 'node:timers/promises'
import view from '@fastify/view'
import fc from 'fast-check'
import Handlebars from 'handlebars'
import t from 'tap'
import { createClient } from '../../src/browser/client.js'
import { createMultilingual, icu, TranslatedError } from '../../src/index.js'
import { buildApp, get, polyglotOf, SEEDED } from '../helpers.js'

/** 1 March in Tokyo, and 28 February in UTC. */
const at = new Date('2026-02-28T15:30:00Z')
const placed = icu('{at, date, long}')
const phrases = { en: { order: { placed } }, de: {} }
const [TOKYO, UTC] = ['March 1, 2026', 'February 28, 2026']

t.test('inZone prints the same phrases in another zone', async t => {
  const nested = icu('{n, plural, other {{g, select, other {<b>{at, date, long}</b>}}}}')
  const polyglot = await polyglotOf(t, { placed, nested })
  const tokyo = polyglot.inZone('asia/tokyo')
  t.strictSame(
    [tokyo.t('placed', { at }), tokyo.html('placed', { at }), ...tokyo.parts('placed', { at })],
    Array(3).fill(TOKYO)
  )
  t.equal(tokyo.t('nested', { at, n: 1 }), `<b>${TOKYO}</b>`)
  t.equal(tokyo.html('nested', { at, n: 1 }), `<b>${TOKYO}</b>`)
  t.equal(tokyo.errorMessage(new TranslatedError('placed', { at })), TOKYO)
})

t.test('inZone changes only the zone, and leaves the original Polyglot as it was', async t => {
  const polyglot = await polyglotOf(t, { placed })
  const tokyo = polyglot.inZone('asia/tokyo')
  t.equal(polyglot.t('placed', { at }), UTC)
  t.strictSame(
    { timeZone: tokyo.timeZone, locale: tokyo.locale(), dictionary: tokyo.dictionary },
    { timeZone: 'Asia/Tokyo', locale: 'en', dictionary: polyglot.dictionary }
  )
})

t.test('inZone returns one Polyglot for each zone, however it is spelt', async t => {
  const polyglot = await polyglotOf(t, { placed })
  const tokyo = polyglot.inZone('asia/tokyo')
  t.equal(polyglot.inZone('Asia/Tokyo'), tokyo)
  t.equal(tokyo.inZone('UTC'), polyglot)
})

t.test('inZone ignores what is not a time zone', async t => {
  const tokyo = (await polyglotOf(t, { placed })).inZone('asia/tokyo')
  for (const name of ['Mars/Olympus', '', undefined, {}]) t.equal(tokyo.inZone(name), tokyo)
})

t.test('a date without a time is the same day in every zone', async t => {
  const polyglot = await polyglotOf(t, { placed })
  for (const zone of ['Pacific/Kiritimati', 'Pacific/Pago_Pago']) {
    t.equal(polyglot.inZone(zone).t('placed', { at: '2026-03-04' }), 'March 4, 2026')
  }
})

t.test('a Polyglot from inZone has the phrases that are added later', async t => {
  const polyglot = await polyglotOf(t, { placed })
  const tokyo = polyglot.inZone('asia/tokyo')
  polyglot.extend({ later: placed })
  t.equal(tokyo.t('later', { at }), TOKYO)
})

t.test("i18next's dates print in the zone, also through a reference", async t => {
  const day = '{{at, datetime(dateStyle: long)}}'
  const catalog = { day, link: '$t(day)', list: [day], cat_other: day, own: '{{at, datetime(timeZone: UTC)}}' }
  const { t: translate } = await polyglotOf(t, catalog, { syntax: 'i18next', timeZone: 'Asia/Tokyo' })
  const values = { at, count: 2, joinArrays: '' }
  for (const key of ['day', 'link', 'list', 'cat']) t.equal(translate(key, values), TOKYO, key)
  t.equal(translate('own', { at }), '2/28/2026')
})

t.test('format prints as Intl does, and prints plain what it cannot format', async t => {
  const multilingual = await createMultilingual({ phrases, timeZone: 'Asia/Tokyo' })
  const { number, dateTime, relativeTime, list } = multilingual.polyglot('de').format
  t.strictSame(
    [number(4500.5), number(10n ** 20n + 1n), number(0.5, { style: 'percent' }), dateTime(at), dateTime('2026-03-04')],
    ['4.500,5', '100.000.000.000.000.000.001', '50\u00a0%', '1.3.2026', '4.3.2026']
  )
  t.strictSame(
    [
      relativeTime(-2, 'day'),
      relativeTime(-1, 'day', { numeric: 'auto' }),
      list(new Set('ab')),
      list(['a', 'b'], { type: 'disjunction' })
    ],
    ['vor 2 Tagen', 'gestern', 'a und b', 'a oder b']
  )
  t.strictSame(
    [number('x'), dateTime('x'), relativeTime(NaN, 'day'), list('ab'), list(null)],
    ['x', 'x', 'NaN', 'ab', 'null']
  )
  t.equal(dateTime('2026-02-30'), '2026-02-30')
})

t.test('a bad timeZone fails registration', async t => {
  for (const timeZone of ['Mars/Olympus', 9, async () => 'UTC']) {
    await t.rejects(buildApp(t, { timeZone }), { code: 'FST_ML_INVALID_OPTION', message: /"timeZone"/ })
  }
})

t.test("each request's own zone", async t => {
  const app = await buildApp(t, { phrases, timeZone: request => request.user.zone })
  app.addHook('preHandler', async request => {
    request.polyglot.t('order.placed', { at })
    if (request.query.user !== 'none') request.user = request.query
  })
  app.get('/order', async request => {
    const { t: translate } = request.polyglot
    await sleep(Number(request.query.wait ?? 0))
    return [translate('order.placed', { at }), request['polyglot-en'].t('order.placed', { at })]
  })
  app.get('/error', async () => {
    throw new TranslatedError('order.placed', { at })
  })
  const queries = ['zone=Asia/Tokyo&wait=20', 'zone=America/Lima&wait=5', 'zone=Mars', '', 'user=none']
  const responses = await Promise.all(queries.map(query => get(app, `/order?${query}`)))
  t.strictSame(
    responses.map(response => response.json()),
    [TOKYO, UTC, UTC, UTC, UTC].map(text => [text, text])
  )
  t.equal((await get(app, '/error?zone=Asia/Tokyo')).json().message, TOKYO)
})

t.test('templates format in the zone', async t => {
  const app = await buildApp(t, { phrases, views: true, timeZone: 'Asia/Tokyo' })
  await app.register(view, { engine: { handlebars: Handlebars } })
  const raw = '{{format.number 4500}} {{format.dateTime at month="long"}} {{format.relativeTime -1 "day"}}'
  app.get('/page', (request, reply) => reply.view({ raw }, { at }))
  t.equal((await get(app, '/page', 'de')).body, '4.500 März vor 1 Tag')
})

t.test("the client takes the server's zone, unless it has its own", async t => {
  const app = await buildApp(t, { phrases, expose: { namespaces: '*' }, timeZone: () => 'Asia/Tokyo' })
  const url = `${await app.listen()}/i18n`
  const initial = app.multilingual.initial('en', ['order'], 'Asia/Tokyo')
  for (const [options, expected] of [
    [{ url }, TOKYO],
    [{ initial }, TOKYO],
    [{ initial, timeZone: 'UTC' }, UTC],
    [{ initial, timeZone: 'Mars' }, TOKYO],
    [{ initial: app.multilingual.initial('en') }, UTC]
  ]) {
    const client = await createClient(options)
    t.strictSame(
      [client.t('order.placed', { at }), client.format.dateTime(at, { dateStyle: 'long' })],
      [expected, expected]
    )
  }
})

t.test('the function may read request.polyglot, and is asked once', async t => {
  let calls = 0
  const timeZone = request => {
    calls++
    return request.polyglot.t('zone') + request['polyglot-en'].t('city')
  }
  const app = await buildApp(t, { phrases: { en: { zone: 'Asia/', city: 'Tokyo' } }, timeZone })
  app.get('/zone', async request => request.polyglot.timeZone)
  t.strictSame([(await get(app, '/zone')).body, calls], ['Asia/Tokyo', 1])
})

t.test('a promise from the function is no zone, and its rejection is logged', async t => {
  const app = await buildApp(t, { timeZone: () => Promise.reject(new Error('Broken')) })
  app.get('/zone', async request => request.polyglot.timeZone)
  t.equal((await get(app, '/zone')).body, 'UTC')
  t.match(app.logs, [{ msg: /"timeZone" must be synchronous/, err: { message: 'Broken' } }])
})

t.test('any date in any zone prints as Intl prints it', async t => {
  const tags = ['en', 'de', 'ar-EG', 'fa', 'th', 'ja-u-ca-japanese', 'he-u-ca-hebrew']
  const multilingual = await createMultilingual({ phrases: Object.fromEntries(tags.map(tag => [tag, {}])) })
  const options = fc.constantFrom(
    {},
    { dateStyle: 'full', timeStyle: 'medium' },
    { timeStyle: 'long' },
    { timeStyle: 'full' },
    { hour: 'numeric', timeZoneName: 'shortGeneric' },
    { era: 'short', dayPeriod: 'long', hour: 'numeric', second: 'numeric', fractionalSecondDigits: 3 }
  )
  const dates = fc.oneof(
    fc.date({ min: new Date('1850-01-01'), max: new Date('2100-01-01'), noInvalidDate: true }),
    // Around the changes to and from summer time in Europe.
    fc.tuple(fc.constantFrom('2026-03-29T01:00Z', '2026-10-25T01:00Z'), fc.integer({ min: -2, max: 2 }))
      .map(([change, milliseconds]) => new Date(Date.parse(change) + milliseconds))
  )
  const zones = fc.constantFrom(...Intl.supportedValuesOf('timeZone'))
  const printsAsIntl = (tag, timeZone, date, given) =>
    multilingual.polyglot(tag).inZone(timeZone).format.dateTime(date, given) ===
      new Intl.DateTimeFormat(tag, { ...given, timeZone }).format(date)
  t.doesNotThrow(() => fc.assert(fc.property(fc.constantFrom(...tags), zones, dates, options, printsAsIntl), SEEDED))

  const { format } = multilingual.polyglot('en').inZone('Asia/Tokyo')
  t.equal(format.dateTime(8.64e15), '9/13/275760', 'also where the wall clock is past the last date')
  t.throws(() => format.dateTime('x', { timeZone: 'Mars/Olympus' }), RangeError)
})
