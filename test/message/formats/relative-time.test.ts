import fc from 'fast-check'
import { DateTime } from 'luxon'
import t from 'tap'
import { polyglotOf, SEEDED } from '../../helpers.js'

const english = await polyglotOf(t, {})
const BERLIN = { timeZone: 'Europe/Berlin' }

// 4 March 2026 is a Wednesday. Berlin's clocks go forward on 29 March, and back on 25 October.
for (const [date, now, expected, options = {}, user = BERLIN] of [
  ['2026-03-06', '2026-03-04T14:00+01', 'in 2 days'],
  ['2026-03-04', '2026-03-04T14:00+01', 'today'],
  ['2026-03-05', '2026-03-04T23:59+01', 'tomorrow'],
  ['2026-03-04', '2026-03-05T00:01+01', 'yesterday'],
  ['2026-03-04', '2026-03-05T00:01+01', 'today', {}, { timeZone: 'America/New_York' }],
  ['2026-03-05T22:00+01', '2026-03-07T04:30+01', '2 days ago'],
  ['2026-03-05T00:30+01', '2026-03-06T23:00+01', 'yesterday'],
  ['2026-03-04T23:00+01', '2026-03-05T01:00+01', '2 hours ago'],
  ['2026-03-04T23:00+01', '2026-03-04', 'today'],
  ['2026-03-30T00:10+02', '2026-03-28T23:50+01', 'tomorrow', { unit: 'day' }, { timeZone: 'UTC' }],
  ['2026-03-30T00:10+02', '2026-03-28T23:50+01', 'in 2 days', { unit: 'day' }],
  ['2026-10-25T00:10+02', '2026-10-25T23:50+01', '25 hours ago'],
  ['2026-03-16', '2026-03-08', 'in 2 weeks', {}, { formatLocale: 'en-GB' }],
  ['2026-03-16', '2026-03-08', 'next week', {}, { formatLocale: 'en-US' }],
  ['2026-03-01', '2026-01-25', 'in 2 months'],
  ['2026-12-30', '2026-01-02', 'in 11 months'],
  ['2024-12-30', '2026-01-02', '2 years ago'],
  ['2026-04-01', '2026-03-31', 'next month', { unit: 'month' }],
  ['2026-04-01', '2026-03-31', 'next quarter', { unit: 'quarters' }],
  ['2026-12-31', '2026-01-01', 'this year', { unit: 'year' }],
  ['2026-06-12', '2026-03-04', 'in 100 days', { unit: 'days' }],
  ['2026-03-06T12:00Z', '2026-03-04T11:40Z', 'in 48 hours', { unit: 'hour' }],
  ['2026-03-06', '2026-03-04T11:40Z', 'in 2 days', { unit: 'hour' }],
  [8.64e15, 8.64e15, 'today', { unit: 'day' }]
]) {
  t.test(`${date} at ${now} is "${expected}", with ${JSON.stringify({ ...options, ...user })}`, async t => {
    t.equal(english.with(user).format.relativeTime(date, { now, numeric: 'auto', ...options }), expected)
  })
}

t.test('a unit that Intl does not know throws', async t => {
  t.throws(() => english.format.relativeTime(0, { unit: 'fortnight' }), RangeError)
})

t.test("a week starts on the region's first day", async t => {
  const firstDayIn = formatLocale => ['03-06', '03-07', '03-08', '03-09']
    .find(day => english.with({ formatLocale }).format
      .relativeTime(`2026-${day}`, { now: '2026-03-05', unit: 'week', numeric: 'always' }).includes('1'))
  const firstDays = { 'en-MV': '03-06', 'en-SD': '03-07', en: '03-08', ja: '03-08', de: '03-09', 'en-150': '03-09' }
  for (const [tag, day] of Object.entries(firstDays)) t.equal(firstDayIn(tag), day, tag)
})

t.test('a calendar unit counts as Luxon does, in any zone', async t => {
  const date = fc.date({ min: new Date('1960-01-01'), max: new Date('2040-01-01'), noInvalidDate: true })
  const zones = fc.constantFrom(...Intl.supportedValuesOf('timeZone'))
  const units = fc.constantFrom('day', 'week', 'month', 'quarter', 'year')
  const british = new Intl.RelativeTimeFormat('en-GB')
  function countsAsLuxon (now, hours, zone, unit) {
    const then = new Date(now.getTime() + hours * 3_600_000)
    const [from, to] = [now, then]
      .map(one => DateTime.fromJSDate(one, { zone }).setZone('UTC', { keepLocalTime: true }).startOf(unit))
    const { format } = english.with({ timeZone: zone, formatLocale: 'en-GB' })
    const expected = british.format(to.diff(from, unit).as(unit) + 0, unit)
    return format.relativeTime(then, { now, unit, numeric: 'always' }) === expected
  }
  const hours = fc.oneof(fc.integer({ min: -200, max: 200 }), fc.integer({ min: -20_000, max: 20_000 }))
  t.doesNotThrow(() => fc.assert(fc.property(date, hours, zones, units, countsAsLuxon), SEEDED))
})
