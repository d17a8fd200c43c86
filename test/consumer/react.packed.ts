import { createRequire } from 'node:module'
import { join } from 'node:path'
import { build } from 'esbuild'
import t from 'tap'
import { launch, servePage } from '../chromium.js'
import { buildApp } from '../helpers.js'
import { exampleIn, installConsumer } from './project.js'

const projectOf = installConsumer(t)
const open = await launch(t)
const phrases = {
  en: { app: { hi: 'Hello' }, more: { bye: 'Bye' }, greeting: { welcome: 'Hello %{name}' } },
  ar: { app: { hi: 'أهلا' }, more: { bye: 'وداعا' }, greeting: { welcome: 'أهلا %{name}' } }
}

const FILES = {
  'app.jsx': `
    import { StrictMode, Suspense, lazy } from 'react'
    import { TranslationProvider, useTranslation } from 'fastify-polylingual/react'

    export function Text ({ id, children }) {
      const { t, rich, format, locale, ready, setLocale } = useTranslation('more')
      async function greetInArabic () {
        await setLocale('ar')
        document.title = t('app.hi')
      }
      const text = [locale, t('app.hi'), t('more.bye'), ready, format.list(['a', 'b'])].join(' ')
      return <div><p id={id} onClick={greetInArabic}>{text}</p><i>{rich('app.hi')}</i>{children}</div>
    }

    export function App ({ client, layout, arrival }) {
      const Late = arrival ? lazy(() => arrival.then(() => ({ default: Text }))) : Text
      const boundary = <Suspense fallback='…'><Late id='late' /></Suspense>
      const Island = props => <TranslationProvider client={client}><Text {...props} /></TranslationProvider>
      const LateIsland = arrival ? lazy(() => arrival.then(() => ({ default: Island }))) : Island
      const pages = {
        beside: <><Text id='shell' />{boundary}</>,
        above: <Shell Late={Late} />,
        outside: <><Text id='shell' /><Suspense fallback='…'><LateIsland id='late' /></Suspense></>
      }
      return <StrictMode><TranslationProvider client={client}>{pages[layout]}</TranslationProvider></StrictMode>
    }

    function Shell ({ Late }) {
      useTranslation()
      return <Text id='shell'><Suspense fallback='…'><Late id='late' /></Suspense></Text>
    }`,
  'page.jsx': exampleIn('browser.md', 'A whole document', 'jsx'),
  'welcome.jsx': `
    import { StrictMode } from 'react'
    import { hydrateRoot } from 'react-dom/client'
    import { createClient } from 'fastify-polylingual/client'
    import { Page } from './page.jsx'
    const initial = document.querySelector('#phrases').textContent
    const client = await createClient({ initial })
    window.hydrate = () => { hydrateRoot(document, <StrictMode><Page {...{ client, initial }} /></StrictMode>) }
    window.client = client`,
  'server.jsx': `
    import { renderToString } from 'react-dom/server'
    import { App } from './app.jsx'
    import { Page } from './page.jsx'
    export { createClient } from 'fastify-polylingual/client'
    export { version } from 'react'
    export const renderDocument = props => '<!doctype html>' + renderToString(<Page {...props} />)
    export const render = props => renderToString(<App {...props} />)`,
  'browser.jsx': `
    import { Suspense, lazy, startTransition, useState } from 'react'
    import { createRoot, hydrateRoot } from 'react-dom/client'
    import { renderToString } from 'react-dom/server'
    import { createClient } from 'fastify-polylingual/client'
    import { TranslationProvider } from 'fastify-polylingual/react'
    import { App, Text } from './app.jsx'
    const layout = new URLSearchParams(location.search).get('layout')
    const client = await createClient({ initial: document.querySelector('#initial').textContent })
    const arrival = new Promise(resolve => { window.arrive = resolve })
    window.html = () => renderToString(<App client={client} layout={layout} />)
    window.hydrate = () => { hydrateRoot(document.querySelector('main'), <App {...{ client, layout, arrival }} />) }
    const Endless = lazy(() => new Promise(() => {}))
    function Router () {
      const [page, setPage] = useState(null)
      window.navigate = () => startTransition(() => setPage(<Endless />))
      return <><Text id='header' /><Suspense>{page}</Suspense></>
    }
    window.mount = () => createRoot(document.body.appendChild(document.createElement('div')))
      .render(<TranslationProvider client={client}><Router /></TranslationProvider>)
    window.client = client`
}

// The consumer's own React is 19, and this checkout's is 18.
const reactOfCheckout = {
  name: 'react-of-checkout',
  setup ({ onResolve, resolve }) {
    onResolve({ filter: /^react(-dom)?($|\/)/ }, ({ path, kind, pluginData }) =>
      pluginData ? undefined : resolve(path, { kind, resolveDir: import.meta.dirname + '/..', pluginData: true }))
  }
}

for (const [major, plugins] of [['18', [reactOfCheckout]], ['19', []]]) {
  t.test(`React ${major}, under StrictMode`, async t => {
    const cwd = projectOf(t, FILES)
    const options = { absWorkingDir: cwd, bundle: true, jsx: 'automatic', plugins }
    await build({ ...options, entryPoints: ['server.jsx'], platform: 'node', outfile: 'server.cjs' })
    const scriptOf = async entry =>
      (await build({ ...options, entryPoints: [entry], format: 'esm', write: false })).outputFiles[0].text
    const server = createRequire(import.meta.url)(join(cwd, 'server.cjs'))
    t.equal(server.version.split('.')[0], major)

    const app = await buildApp(t, { phrases, expose: { namespaces: '*' } })
    servePage(app, '/page', async ({ query }) => {
      const initial = app.multilingual.initial('en', ['app'])
      const client = await server.createClient({ initial, url: `${app.listeningOrigin}/i18n` })
      if (query.load) await client.load(query.load)
      const markup = server.render({ client, layout: query.layout })
      return `<main>${markup}</main><script id="initial" type="application/json">${initial}</script>`
    }, await scriptOf('browser.jsx'))
    app.get('/welcome.js', async (request, reply) => reply.type('text/javascript').send(await scriptOf('welcome.jsx')))
    app.get('/document', async (request, reply) => {
      const initial = app.multilingual.initial(request.currentTranslation, ['greeting'])
      reply.type('text/html; charset=utf-8')
      return server.renderDocument({ client: await server.createClient({ initial }), initial })
    })
    const origin = await app.listen()

    async function visit (t, query) {
      const page = await open(t, `${origin}/page?${query}`)
      await page.waitForFunction(() => window.client)
      return page
    }
    async function finish (t, page, start) {
      await page.evaluate(() => window.arrive())
      for (const id of ['#shell', '#late']) await page.locator(id).getByText(start).waitFor()
      t.strictSame(page.errors, [])
    }

    for (const layout of ['beside', 'above', 'outside']) {
      t.test(`a namespace loads ${layout} a boundary that has not hydrated`, async t => {
        const page = await visit(t, `layout=${layout}`)
        await page.evaluate(() => window.hydrate())
        await page.waitForFunction(() => window.client.namespaces.includes('more'))
        await finish(t, page, 'en Hello Bye true a and b')
      })

      t.test(`the locale changes ${layout} a boundary that has not hydrated`, async t => {
        const page = await visit(t, `layout=${layout}`)
        await page.evaluate(() => window.hydrate())
        await page.waitForFunction(() => window.client.namespaces.includes('more'))
        await page.evaluate(() => window.client.setLocale('ar'))
        await finish(t, page, 'ar أهلا وداعا true')
      })
    }

    t.test("a boundary keeps the server's HTML while its sibling changes", async t => {
      const page = await visit(t, 'layout=beside')
      await page.evaluate(() => { window.fromServer = document.querySelector('#late') })
      await page.evaluate(() => window.hydrate())
      await page.locator('#shell').getByText('Bye true').click()
      await page.locator('#shell').getByText('ar أهلا').waitFor()
      t.equal(await page.title(), 'أهلا', "a handler's t follows the switch")
      t.equal(await page.innerText('#late'), 'en Hello more.bye false a and b')
      await finish(t, page, 'ar أهلا وداعا true')
      t.ok(await page.evaluate(() => window.fromServer.isConnected))
    })

    t.test('the locale changes before hydration begins', async t => {
      const page = await visit(t, 'layout=beside')
      await page.evaluate(() => window.client.setLocale('ar'))
      t.match(await page.evaluate(() => window.html()), 'ar أهلا', 'renderToString shows the current locale')
      await page.evaluate(() => window.hydrate())
      await finish(t, page, 'ar أهلا وداعا true')
    })

    t.test('without hydration, a switch does not wait for a pending transition', async t => {
      const page = await visit(t, 'layout=beside')
      await page.evaluate(() => window.mount())
      await page.locator('#header').getByText('Bye true').waitFor()
      await page.evaluate(() => { window.navigate(); return window.client.setLocale('ar') })
      await page.locator('#header').getByText('ar أهلا').waitFor()
      t.strictSame(page.errors, [])
    })

    t.test("the manual's whole document hydrates after a switch, and after a reload", async t => {
      const page = await open(t, `${origin}/document`)
      const described = () => page.evaluate(() => [document.documentElement.lang, document.dir].join())
      await page.waitForFunction(() => window.client)
      await page.evaluate(() => window.client.setLocale('ar').then(window.hydrate))
      await page.getByRole('heading', { name: 'أهلا Ada' }).waitFor()
      t.equal(await described(), 'ar,rtl')

      await page.reload()
      await page.waitForFunction(() => window.client)
      t.equal(await described(), 'ar,rtl')
      await page.evaluate(() => { window.hydrate(); return window.client.setLocale('en') })
      await page.getByRole('heading', { name: 'Hello Ada' }).waitFor()
      t.strictSame([await described(), page.errors], ['en,ltr', []])
    })

    t.test('both sides load a namespace before they render', async t => {
      const page = await visit(t, 'layout=beside&load=more')
      t.match(await page.innerText('#late'), 'Bye true')
      await page.evaluate(() => window.client.load('more').then(window.hydrate).then(window.arrive))
      await page.click('#late')
      await finish(t, page, 'ar أهلا وداعا true')
    })
  })
}
