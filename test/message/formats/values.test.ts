import { runInNewContext } from 'node:vm'
import dayjs from 'dayjs'
import Decimal from 'decimal.js'
import fc from 'fast-check'
import { DateTime } from 'luxon'
import t from 'tap'
import { icu } from '../../../src/index.js'
import { polyglotOf, SEEDED } from '../../helpers.js'

process.env.TZ = 'Pacific/Kiritimati'
const ISO = '2026-03-04T23:30:00Z'
const SHORT = { dateStyle: 'short', timeStyle: 'short' }
const catalog = {
  number: '{{n, number}}',
  cars_one: 'A car',
  cars_other: 'Cars',
  plural: icu('{n, plural, one {# car} other {# cars}} {n, number, ::currency/EUR}'),
  date: '{{at, datetime(dateStyle: short; timeStyle: short)}}',
  plain: icu('{at}')
}
const polyglot = await polyglotOf(t, catalog, { syntax: 'i18next', timeZone: 'Europe/Berlin', formatLocale: 'de' })
const { format } = polyglot
const plainSpaces = text => text.replace(/\s/g, ' ')

t.test('a decimal object is a number, with all its digits', async t => {
  const n = new Decimal('12345678901234567890.25')
  t.strictSame([format.number(n), polyglot.t('number', { n })], Array(2).fill('12.345.678.901.234.567.890,25'))
  t.equal(plainSpaces(polyglot.t('plural', { n: new Decimal(1) })), '1 car 1,00 €')
  t.equal(polyglot.t('cars', { count: new Decimal(1) }), 'A car')
  t.strictSame([[5000], {}, { toString: 1 }, Object.create(null), true].map(value => format.number(value)),
    ['5000', '[object Object]', '[object Object]', '[object Object]', 'true'])
})

t.test('a number beyond the range of JavaScript is 0 or ∞', async t => {
  for (const [n, expected] of [
    ['0e9999999999', '0'], ['-0e9999999999', '-0'], ['1e-20000000', '0'], [' 1e-400\n', '0'], ['1e9999999999', '∞'],
    ['-Infinity', '-∞'], ['0x'.padEnd(900, 'f'), '∞'],
    [new Decimal('1e-20000000'), '0'], [new Decimal('1e20000000'), '∞']
  ]) {
    t.equal(format.number(n, { maximumSignificantDigits: 3 }), expected)
    t.equal(polyglot.t('number', { n, maximumSignificantDigits: 3 }), expected)
    t.equal(polyglot.t('plural', { n }).split(' ')[0], expected)
  }
})

t.test('a number has up to 1,000 characters, and a longer value is printed unformatted', async t => {
  t.equal(format.number(10n ** 999n), '1' + '.000'.repeat(333))
  t.equal(format.number(new Decimal('1234567890123456789012345')), '1.234.567.890.123.456.789.012.345')
  t.equal(format.number('1.5'.padStart(1000)), '1,5')
  for (const n of [10n ** 1000n, '1.5'.padStart(1001), '9'.repeat(1e6)]) t.ok(format.number(n) === String(n))
  t.equal(polyglot.t('cars', { count: '1'.padStart(1001, '0') }), 'Cars')
})

t.test('no numeric text throws, or adds more than the longest JavaScript number prints', async t => {
  const digits = fc.constantFrom(
    '', '0', '1', '307', '323', '400', '20000000', '9999999999', '0'.repeat(900), '7'.repeat(2000)
  )
  const sign = fc.constantFrom('', '-', '+')
  const numeric = fc.tuple(fc.constantFrom('', ' ', '\ufeff', '0x'), sign, digits, fc.constantFrom('', '.'), digits,
    fc.constantFrom('', 'e', 'E'), sign, digits).map(pieces => pieces.join(''))
  const phrases = {
    number: '{{n, number(maximumSignificantDigits: 21)}}',
    currency: '{{n, currency(EUR)}}',
    ago: '{{n, relativetime}}',
    count: icu('{n, plural, other {#}}'),
    offset: icu('{n, selectordinal, offset:1 other {#}}'),
    precise: icu('{n, number, ::@@@}'),
    scaled: icu('{n, number, ::scale/0.01 @@@}')
  }
  const { t: translate } = await polyglotOf(t, phrases, { syntax: 'i18next' })
  const isShort = n => Object.keys(phrases).every(key => translate(key, { n, count: n }).length < n.length + 450)
  t.doesNotThrow(() => fc.assert(fc.property(numeric, isShort), SEEDED))
})

for (const [name, at] of Object.entries({
  'Day.js': dayjs(ISO),
  Luxon: DateTime.fromISO(ISO, { zone: 'Asia/Kolkata' }),
  "another realm's Date": runInNewContext(`new Date('${ISO}')`),
  "Temporal's JSON": { toJSON: () => '2026-03-05T08:30:00+09:00[Asia/Tokyo]' }
})) {
  t.test(`${name} is a date`, async t => {
    t.strictSame([format.dateTime(at, SHORT), polyglot.t('date', { at }), polyglot.t('plain', { at })],
      Array(3).fill('05.03.26, 00:30'))
  })
}

t.test('a date may be written as SQL writes it', async t => {
  for (const at of [
    '2026-03-04 23:30:00', '2026-03-04 23:30', '2026-03-04 23:30:00.123456', '2026-03-04 23:30:00+00',
    '2026-03-05 05:00:00+05:30', '2026-03-04 18:30:00 -0500', '2026-03-04 23:30:00 UTC', '2026-03-04t23:30z'
  ]) t.equal(format.dateTime(at, SHORT), '05.03.26, 00:30', at)
  for (const at of ['0000-00-00 00:00:00', '2026-02-30 10:00:00', '2026-03-04 25:00:00', '2026-03-04 soon']) {
    t.equal(format.dateTime(at), at)
  }
  t.strictSame(
    [dayjs(null), DateTime.invalid('no')].map(at => format.dateTime(at)),
    ['Invalid Date', 'Invalid DateTime']
  )
})

t.test("no value of a client's throws", async t => {
  const written = fc.string({ unit: fc.constantFrom('2026-03-04', ' ', 'T', '23:30', ':00', '+', '01', 'Z', '[', ']') })
  const printsText = value => [
    format.number(value), format.dateTime(value), format.dateTimeRange(value, ISO), format.relativeTime(value),
    format.relativeTime(ISO, { now: value }), format.displayName(value), format.displayName(value, { type: 'region' }),
    polyglot.t('plain', { at: value })
  ].every(text => typeof text === 'string')
  t.doesNotThrow(() => fc.assert(fc.property(fc.oneof(fc.jsonValue(), written), printsText), SEEDED))
})

const [MINUTE, HOUR, DAY] = [60, 3600, 86_400]

t.test('relativeTime picks the unit', async t => {
  const { relativeTime } = polyglot.with({ formatLocale: 'en' }).format
  for (const [seconds, expected] of [
    [0, 'now'], [-0.4, 'now'], [-45, '45 seconds ago'], [-59.6, '1 minute ago'], [59.6 * MINUTE, 'in 1 hour'],
    [-3.2 * HOUR, '3 hours ago'], [-23.6 * HOUR, '1 day ago'], [6.4 * DAY, 'in 6 days'], [7 * DAY, 'in 1 week'],
    [-29 * DAY, '4 weeks ago'], [-31 * DAY, '1 month ago'], [340 * DAY, 'in 11 months'], [360 * DAY, 'in 1 year'],
    [-3650 * DAY, '10 years ago']
  ]) t.equal(relativeTime(Date.parse(ISO) + seconds * 1000, { now: ISO }), expected)
  t.equal(relativeTime(new Date(Date.now() - 3 * HOUR * 1000)), '3 hours ago')
  t.equal(relativeTime('2026-03-03', { now: '2026-03-04', numeric: 'auto' }), 'yesterday')
  t.equal(relativeTime('soon'), 'soon')
})

t.test('a range prints as Intl prints it, in any zone', async t => {
  const zones = fc.constantFrom(...Intl.supportedValuesOf('timeZone'))
  const options = fc.constantFrom({}, SHORT, { dateStyle: 'long' }, { hour: 'numeric', timeZoneName: 'short' })
  const start = fc.date({ min: new Date('2020-01-01'), max: new Date('2030-01-01'), noInvalidDate: true })
  const printsAsIntl = (timeZone, given, from, hours) => {
    const to = from.getTime() + hours * HOUR * 1000
    const expected = new Intl.DateTimeFormat('de', { ...given, timeZone }).formatRange(from, to)
      .replace(/[\u2009\u202f]/g, ' ')
    return polyglot.inZone(timeZone).format.dateTimeRange(from, to, given) === expected
  }
  t.doesNotThrow(() => fc.assert(fc.property(zones, options, start, fc.nat(100), printsAsIntl), SEEDED))

  const { dateTimeRange } = polyglot.inZone('America/Los_Angeles').format
  t.equal(plainSpaces(dateTimeRange('2026-03-04', '2026-03-07T03:00Z', { dateStyle: 'long' })), '4.–6. März 2026')
  t.equal(dateTimeRange('2026-03-04', 'open'), '2026-03-04 – open')
})

t.test('a range with an open end prints the one date', async t => {
  const { dateTimeRange } = polyglot.format
  for (const open of [null, undefined, '']) {
    t.equal(dateTimeRange('2026-03-04', open, { dateStyle: 'long' }), '4. März 2026')
    t.equal(dateTimeRange(open, '2026-03-04', { dateStyle: 'long' }), '4. März 2026')
    t.equal(dateTimeRange('soon', open), 'soon')
    t.equal(dateTimeRange(open, open), '')
  }
})

t.test('displayName names languages, regions and currencies', async t => {
  const { displayName } = (await polyglotOf(t, {}, {}, 'de')).format
  t.strictSame([displayName('pt_BR'), displayName('ch', { type: 'region' }), displayName('eur', { type: 'currency' })],
    ['Portugiesisch (Brasilien)', 'Schweiz', 'Euro'])
  t.strictSame([displayName('qqq'), displayName('<b>'), displayName(null), displayName('')], ['qqq', '<b>', 'null', ''])
  t.throws(() => displayName('de', { type: 'colour' }), RangeError)
})
