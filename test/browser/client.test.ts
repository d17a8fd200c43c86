import { readFileSync } from 'node:fs'
import { PassThrough } from 'node:stream'
import { gzipSync } from 'node:zlib'
import { createElement } from 'react'
import { renderToString } from 'react-dom/server'
import t from 'tap'
import { createClient } from '../../src/browser/client.js'
import { TranslationProvider, useTranslation } from '../../src/browser/react.js'
import { HYDRATION } from '../../src/browser/contract.js'
import { dt, icu } from '../../src/index.js'
import { updateDist } from '../dist.js'
import { buildApp, deferred, shortenMinute, until } from '../helpers.js'

const simple = {
  en: { a: { hi: 'Hello' }, b: { bye: 'Bye' } },
  it: { a: { hi: 'Ciao' }, b: { bye: 'Addio' } },
  ar: { a: { hi: 'أهلا' } }
}

/** `gates` holds, by the end of a URL, what a request waits for or fails with. */
async function serve (t, options = {}) {
  const [requests, gates] = [[], {}]
  const app = await buildApp(t, { phrases: simple, expose: { namespaces: '*' }, ...options })
  app.addHook('preHandler', async (request, reply) => {
    const name = request.url.replace('/i18n', '') + (request.body?.locale ?? '')
    requests.push(name)
    await gates[name]?.(reply)
  })
  return { app, requests, gates, url: await app.listen() + '/i18n' }
}

const plurals = { pluralTypes: { mod: count => Math.abs(count) % 2 }, pluralTypeToLanguages: { mod: ['ru'] } }
const days = (open, close) => `${open}count${close} day |||| ${open}count${close} days`

for (const [name, options] of Object.entries({
  'own tokens and rules': {
    interpolation: { prefix: '[', suffix: ']' },
    pluralRules: plurals,
    allowMissing: true,
    phrases: { en: { a: { days: days('[', ']') } }, ru: { a: { own: 'even |||| odd [name]' } } }
  },
  polyglot: {
    phrases: {
      en: {
        a: {
          days: days('%{', '}'),
          empty: '',
          file: { one: 'A file', other: 'Files' },
          lone_one: 'One',
          lone_other: '%{count} more',
          price: icu('{count, number, ::currency/EUR}'),
          notes: dt('{count} {note:plural}', { plural: { note: { zero: 'None', other: 'notes' } } })
        }
      },
      ru: {
        a: {
          days: '%{count} день |||| ',
          empty: '',
          file: { one: 'файл', few: 'файла', other: 'файлов' },
          lone_one: 'Один',
          price: icu('{count, number}')
        }
      }
    }
  },
  icu: {
    syntax: 'icu',
    phrases: {
      en: { a: { days: '{count, plural, one {# day} other {# days}}' } },
      ru: { a: { at: '{when, date, long} <b>{name}</b>' } }
    }
  },
  i18next: {
    syntax: 'i18next',
    phrases: {
      en: {
        a: { ref: '$t(b.file) for {{name}}' },
        b: { brand: 'Acme', file_one: '$t(brand) file', file_other: '{{count, number}} files' }
      },
      ru: { b: { brand: 'Акме' } }
    }
  }
})) {
  t.test(`the client renders what the server renders: ${name}`, async t => {
    const { app, url } = await serve(t, options)
    const client = await createClient({ url, locale: 'ru', namespaces: ['a'] })
    const server = app.multilingual.polyglot('ru')
    const ownKeys = Object.keys(server.phrases).filter(key => key.startsWith('a.'))
    const keys = [...ownKeys, 'a.file', 'a.lone', 'a.none [name]']
    const values = [
      undefined,
      ...[0, 1, -1, 2, 5, 21, 1001, 1.5].map(count => ({ count, name: '<Ada>', when: 0 })),
      { _: 'Given {name} %{name}', name: 'Bo' }
    ]
    const render = (translator, key) => values.map(given => [translator.t(key, given), translator.parts(key, given)])
    const all = translator => keys.flatMap(key => render(translator, key))
    t.strictSame(all(client), all(server))
  })
}

t.test("it starts with the server's choice and everything exposed", async t => {
  const { url, requests } = await serve(t)
  const client = await createClient({ url: url + '/' })
  await client.load('b')
  t.strictSame(
    [client.locale, client.locales.length, client.t('b.bye'), requests],
    ['en', 3, 'Bye', ['', '/en/*.json']]
  )
})

t.test('with no locale, keys are returned until one is set', async t => {
  const { url } = await serve(t, { defaultTranslation: null })
  const client = await createClient({ url, namespaces: [] })
  t.strictSame([client.locale, client.t('a.hi')], ['', 'a.hi'])
  await client.load('b')
  t.equal(client.t('b.bye'), 'b.bye')
  await client.setLocale('it-CH')
  t.strictSame([client.locale, client.t('b.bye')], ['it', 'Addio'])
  const bare = await createClient({ url, namespaces: [] })
  await bare.setLocale('it-CH')
  t.equal(bare.locale, 'it')
})

t.test('namespaces load on demand and once, also during a switch', async t => {
  const { url, requests, gates } = await serve(t)
  const client = await createClient({ url, namespaces: ['a'] })
  let changes = 0
  const unsubscribe = client.subscribe(() => changes++)
  const slow = deferred()
  gates['/en/b.json'] = () => slow.promise
  const loading = Promise.all([client.load('b'), client.load('b'), client.load('a')])
  await client.setLocale('it')
  t.strictSame([client.t('a.hi'), client.t('b.bye'), changes], ['Ciao', 'b.bye', 1])
  unsubscribe()
  slow.resolve()
  await loading
  t.strictSame([client.t('b.bye'), changes], ['Addio', 1])
  t.equal(new Set(requests).size, requests.length)
})

t.test('of two quick switches the last wins', async t => {
  const { url, requests, gates } = await serve(t)
  const client = await createClient({ url, namespaces: ['a'] })
  const [slowBundle, slowCookie] = [deferred(), deferred()]
  gates['/it/a.json'] = () => slowBundle.promise
  const first = client.setLocale('it')
  await client.setLocale('ar')
  slowBundle.resolve()
  await first
  t.strictSame([client.locale, requests.filter(name => name.startsWith('/locale'))], ['ar', ['/localear']])

  gates['/localeit'] = () => slowCookie.promise
  const posting = client.setLocale('it')
  await until(() => requests.includes('/localeit'))
  const last = client.setLocale('en')
  slowCookie.resolve()
  await Promise.all([posting, last])
  t.strictSame([client.locale, requests.at(-1)], ['en', '/localeen'])
})

t.test('a failed switch rejects, keeps the language and can be tried again', async t => {
  const { url, gates } = await serve(t)
  const client = await createClient({ url, namespaces: ['a'] })
  for (const name of ['/it/a.json', '/localeit']) {
    gates[name] = () => Promise.reject(new Error('Down'))
    await t.rejects(client.setLocale('it'), /answered 500/)
    t.strictSame([client.locale, client.t('a.hi')], ['en', 'Hello'])
    delete gates[name]
  }
  await client.setLocale('it')
  t.equal(client.t('a.hi'), 'Ciao')
})

const never = () => deferred().promise
const cookieRequests = requests => requests.filter(name => name.startsWith('/locale'))

t.test('a switch that hangs does not hold up the next', async t => {
  const { url, requests, gates } = await serve(t)
  const client = await createClient({ url, namespaces: ['a'] })
  gates['/localeit'] = never
  const hanging = client.setLocale('it')
  await until(() => requests.includes('/localeit'))
  await Promise.all([hanging, client.setLocale('ar')])
  t.strictSame([client.locale, cookieRequests(requests)], ['ar', ['/localeit', '/localear']])
})

/** A switch to Italian that has set the cookie, and finds that it needs a namespace that has loaded meanwhile. */
async function switchPastCookie (t, gate) {
  const { url, requests, gates } = await serve(t)
  const client = await createClient({ url, namespaces: ['a'] })
  gates['/localeit'] = () => client.load('b')
  gates['/it/b.json'] = gate
  return { client, requests, switched: client.setLocale('it') }
}

t.test('a switch that waits for phrases after its cookie gives way to the next', async t => {
  const slow = deferred()
  const { client, requests, switched } = await switchPastCookie(t, () => slow.promise)
  await until(() => requests.includes('/it/b.json'))
  await client.setLocale('ar')
  slow.resolve()
  await switched
  t.strictSame([client.locale, cookieRequests(requests)], ['ar', ['/localeit', '/localear']])
})

t.test("a switch that fails after its cookie puts back the page's", async t => {
  const { client, requests, switched } = await switchPastCookie(t, () => Promise.reject(new Error('Down')))
  await t.rejects(switched, /answered 500/)
  await until(() => requests.includes('/localeen'))
  t.strictSame([client.locale, cookieRequests(requests)], ['en', ['/localeit', '/localeen']])
})

t.test('a request that hangs is given up, and can be tried again', async t => {
  function stallInBody (reply) {
    const body = new PassThrough()
    body.write('{')
    return reply.send(body)
  }
  const cases = [['', never], ['/it/a.json', never], ['/it/a.json', stallInBody], ['/localeit', never]]
  shortenMinute(t)
  // Side by side, as each takes the whole time limit.
  await Promise.all(cases.map(async ([name, gate]) => {
    const { url, gates } = await serve(t)
    let client
    async function greetInItalian () {
      client ??= await createClient({ url, namespaces: ['a'] })
      await client.setLocale('it')
      return client.t('a.hi')
    }
    gates[name] = gate
    await t.rejects(greetInItalian(), /timed out/)
    delete gates[name]
    t.equal(await greetInItalian(), 'Ciao')
  }))
})

t.test('the hint of an error fits its status', async t => {
  const { url, gates } = await serve(t)
  const client = await createClient({ url, namespaces: [] })
  const unknown = ' Is that url right, that locale registered, and that namespace exposed?'
  const messageOf = promise => promise.catch(({ message }) => message)
  t.equal(await messageOf(client.setLocale('fr')), `${url}/locale answered 400.${unknown}`)
  t.equal(await messageOf(client.load('c')), `${url}/en/c.json answered 404.${unknown}`)
  for (const [status, hint] of [[503, ' Try again later.'], [500, ' Try again later.'], [401, ''], [403, '']]) {
    gates['/en/a.json'] = reply => reply.code(status).send()
    t.equal(await messageOf(client.load('a')), `${url}/en/a.json answered ${status}.${hint}`)
  }
})

t.test('React renders on the server from initial, with no request', async t => {
  const phrases = { en: { a: { hi: 'Hi %{who}', terms: icu('<link>Read {what}</link>'), cars: 'Car |||| Cars' } } }
  const { app } = await serve(t, { phrases })
  const client = await createClient({ initial: app.multilingual.initial('en', ['a']) })
  function Page () {
    const { t, rich, locale, ready } = useTranslation('a')
    return createElement(
      'p',
      { lang: locale },
      t('a.hi', { who: '<i>' }),
      rich('a.hi', { who: createElement('b', null, 'Ada') }),
      rich('a.cars', 2),
      rich('a.terms', { what: 'this', link: content => createElement('a', null, content) }),
      [ready, useTranslation('b').ready, useTranslation().ready].join()
    )
  }
  const markup = renderToString(createElement(TranslationProvider, { client }, createElement(Page)))
  t.equal(markup.replaceAll('<!-- -->', '|'),
    '<p lang="en">Hi &lt;i&gt;|Hi <b>Ada</b>Cars<a>Read |this</a>true,false,true</p>')
  t.throws(() => renderToString(createElement(Page)), /TranslationProvider/)
  t.equal((await createClient({ initial: JSON.parse(app.multilingual.initial('en')) })).t('a.cars', 1), 'Car')
})

t.test('keeps for React what the server had: initial and what the app loads, in that locale', async t => {
  const en = { a: { x: 'A' }, b: { x: 'B' }, c: { x: 'C' }, d: { x: 'D' } }
  const { app, url } = await serve(t, { phrases: { en, it: { a: { x: 'it' } } } })
  const client = await createClient({ url, initial: app.multilingual.initial('en', ['a']) })
  await client[HYDRATION].load('b')
  await client.load('c')
  await client.setLocale('it')
  await client.load('d')
  const served = client[HYDRATION].served()
  t.strictSame([served.locale, ...Object.keys(en).map(name => served.t(`${name}.x`))], ['en', 'A', 'b.x', 'C', 'd.x'])

  const withoutInitial = await createClient({ url })
  await withoutInitial.setLocale('it')
  t.equal(withoutInitial[HYDRATION].served().t('a.x'), 'it')
})

t.test('the bundled client is small and stands alone', async t => {
  updateDist()
  const code = readFileSync('dist/assets/client.js', 'utf8')
  t.ok(gzipSync(code).length <= 7500)
  // The second import is the retry of the first.
  const unminified = code.replace(/import\(\w+\)/, 'import(url)')
  t.strictSame(
    unminified.match(/\bimport\b[^)]*\)?|\beval\b|\bFunction\(|node:/g),
    ['import("./icu.js")', 'import(url)']
  )
})

t.test("the client reads all of i18next's syntax as the server does", async t => {
  const en = {
    app: { as: '$t(roles:{{r}}) $t(cat, {"count": {{n}} })', sum: '{{n, currency(EUR)}}', friend_m: 'Him', Empty: '' },
    roles: { admin: 'Admin', any: '$t({{key}})', first: '$t(step) $t(files)', files: { one: 'File', other: 'Files' } },
    cat: 'A cat',
    cat_plural: '{{count}} cats'
  }
  const options = { syntax: 'i18next', defaultNamespace: 'app', emptyIsMissing: true, phrases: { en, de: {} } }
  const { url } = await serve(t, { ...options, expose: { namespaces: ['app', 'roles', 'cat'] } })
  const client = await createClient({ url, locale: 'de', namespaces: ['app'] })
  t.strictSame([
    client.t('as', { r: 'admin', n: 2 }), client.t('app:sum', { n: 1234.5 }), client.t('friend', { context: 'm' }),
    client.t('Empty'), client.t('none', 'Hi {{a}}', { a: 1 })
  ], ['Admin 2 cats', '1.234,50\u00A0€', 'Him', 'Empty', 'Hi 1'])
  t.strictSame([client.t('roles:any', { key: 'cat' }), client.t('roles:first', 1)], ['A cat', 'step File'])
})
