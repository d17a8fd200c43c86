import t from 'tap'
import { createMultilingual, icu } from '../../src/index.js'
import { polyglotOf } from '../helpers.js'

/** How many formatters of a kind are built while `work` runs. */
function countBuilt (kind, work) {
  const Real = Intl[kind]
  let built = 0
  Intl[kind] = new Proxy(Real, {
    construct (target, parameters) {
      built++
      return Reflect.construct(target, parameters)
    }
  })
  try {
    work()
  } finally {
    Intl[kind] = Real
  }
  return built
}

t.test("options that an object inherits count, and reach no other call's text", async t => {
  const { format, t: translate } = await polyglotOf(t, { files: icu('{n, number} files') })
  class Money {
    get style () { return 'currency' }
    get currency () { return { toString: () => 'EUR' } }
  }
  t.equal(format.number(5, new Money()), '€5.00')
  t.strictSame([translate('files', { n: 3 }), format.number(5)], ['3 files', '5'])
  t.equal(format.number(5, { toJSON: () => ({}), style: 'percent' }), '500%')
  t.equal(format.dateTime(0, Object.create({ month: 'long' })), 'January')
  t.equal(format.list(['a', 'b'], Object.create({ type: 'disjunction' })), 'a or b')
  t.equal(format.list(['a', 'b']), 'a and b')
})

t.test('dates in every zone need formatters for each zone and each locale, not for each pair', async t => {
  const tags = ['en', 'de', 'fr', 'it', 'es', 'pt', 'nl', 'sv', 'da', 'fi']
  const catalog = { when: icu('{at, date, long} {at, date, short} {at, time, short}') }
  const multilingual = await createMultilingual({ phrases: Object.fromEntries(tags.map(tag => [tag, catalog])) })
  const zones = Intl.supportedValuesOf('timeZone')
  const renderAll = () => {
    for (const tag of tags) for (const zone of zones) multilingual.polyglot(tag).inZone(zone).t('when', { at: 0 })
  }
  t.ok(countBuilt('DateTimeFormat', renderAll) <= 2 * zones.length + 3 * tags.length + 10)
  t.equal(countBuilt('DateTimeFormat', renderAll), 0)
  t.equal(countBuilt('DateTimeFormat', () => multilingual.polyglot('en').inZone('aSiA/tOkYo')), 0, 'nor each spelling')
  t.equal(countBuilt('DateTimeFormat', () => multilingual.polyglot('en').inZone('x'.repeat(65))), 0)
})

t.test('only so many formatters are kept, and a full cache keeps most of them', async t => {
  const { format } = await polyglotOf(t, {})
  const letters = [...'ABCDEFGHIJKLMNOPQR']
  const codes = letters.flatMap(a => letters.flatMap(b => letters.map(c => a + b + c)))
  const formatAll = () => { for (const currency of codes) format.number(1, { style: 'currency', currency }) }
  formatAll()
  const builtAgain = countBuilt('NumberFormat', formatAll)
  t.ok(builtAgain >= codes.length - 5000 && builtAgain < codes.length / 2, `${builtAgain} of ${codes.length}`)
})

t.test('only so many names that are no zone are remembered', async t => {
  const { inZone } = await polyglotOf(t, {})
  const askAll = () => { for (let number = 0; number < 1100; number++) inZone(`Mars/${number}`) }
  askAll()
  t.ok(countBuilt('DateTimeFormat', askAll) >= 100)
})

const takesOffsets = (await polyglotOf(t, {})).inZone('+00:01').timeZone !== 'UTC'

t.test('only so many offsets are kept as zones', { skip: !takesOffsets && 'needs Node 22' }, async t => {
  const polyglot = await polyglotOf(t, {})
  const offsets = Array.from({ length: 1400 }, (_, minutes) => `+${new Date(minutes * 60_000).toJSON().slice(11, 16)}`)
  const zoned = offsets.map(polyglot.inZone)
  const formatAll = () => { for (const { format } of zoned) format.dateTime(0) }
  formatAll()
  t.ok(countBuilt('DateTimeFormat', formatAll) >= 399, 'formatters for offsets')
  t.ok(offsets.filter((offset, position) => polyglot.inZone(offset) === zoned[position]).length <= 701, 'Polyglots')
})
