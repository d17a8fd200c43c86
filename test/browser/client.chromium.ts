import { build } from 'esbuild'
import { createElement } from 'react'
import { renderToString } from 'react-dom/server'
import t from 'tap'
import { createClient } from '../../src/browser/client.js'
import { TranslationProvider } from '../../src/browser/react.js'
import { launch, servePage } from '../chromium.js'
import { buildApp, folderOf } from '../helpers.js'
import { Page } from './react-page.js'

const open = await launch(t)
const files = {
  'en.json': {
    app: { hi: 'Hello %{name}', end: '</script><b>' },
    more: { bye: 'Bye' },
    shop: { price: { $icu: '{n, number, ::currency/EUR}' } }
  },
  'ar.json': { app: { hi: 'أهلا %{name}' }, more: { bye: 'وداعا' } }
}
function embedded (app, request) {
  const initial = app.multilingual.initial(request.currentTranslation, ['app'])
  return `<script id="initial" type="application/json">${initial}</script>`
}

t.test('a page with no bundler', async t => {
  const app = await buildApp(t, { directory: folderOf(t, files), expose: { namespaces: '*' } })
  const requests = []
  app.addHook('onRequest', async request => { if (request.url.startsWith('/i18n')) requests.push(request.url) })
  app.get('/locale', async request => request.currentTranslation)
  servePage(app, '/page', request => `<p></p>${embedded(app, request)}`, `
    import { createClient } from '/i18n/client.js'
    const client = window.client = await createClient({ initial: document.querySelector('#initial').textContent })
    const render = () => {
      document.querySelector('p').textContent = client.t('app.hi', { name: 'Ada' }) + client.t('app.end')
    }
    client.subscribe(render)
    render()`)
  const page = await open(t, await app.listen() + '/page')
  await page.getByText('Hello Ada</script><b>').waitFor()
  t.strictSame(requests, ['/i18n/client.js'], 'initial saves the requests, and ICU is not loaded')

  const price = await page.evaluate(() =>
    window.client.load('shop').then(() => window.client.t('shop.price', { n: 5 }))
  )
  t.equal(price, '€5.00')
  t.ok(requests.includes('/i18n/icu.js'))

  await page.evaluate(() => window.client.setLocale('ar'))
  const localeState = async () => [document.documentElement.lang, document.dir, await (await fetch('/locale')).text()]
  t.strictSame(await page.evaluate(localeState), ['ar', 'rtl', 'ar'])
  await page.reload()
  await page.getByText('أهلا Ada').waitFor()
  t.strictSame(page.errors, [])
})

t.test('a new client sets the language and direction that the page has not', async t => {
  const app = await buildApp(t, { directory: folderOf(t, files), expose: { namespaces: '*' } })
  app.get('/page', (request, reply) => reply.type('text/html').send(`<html ${request.query.attributes}>
    <script type="module">
      import { createClient } from '/i18n/client.js'
      window.client = await createClient()
    </script>`))
  const origin = await app.listen()
  const page = await open(t, `${origin}/page?attributes=`)
  async function described () {
    await page.waitForFunction(() => window.client)
    return page.evaluate(() => [document.documentElement.lang, document.dir].join())
  }
  t.equal(await described(), 'en,ltr')
  await page.evaluate(() => window.client.setLocale('ar'))
  await page.reload()
  t.equal(await described(), 'ar,rtl')
  for (const [attributes, expected] of [['lang=fr dir=ltr', 'fr,ltr'], ['lang=ar-EG', 'ar-EG,rtl']]) {
    await page.goto(`${origin}/page?attributes=${attributes}`)
    t.equal(await described(), expected, attributes)
  }
})

t.test('the page is described before subscribers run, and by the locale that a tag matches', async t => {
  const app = await buildApp(t, { directory: folderOf(t, files), expose: { namespaces: '*' } })
  app.get('/page', (request, reply) => reply.type('text/html').send('<html><body>'))
  const page = await open(t, `${await app.listen()}/page`)
  const seen = await page.evaluate(async url => {
    const client = await (await import(url)).createClient({ namespaces: [], locale: 'ar-EG' })
    const described = []
    client.subscribe(() => described.push([document.documentElement.lang, document.dir, client.dir].join()))
    await client.load('app')
    await client.setLocale('en')
    return described
  }, '/i18n/client.js')
  t.strictSame(seen, ['ar,rtl,rtl', 'en,ltr,ltr'])
})

t.test('React hydrates, switches, loads namespaces and can be edited', async t => {
  const { outputFiles: [script] } = await build({
    bundle: true,
    write: false,
    format: 'esm',
    stdin: {
      resolveDir: import.meta.dirname,
      contents: `
        import { createElement } from 'react'
        import { hydrateRoot } from 'react-dom/client'
        import { createClient } from '../../src/browser/client.js'
        import { TranslationProvider } from '../../src/browser/react.js'
        import { Page } from './react-page.js'
        const client = await createClient({ initial: document.querySelector('#initial').textContent })
        const root = createElement(TranslationProvider, { client }, createElement(Page))
        hydrateRoot(document.querySelector('main'), root)`
    }
  })
  const directory = folderOf(t, files)
  const app = await buildApp(t, { directory, expose: { namespaces: ['app', 'more'] }, editor: true })
  servePage(app, '/page', async request => {
    const client = await createClient({ initial: app.multilingual.initial(request.currentTranslation, ['app']) })
    const markup = renderToString(createElement(TranslationProvider, { client }, createElement(Page)))
    return `<main>${markup}</main>${embedded(app, request)}`
  }, script.text)
  const page = await open(t, await app.listen() + '/page')
  await page.getByText('Bye').waitFor()
  t.strictSame([await page.innerHTML('h1'), page.errors], ['Hello <b>Ada</b>', []])

  const edits = [['Bye', 'Bye for now', 'Bye for now'], ['Hello', '%{name}, welcome', 'Ada, welcome']]
  for (const [shown, text, result] of edits) {
    await page.getByText(shown).click({ modifiers: ['Control'], position: { x: 5, y: 10 } })
    await page.getByRole('textbox').fill(text)
    await page.keyboard.press('Enter')
    await page.locator('main').getByText(result, { exact: true }).waitFor()
  }

  await page.getByText('Switch').click()
  await page.getByText('وداعا').waitFor()
  t.strictSame([await page.innerText('h1'), page.errors], ['أهلا Ada', []])

  await page.getByText('Break').click()
  await page.waitForFunction(() => document.querySelector('main').children.length === 0)
  t.match(page.errors.join(), 'secret.json answered 404', 'a failed load reaches React as an error')
})
