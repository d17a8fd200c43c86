// The server's and the browser's Intl must print the same, or React's hydration fails. In Firefox and in Chromium.
import t from 'tap'
import { launch as launchChromium, servePage } from '../chromium.js'
import { launch as launchFirefox } from '../firefox.js'
import { buildApp, until } from '../helpers.js'

const browsers = { Firefox: await launchFirefox(t), Chromium: await launchChromium(t) }

function printAll ({ format }) {
  const [from, to] = ['2026-03-04T09:00Z', '2026-03-06T17:30Z']
  const withTime = { dateStyle: 'medium', timeStyle: 'short' }
  return [
    format.dateTime(from, withTime),
    format.dateTimeRange(from, to, withTime),
    format.dateTimeRange(from, '2026-03-04T17:30Z', { timeStyle: 'short' }),
    format.dateTimeRange(from, to, { dateStyle: 'long' }),
    format.relativeTime('2026-03-16', { now: '2026-03-08' })
  ]
}

async function openPage (t, open, tag, options = '') {
  const app = await buildApp(t, { phrases: { en: {}, [tag]: {} }, expose: { namespaces: '*' } })
  servePage(app, '/page', () => '', `
    import { createClient } from '/i18n/client.js'
    const warnings = []
    console.warn = text => warnings.push(text)
    const client = await createClient({ locale: '${tag}', ${options} })
    const isKnown = Intl.NumberFormat.supportedLocalesOf('${tag}').length > 0
    window.result = { texts: (${printAll})(client), warnings, isKnown }`)
  const page = await open(t, await app.listen() + '/page')
  await until(() => page.evaluate(() => 'result' in window))
  return { polyglot: app.multilingual.polyglot(tag), ...await page.evaluate(() => window.result) }
}

for (const [name, open] of Object.entries(browsers)) {
  for (const tag of ['en', 'de', 'fr']) {
    t.test(`${name} prints dates and ranges in ${tag} as the server does`, async t => {
      const { polyglot, texts, warnings } = await openPage(t, open, tag)
      t.strictSame(texts, printAll(polyglot))
      t.strictSame(warnings, [])
    })
  }

  t.test(`${name} warns if, and only if, it has no data for Icelandic`, async t => {
    const { warnings, isKnown } = await openPage(t, open, 'is')
    t.equal(warnings.length, isKnown ? 0 : 1)
  })

  t.test(`${name} agrees with the server on a format locale that both have`, async t => {
    const { polyglot, texts, warnings } = await openPage(t, open, 'is', "formatLocale: 'de'")
    t.strictSame(texts, printAll(polyglot.with({ formatLocale: 'de' })))
    t.strictSame(warnings, [])
  })
}
