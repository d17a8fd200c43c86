import t from 'tap'
import { createClient } from '../../../src/browser/client.js'
import { icu } from '../../../src/index.js'
import { buildApp } from '../../helpers.js'

const catalog = { app: { total: icu('{n, number}') } }
const printAll = ({ format, t }) => ({
  number: t('app.total', { n: 1.5 }),
  date: format.dateTime('2026-03-04', { month: 'long' }),
  list: format.list(['Ana', 'Ivan']),
  ago: format.relativeTime(-1, 'hour')
})

for (const [title, tag, options, expected] of [
  [
    'a locale that Intl lacks follows its fallbacks', 'ht', { fallback: { ht: ['gcf', 'fr'] } },
    { number: '1,5', date: 'mars', list: 'Ana et Ivan', ago: 'il y a 1 heure' }
  ],
  [
    'its lists do so beside a format locale too', 'ht', { fallback: { ht: ['fr'] }, formatLocale: 'en-GB' },
    { number: '1.5', date: 'March', list: 'Ana et Ivan', ago: '1 hour ago' }
  ],
  [
    'with no fallback it gets English', 'ht', { fallback: false },
    { number: '1.5', date: 'March', list: 'Ana and Ivan', ago: '1 hour ago' }
  ],
  [
    'sr-Latn stays Latin with sr-RS', 'sr-Latn', { formatLocale: 'sr-RS' },
    { number: '1,5', date: 'mart', list: 'Ana i Ivan', ago: 'pre 1 sata' }
  ],
  [
    'sr stays Cyrillic with sr-ME', 'sr', { formatLocale: 'sr-ME' },
    { number: '1,5', date: 'март', list: 'Ana и Ivan', ago: 'пре 1 сата' }
  ],
  [
    'zh-TW stays traditional with zh-CN, and keeps an extension', 'zh-TW', { formatLocale: 'zh-CN-u-nu-hanidec' },
    { number: '一.五', date: '3月', list: 'Ana和Ivan', ago: '一 小時前' }
  ]
]) {
  t.test(`${title}, on the server and in the client`, async t => {
    const phrases = { en: catalog, fr: {}, gcf: {}, [tag]: catalog }
    const app = await buildApp(t, { phrases, expose: { namespaces: '*' }, ...options })
    t.strictSame(printAll(app.multilingual.polyglot(tag)), expected)
    t.strictSame(printAll(await createClient({ initial: app.multilingual.initial(tag) })), expected)
  })
}

t.test("a client warns once of a format locale that its runtime's Intl lacks", async t => {
  const warnings = t.capture(console, 'warn')
  const app = await buildApp(t, { phrases: { en: catalog, ht: catalog }, expose: { namespaces: '*' } })
  const initial = JSON.parse(app.multilingual.initial('ht'))
  await createClient({ initial })
  t.strictSame(warnings.args(), [], 'the server lacks ht too, and the two agree')
  for (let count = 0; count < 2; count++) await createClient({ initial: { ...initial, formatLocale: 'tlh' } })
  t.match(warnings.args(), { length: 1, 0: [/no data for "tlh"/] })
})
