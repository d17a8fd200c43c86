import { setImmediate as tick } from 'node:timers/promises'
import t from 'tap'
import { collectGarbage, polyglotOf } from '../helpers.js'

t.test('date formatters that no cache holds are freed, although the heap is steady', async t => {
  const { format } = await polyglotOf(t, {})
  let [alive, mostAlive] = [0, 0]
  const registry = new FinalizationRegistry(() => { alive-- })
  const Real = Intl.DateTimeFormat
  t.teardown(() => { Intl.DateTimeFormat = Real })
  Intl.DateTimeFormat = new Proxy(Real, {
    construct (target, args) {
      const formatter = Reflect.construct(target, args)
      registry.register(formatter, undefined)
      mostAlive = Math.max(mostAlive, ++alive)
      return formatter
    }
  })

  await collectGarbage()
  for (const timeZoneName of ['short', 'long', 'shortOffset', 'longOffset']) {
    for (const timeZone of Intl.supportedValuesOf('timeZone')) {
      for (const month of ['short', 'long', 'numeric']) format.dateTime(0, { month, timeZone, timeZoneName })
      await tick()
    }
  }
  t.ok(mostAlive < 2500, `at most ${mostAlive} of about 5,000 were alive at once`)
})
