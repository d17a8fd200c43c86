import t from 'tap'
import { writtenFiles } from '../../compatibility/projects.js'
import { compile, programOf, refused, register } from './compile.js'

const SHARED = {
  'shared/en.yaml': 'ok: OK\nboth: "%{name}"\nnav: { home: "%{site}", days: [a, b] }',
  'shared/de.yaml': 'ok: OK'
}

t.test('two files of the types command add up', async t => {
  const files = {
    ...SHARED,
    'app/en.yaml': 'buy: "%{item} at %{site}"\nboth: "%{user}"\nnav: { cart: Cart, days: [a, b, c] }',
    'app/it.yaml': 'buy: Compra'
  }
  const source = `${register("variables: 'site'")}
    t('ok'); t('buy', { item: 1 }); t('both', { name: 1, user: 2 })
    const nav = request.polyglot.with({ keyPrefix: 'nav' })
    nav.t('home'); nav.t('cart')
    dictionary.nav.home.length; dictionary.nav.cart.length; dictionary.nav.days.map(day => day.length)
    expectTypeOf(request.currentTranslation).toEqualTypeOf<'en' | 'de' | 'it' | ''>()
    ${refused("t('buy')", "t('both', { name: 1 })", "t('both', { user: 1 })", "nav.t('ok')", 'dictionary.nav.ok')}`
  t.strictSame(await compile(t, source, files), [])
})

/** The compiler reports a wrong member of `Register` where the package declares it, unless `skipLibCheck` is on. */
async function errorsWithRegister (...project) {
  const { program, errors } = await programOf(...project)
  const declaration = program.getSourceFiles().find(({ fileName }) => fileName.endsWith('/types/register.d.ts'))
  return [...errors, ...program.getSemanticDiagnostics(declaration).map(({ messageText }) => messageText)]
}

t.test('Register has the members of all generated files', async t => {
  const source = `import type { Register } from 'fastify-polylingual'
    expectTypeOf<Register['locales']>().toEqualTypeOf<'en' | 'de' | 'it'>()
    expectTypeOf<keyof Register['phrases']>().toEqualTypeOf<'ok' | 'both' | 'nav' | 'shop'>()
    expectTypeOf<Register['syntax']>().toEqualTypeOf<'i18next'>()
    expectTypeOf<Register['defaultNamespace']>().toEqualTypeOf<'shop'>()`
  const files = { ...SHARED, 'app/en/shop.json': { title: 'x' }, 'app/it/shop.json': { title: 'x' } }
  const flags = { shared: '', app: '--syntax i18next --default-namespace shop' }
  t.strictSame(await errorsWithRegister(t, source, files, flags), [])
})

t.test('members that are written by hand add up with a generated file', async t => {
  const source = `${register("readonly phrases: { own: 'Hi %{who}' }, locales: 'fr'")}
    t('ok'); t('own', { who: 1 })
    expectTypeOf(request.currentTranslation).toEqualTypeOf<'en' | 'de' | 'fr' | ''>()
    ${refused("t('own')", "t('both')", "t('none')")}`
  t.strictSame(await errorsWithRegister(t, source, SHARED), [])
})

t.test("a new file adds up with each release's file", async t => {
  for (const [release, written] of writtenFiles('polyglot')) {
    const source = `t('ok'); t('greeting.welcome', { name: 1 })\n${refused("t('greeting.welcome')", "t('both')")}`
    t.strictSame(await errorsWithRegister(t, source, { 'old.d.ts': written, ...SHARED }), [], release)
  }
})

t.test('each file keeps its syntax and its default namespace', async t => {
  const files = { ...SHARED, 'app/en/shop.json': { title: '{{name}}' } }
  const flags = { shared: '--default-namespace nav', app: '--syntax i18next --default-namespace shop' }
  const source = `t('home', { site: 1 }); t('title', { name: 1 }); t('shop:title', 'Default', { name: 1 })
    ${refused("t('home')", "t('title')", "t('nav:home', { site: 1 })")}`
  t.strictSame(await compile(t, source, files, flags), [])
})

t.test('a file in the earlier format works, also beside a new one', async t => {
  const old = `import 'fastify-polylingual'
    ${register(`
    locales: 'fr'
    syntax: 'i18next'
    defaultNamespace: 'common'
    phrases: { common: { hi: { $variables: 'name' }, cat_one: string, cat_other: string, days: { 0: string } } }`)}`
  const source = `t('hi', { name: 1 }); t('common:cat', 2); t('days.0'); request['polyglot-fr']
    ${refused("t('hi')", "t('cat')", "t('ih')")}`
  t.strictSame(await compile(t, source, { 'old.d.ts': old }), [])
  t.strictSame(await compile(t, `t('ok'); request['polyglot-de']; ${source}`, { 'old.d.ts': old, ...SHARED }), [])
})

t.test('keys that need quotes, and no keys at all', async t => {
  const keys = ['a`b', '$' + '{c}', "it's", 'x\\y', 'Note: saved. Bye', 'two\nlines', 'length', 'a.b', 'a.b.c']
  const files = { 'i18n/en/shop.json': Object.fromEntries(keys.map(key => [key, '{{user-name}}'])) }
  const calls = keys.flatMap(key => [key, `shop:${key}`]).map(key => `t(${JSON.stringify(key)}`)
  const source = calls.map(call => `${call}, { 'user-name': 1 })\n${refused(`${call})`)}`).join('')
  t.strictSame(await compile(t, source, files, '--syntax i18next --default-namespace shop'), [])
  t.strictSame(await compile(t, refused("t('a')"), { 'i18n/en.json': {} }), [])
})

t.test('a namespace with more spellings than one template may give', async t => {
  const phrases = Object.fromEntries(Array.from({ length: 34_000 }, (_, number) => [`key${number}`, 'x']))
  const source = `t('key0'); t('shop:key33333'); t('shop.key33999')\n${refused("t('key34000')")}`
  const flags = '--syntax i18next --default-namespace shop'
  t.strictSame(await compile(t, source, { 'i18n/en/shop.json': phrases }, flags), [])
})
