import t from 'tap'
import { compile, refused, register } from './compile.js'

t.test('with no set-up', async t => {
  t.strictSame(
    await compile(
      t,
      `
    import type Polyglot from 'node-polyglot'
    interface User { name: string }
    declare const user: User
    declare const key: string
    const stock: Polyglot = request.polyglot
    const phrases: NestedPhrases = { en: { 404: { not_found: 'x' }, list: ['a'], price: icu('{n}'), notes: dt('{n}') } }
    const options: MultilingualPluginOptions = { multilingual: { phrases, defaultTranslation: null } }
    Fastify().register(multilingual, options).register(multilingual, {
      phrases: { it: () => import('node:os'), de: user },
      detect: [request => request.hostname]
    })
    t(key); t(key, 2); t(key, user); html(key, { _: 'x' }); client.t(key); dictionary.hero.title
    new TranslatedError(key, user, { statusCode: 409 })
    expectTypeOf(request['polyglot-pt-BR'].t(key)).toEqualTypeOf<string>()
    expectTypeOf(request.currentTranslation).toEqualTypeOf<string>()
    request.currentTranslation = null
    ${refused("Fastify().register(multilingual, { syntax: 'po' })", 'request.cookies')}`
    ),
    []
  )
})

t.test('with as const phrases', async t => {
  const mistakes = [
    "t('ih')",
    "t('404')",
    "html('days.2')",
    "parts('welcome')",
    "t('welcome', { name: 'A' })",
    "t('cars')",
    "t('cars', {})",
    "t('both', 2)",
    "t('both', { who: 'A' })",
    "t('items', { count: 1 })",
    "t('file')",
    "t('phone', 1)",
    "t('next', { user: {}, n: 1 })",
    "t('guests', { n: 1, when: 0 })",
    "t('upload', { userCount: 1 })",
    "t('noted')",
    "new TranslatedError('ih')",
    "new TranslatedError('cars')",
    "client.t('ih')",
    "request['polyglot-de']",
    'dictionary.ih'
  ]
  t.strictSame(
    await compile(
      t,
      `
    const en = {
      hi: 'Hello',
      welcome: 'Hi %{name}, %{ place }',
      cars: 'A car |||| %{smart_count} cars',
      both: '%{who}: one |||| %{who}: more',
      404: { not_found: 'Gone' },
      days: ['Mon', 'Tue %{n}'],
      items: { one: 'One', other: '%{count} of %{total}' },
      file_one: 'File',
      file_other: 'Files',
      phone: { home: 'Home', other: 'Other' },
      next: '{{ user.name }} {{- raw}} {{n, number}}',
      guests: icu('{n, plural, one {guest} other {{host} and guests}} {when, date}'),
      quoted: icu("'{'a'}'"),
      upload: dt('{userCount} {user:plural} {file:plural}', { plural: {} }),
      noted: { value: 'Hi %{name}', locations: [] }
    } as const
    ${register("phrases: typeof en, locales: 'en' | 'it'")}
    t('hi'); t('hi', { extra: 1 }); t('404.not_found'); t('days.0'); t('days.1', { n: 1 })
    t('welcome', { name: 'A', ' place ': 'B' }); t('quoted')
    t('cars', 2); t('cars', { count: 2 }); t('cars', { smart_count: 2n })
    t('both', { who: 'A', count: 1 }); t('noted', { name: 'A' })
    t('items', { count: 1, total: 2 }); t('items.one'); t('file', 1); t('file_one'); t('phone.other')
    t('next', { user: {}, raw: 1, n: 1 })
    t('guests', { n: 1, host: 'A', when: 0 })
    t('upload', { userCount: 1, count: 2 }); t('upload', { userCount: 1, fileCount: 2 })
    new TranslatedError('hi'); new TranslatedError('cars', 2, { code: 'X' }); request['polyglot-it']
    expectTypeOf(dictionary[404].not_found).toEqualTypeOf<string>()
    expectTypeOf(request.currentTranslation).toEqualTypeOf<'en' | 'it' | ''>()
    ${refused(...mistakes)}`
    ),
    []
  )
})

t.test('with a JSON import, and with a fixed syntax', async t => {
  const files = { 'en.json': { a: { b: 'B %{x}' }, 404: { not_found: 'x' }, list: ['a'], none: null } }
  t.strictSame(
    await compile(
      t,
      `import en from './en.json' with { type: 'json' }
    ${register('phrases: typeof en')} t('a.b'); t('404.not_found', { any: 1 }); t('list.0'); t('none')
    ${refused("t('a.c')")}`,
      files
    ),
    []
  )
  t.strictSame(await compile(t, `${register("phrases: { a: 'Use {id} here' }, syntax: 'polyglot'")} t('a')`), [])
})

t.test('with the file that the types command writes', async t => {
  const catalog = [
    'a: { hi: "Hi %{name}" }',
    '404: { gone: Gone }',
    'items: { one: One, other: More }',
    'A sentence.: Yes',
    'days: [Mon]',
    'file: File',
    'file_other: Files'
  ].join('\n')
  t.strictSame(
    await compile(
      t,
      `
    t('a.hi', { name: 'A' }); t('404.gone'); t('items', 2); t('A sentence.'); t('days.0'); dictionary.a.hi.length
    t('file'); t('file', 1)
    ${refused("t('a.ih')", "t('a.hi')", "t('items')", "request['polyglot-de']")}`,
      { 'i18n/en.yaml': catalog }
    ),
    []
  )
})

t.test('5,000 keys six levels deep', async t => {
  const level = ([width, ...rest]) =>
    width
      ? Object.fromEntries(Array.from({ length: width }, (_, number) => [`k${number}`, level(rest)]))
      : `Phrase ${count++} for %{name}`
  let count = 0
  t.strictSame(
    await compile(
      t,
      `const en = ${JSON.stringify(level([5, 5, 5, 5, 2, 4]))} as const
    ${register('phrases: typeof en')}
    t('k4.k4.k4.k4.k1.k3', { name: 'A' }); new TranslatedError('k0.k0.k0.k0.k0.k0', { name: 'A' })
    ${refused("t('k4.k4.k4.k4.k1.k4', { name: 'A' })", "t('k4.k4.k4.k4.k1.k3')")}`
    ),
    []
  )
  t.equal(count, 5000)
})

t.test("with i18next's suffixes and namespaces", async t => {
  const valid = `
    t('Delete'); t('translation:Delete'); t('shop:title'); t('views/live:title'); t(['any', 'Delete'])
    t('cat', { count: 2 }); t('place', { count: 2, ordinal: true }); t('friend', { context: 'male', name: 'A' })
    t('Delete', 'Default'); t('hi', 'Default', { name: 'A' }); t('dog', 2)
    ${refused("t('Delte')", "t('shop:none')", "t('title')", "t('place')")}
    ${refused("t('friend', { name: 'A' })", "t('hi', 'Default')")}`
  const translation = {
    Delete: 'x',
    hi: '{{name}}',
    cat: 'x',
    cat_plural: 'x',
    dog_0: 'x',
    place_ordinal_two: 'x',
    friend_male: '{{name}}'
  }
  const phrases = JSON.stringify({ translation, shop: { title: 'x' }, views: { live: { title: 'x' } } })
  const members = `phrases: ${phrases}, syntax: 'i18next', defaultNamespace: 'translation'`
  t.strictSame(await compile(t, register(members) + valid), [])
  const flags = '--syntax i18next --default-namespace translation'
  t.strictSame(await compile(t, valid, { 'i18n/en.yaml': phrases }, flags), [], 'and as the types command writes them')
})

t.test('keys below a prefix, and values that every phrase gets', async t => {
  const files = {
    'package.json': { type: 'module', polylingual: { variables: ['app'], formats: ['money'] } },
    'i18n/en.yaml': 'top: At %{app}\nshop: { title: Shop, cart: { hi: "Hi %{name} at %{app}" } }'
  }
  const source = `
    t('top')
    const shop = request.polyglot.with({ keyPrefix: 'shop' })
    shop.t('title')
    shop.inZone('UTC').with({ formatLocale: 'en-GB' }).with({ keyPrefix: 'cart' }).html('hi', { name: 'Ada' })
    useTranslation('shop', { keyPrefix: 'shop.cart' }).rich('hi', { name: 'Ada' })
    useTranslation('shop').t('shop.title')
    request.server.multilingual.initial('en', [], shop)
    await Fastify().register(multilingual, {
      formatLocale: request => request.headers['x-region'],
      defaultValues: request => ({ app: request.hostname }),
      formats: { money: (value: number, { format, values }) => format.number(value, { currency: values.currency }) }
    })
    ${refused("shop.t('top')", "shop.t('shop.title')", "shop.t('cart.hi')", "shop.with({ keyPrefix: 'shop' })")}
    ${refused("useTranslation('shop', { keyPrefix: 'shop' }).t('hi')")}`
  t.strictSame(await compile(t, source, files), [])
})
