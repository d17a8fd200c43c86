// Every way by which a client's text reaches the plugin, tried with the same hostile strings. When you add a way,
// add it to one of the two tables.
import cookie from '@fastify/cookie'
import fc from 'fast-check'
import t from 'tap'
import multilingual, { TranslatedError } from '../src/index.js'
import { bareApp, heapGrowthOf, SEEDED, seeded } from './helpers.js'

const MARKUP = '<script>alert("x")</script>'
const OPTION_NAMES = `_ count smart_count context ns lng defaultValue defaultValue_other replace returnObjects
  joinArrays keyPrefix ordinal interpolation skipInterpolation formatParams locale currency timeZone style hash loc
  toString toJSON constructor __proto__`.split(/\s+/)
const NUMBERS = ['0e9999999999', '1e-20000000', '1e308', '-1e309', '1e21', '0x1f', 'Infinity', '.', '1'.repeat(5000)]
const FRAGMENTS = [
  MARKUP, '{', '}', '{{', '}}', '{{a}}', '%{', '%{a}', '$t(', '$t(a,{"x":"', ')', '||||', '{a, select, other {',
  '<b>', "'", '.', ':', '/', '../', '%', '%2F', ' ', ',', ';q=0.5', 'de-', 'de-AT,', '*', '\r\n', '\0',
  '\ud800', '\u202e', '9', 'e'
]

const fragment = fc.constantFrom(...FRAGMENTS)
const hostileText = fc.oneof(
  fc.constantFrom(...OPTION_NAMES, ...NUMBERS),
  fc.array(fragment, { maxLength: 8 }).map(parts => parts.join('')),
  // Huge and nested: a start, one fragment many times, and another as often.
  fc.tuple(fragment, fragment, fragment, fc.constantFrom(10, 3000))
    .map(([start, open, close, times]) => start + open.repeat(times) + close.repeat(times)),
  fc.constantFrom('de', '5', 'Europe/Berlin', 'greeting.hi').map(text => text + ' '.repeat(50_000))
)
/** What a JSON body can hold under names that the client chooses. */
const hostileValues = fc.dictionary(
  fc.constantFrom(...OPTION_NAMES, 'a', 'n'),
  fc.oneof(hostileText, fc.constantFrom(MARKUP, true, null, 1e308, [MARKUP], { a: MARKUP }, { escapeValue: false })),
  { maxKeys: 4 }
)

const PHRASES = {
  polyglot: { hi: 'Hi %{a}', items: '%{count} item |||| %{count} items' },
  icu: { hi: 'Hi {a} {a, number} {a, date}', items: '{count, plural, offset:1 one {# item} other {# items}}' },
  i18next: {
    hi: 'Hi {{a}} {{- a}} {{a, number}} {{a, datetime}} {{a, relativetime}} $t({{a}}) $t(items, {"count": {{a}} })',
    hi_formal: 'Good day',
    items_other: '{{count}} items',
    list: ['{{a}}']
  }
}

async function buildSite (t, syntax) {
  const ajv = { customOptions: { allErrors: true, $data: true } }
  const app = bareApp(t, { logger: false, routerOptions: { maxParamLength: 20_000 }, ajv })
  const catalog = { greeting: PHRASES[syntax], 'a-key-long-enough-to-be-a-slice': 'Text', fastify: { 404: 'No' } }
  await app.register(cookie)
  await app.register(multilingual, {
    syntax,
    phrases: { en: catalog, de: catalog, 'de-AT': {} },
    defaultTranslation: 'en',
    allowMissing: true,
    detect: [{ query: 'lang' }, { param: 'lang' }, { header: 'x-lang' }, 'cookie', 'accept-language'],
    timeZone: request => request.headers['x-zone'],
    formatLocale: 'request',
    context: true,
    validation: 'friendly',
    expose: { namespaces: '*' }
  })
  const greet = async request => request.polyglot.html('greeting.hi', { a: new Date(0) })
  const body = {
    type: 'object',
    properties: { password: { minLength: 8, type: 'string' }, again: { const: { $data: '1/password' } } },
    additionalProperties: { type: 'integer' }
  }
  app.get('/greet', greet)
  app.get('/greet/:lang', greet)
  app.post('/form', { schema: { body } }, greet)
  app.post('/throw', async ({ body }) => { throw new TranslatedError(body.text, { a: body.text }) })
  app.post('/code', async ({ body }) => { throw Object.assign(new Error('No'), { statusCode: 400, code: body.text }) })
  app.post('/switch', async ({ body }, reply) => reply.setTranslation(body.text).send())
  await app.multilingual.routes(async pages => {
    pages.get('/posts/:slug', { config: { multilingual: { query: ['page'] } } }, greet)
  }, { basePath: request => request.headers['x-base'], pathnames: { '/posts/:slug': { de: '/artikel/:slug' } } })
  await app.ready()
  return app
}

/** Node accepts only visible Latin-1 in a header, and 16 KB in all. */
const asHeader = text => text.replace(/[^\x20-\x7e]/g, '').slice(0, 8000)
const inUrl = text => encodeURIComponent(text.slice(0, 1500).toWellFormed())
const withHeader = (name, url = '/greet') => text => ({ url, headers: { [name]: asHeader(text) } })
const post = (url, payload) => ({ method: 'POST', url, payload })

const REQUESTS = {
  'Accept-Language': withHeader('accept-language'),
  'a header in detect': withHeader('x-lang'),
  "a time zone's header": withHeader('x-zone'),
  "a base path's header": withHeader('x-base', '/de/artikel/a'),
  'If-None-Match': withHeader('if-none-match', '/i18n/de/greeting.json'),
  'the cookie': text => ({ url: '/greet', headers: { cookie: `locale=${asHeader(text)}` } }),
  'a query in detect': text => ({ url: `/greet?lang=${inUrl(text)}` }),
  'a parameter in detect': text => ({ url: `/greet/x${inUrl(text)}` }),
  "a page's parameter and query": text => ({ url: `/de/artikel/x${inUrl(text)}?page=${inUrl(text)}` }),
  'a path that redirects': text => ({ url: `/de/posts/x${inUrl(text)}?${inUrl(text)}` }),
  'a path that is not found': text => ({ url: `/de/x${inUrl(text)}` }),
  "a bundle's locale and namespace": text => ({ url: `/i18n/x${inUrl(text)}/${inUrl(text)}.json` }),
  "the client's index": text => ({ url: `/i18n?for=${inUrl(text)}` }),
  "the client's switch": text => post('/i18n/locale', { locale: text }),
  setTranslation: text => post('/switch', { text }),
  'a value that fails validation': text => post('/form', { password: text, again: '' }),
  'a name that fails validation': text => post('/form', { [`x${text}`]: 'x' }),
  "a TranslatedError's key and value": text => post('/throw', { text }),
  "an error's code": text => post('/code', { text })
}

/** What an app passes on from a request. A way whose name starts with `html` must give no markup. */
const CALLS = {
  'html, a key': ({ html }, text) => html(text),
  'html, a value': ({ html }, text) => html('greeting.hi', { a: text }),
  'html, a count': ({ html }, text) => html('greeting.items', { count: text }),
  'html, a default text': ({ html }, text) => html('none', { _: text, defaultValue: text, a: 'x' }),
  'html, a context and a namespace': ({ html }, text) => html('greeting.hi', { context: text, ns: text, a: 1 }),
  'html, a locale for one call': ({ html }, text) => html('greeting.hi', { lng: text, locale: text, a: 1 }),
  'html, a key prefix': (polyglot, text) => polyglot.with({ keyPrefix: text }).html('hi'),
  'html, default values': (polyglot, text) => polyglot.with({ defaultValues: { a: text } }).html('greeting.hi'),
  't, a key': ({ t }, text) => t(text),
  'has, a key': ({ has }, text) => String(has(text)),
  'parts, a value': ({ parts }, text) => parts('greeting.hi', { a: text }).join(''),
  'a time zone': (polyglot, text) => polyglot.inZone(text).format.dateTime(0, { timeStyle: 'long' }),
  'a format locale': (polyglot, text) => polyglot.with({ formatLocale: text }).format.number(0.5),
  'format.number': ({ format }, text) => format.number(text),
  'format.dateTime': ({ format }, text) => format.dateTime(text) + format.dateTimeRange(text, text),
  'format.relativeTime': ({ format }, text) => format.relativeTime(text) + format.relativeTime(text, 'day'),
  'format.list': ({ format }, text) => format.list([text, text]),
  'format.displayName': ({ format }, text) => format.displayName(text),
  errorMessage: ({ errorMessage }, text) => errorMessage({ message: text, code: text, statusCode: 401 }),
  fieldErrors: ({ fieldErrors }, text) => JSON.stringify(fieldErrors([{ message: text, path: [text] }])),
  'match, a header': (_, text, api) => api.match(text),
  'polyglot, a tag': (_, text, api) => api.polyglot(text).t('greeting.items', 1),
  'run, a tag': (_, text, api) => api.run(text, () => ''),
  'initial, a tag and a zone': (_, text, api) => api.initial(text, [], text),
  'url, a parameter, a query and a locale': (_, text, api) =>
    api.url('/posts/:slug', { params: { slug: `x${text}` }, query: { [text]: text }, locale: text })
}

/** A phrase prints a value up to seven times, and escaping makes a character up to nine times as long. */
const isBounded = (output, input) => output.length <= 2000 + 63 * input.length
const examples = [...NUMBERS, MARKUP].map(text => [text])
// fast-check counts the examples among its runs.
const QUICK = { ...SEEDED, examples, numRuns: examples.length + seeded(30).numRuns }
const check = (property, settings = QUICK) => fc.check(property, { ...settings, endOnFailure: true })
const describeFailure = ({ failed, counterexample, errorInstance }) =>
  failed ? `${JSON.stringify(counterexample).slice(0, 200)} ${errorInstance?.stack}` : undefined

/** A short text that is a view of a large body, as `trim` gives in V8. */
function cutFromBody (text) {
  return JSON.parse(JSON.stringify(text + ' '.repeat(200_000))).trim()
}
const KEPT_TEXTS = Array.from({ length: 20 }, (_, position) =>
  [`de-aaaaaaaa-x-${position}`, `Europe/Nowhere${position}`, `1234567890.12345${position}`]).flat()

for (const syntax of Object.keys(PHRASES)) {
  t.test(`in ${syntax} syntax`, async t => {
    const app = await buildSite(t, syntax)
    const polyglot = app.multilingual.polyglot('de')

    for (const [way, call] of Object.entries(CALLS)) {
      const result = check(fc.property(hostileText, text => {
        const output = call(polyglot, text, app.multilingual)
        return isBounded(output, text) && !(way.startsWith('html') && /[<>]/.test(output))
      }))
      t.equal(describeFailure(result), undefined, way)
    }

    // Outside `replace`, i18next's syntax reads options from the values, and `joinArrays` is the app's own markup.
    const keys = fc.constantFrom('hi', 'items', 'list', 'none')
    const withValues = check(fc.property(hostileValues, keys, (values, key) => {
      const given = syntax === 'i18next' ? { defaultValue: 'Hi {{a}}', replace: values } : values
      const output = polyglot.html(`greeting.${key}`, given)
      return typeof output === 'string' && isBounded(output, JSON.stringify(values)) && !/[<>]/.test(output)
    }), SEEDED)
    t.equal(describeFailure(withValues), undefined, 'html, values under names that the client chooses')

    const growth = await heapGrowthOf(() => {
      for (const call of Object.values(CALLS)) {
        for (const text of KEPT_TEXTS) call(polyglot, cutFromBody(text), app.multilingual)
      }
    })
    t.ok(growth < 2, `no call keeps the body that its text was cut from: ${growth.toFixed(1)} MiB`)
  })
}

t.test('in a request', async t => {
  const app = await buildSite(t, 'i18next')
  for (const [way, toRequest] of Object.entries(REQUESTS)) {
    const result = await check(fc.asyncProperty(hostileText, async text => {
      const { statusCode, body, headers } = await app.inject(toRequest(text))
      const { link = '', location = '', ...others } = headers
      const hasMarkup = /[<>"]/.test(location + link.replace(/<([^<>]*)>; rel="\w+"; hreflang="[\w-]+"/g, '$1'))
      const hasOwnHeadersOnly = Object.values(others).every(value => String(value).length < 100)
      return statusCode < 500 && isBounded(body, text) && !hasMarkup && hasOwnHeadersOnly
    }))
    t.equal(describeFailure(result), undefined, way)
  }
})

t.test('a padded body is not kept', async t => {
  const app = await buildSite(t, 'polyglot')
  const growth = await heapGrowthOf(async () => {
    for (const text of KEPT_TEXTS) await app.inject(post('/i18n/locale', { locale: text + ' '.repeat(200_000) }))
  })
  t.ok(growth < 2, `${growth.toFixed(1)} MiB`)
})

t.test('a key, a phrase or a namespace that the catalogs know does not keep its body', async t => {
  const names = Array.from({ length: 40 }, (_, position) => `a-long-enough-name-${position}`)
  const catalog = Object.fromEntries(names.flatMap(name => [[name, '{{a}}'], [`${name}_formal`, '{{a}}']]))
  const app = bareApp(t)
  await app.register(multilingual, { syntax: 'i18next', phrases: { en: catalog }, expose: { namespaces: '*' } })
  const polyglot = app.multilingual.polyglot('en')
  const USES = {
    extend: name => polyglot.extend({ [name]: name, [`${name}.icu`]: { $icu: name }, [`${name}.none`]: null }),
    unset: name => polyglot.unset(name),
    t: name => polyglot.t(cutFromBody(`${name}_formal`)),
    context: name => polyglot.t(name, { context: 'formal' }),
    initial: name => app.multilingual.initial('en', [cutFromBody(`${name}_formal`)])
  }
  for (const [way, use] of Object.entries(USES)) {
    const growth = await heapGrowthOf(() => { for (const name of names) use(cutFromBody(name)) })
    t.ok(Math.abs(growth) < 2, `${way}: ${growth.toFixed(1)} MiB`)
  }
})

t.test('an error that the app keeps does not keep its request', async t => {
  const kept = []
  const keeping = bareApp(t)
  await keeping.register(multilingual, { phrases: { en: { no: 'No' } }, defaultTranslation: 'en' })
  keeping.setErrorHandler(async error => String(kept.push(error)))
  const shared = new TranslatedError('no')
  keeping.post('/', async () => { throw shared })
  await keeping.inject(post('/', {}))
  const growth = await heapGrowthOf(async () => {
    for (const text of KEPT_TEXTS) await keeping.inject(post('/', { text: text + ' '.repeat(200_000) }))
  })
  t.equal(kept.length, KEPT_TEXTS.length + 1)
  t.ok(growth < 2, `${growth.toFixed(1)} MiB`)
})
