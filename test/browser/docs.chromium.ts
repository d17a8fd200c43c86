import helmet from '@fastify/helmet'
import { build } from 'esbuild'
import t from 'tap'
import { launch } from '../chromium.js'
import { buildApp, read } from '../helpers.js'

const open = await launch(t)
const example = kind => new RegExp(`^\`\`\`${kind}\n(.*?)^\`\`\``, 'ms').exec(read('docs/browser.md'))[1]

/** The manual's page, behind helmet's defaults. */
async function openPage (t, html, script) {
  const options = { directory: 'example/locales', expose: { namespaces: ['greeting'] } }
  const app = await buildApp(t, options, { before: app => app.register(helmet) })
  app.get('/welcome.js', (request, reply) => reply.type('text/javascript').send(script))
  app.get('/page', (request, reply) => reply.type('text/html; charset=utf-8').send(html(app)))
  return open(t, `${await app.listen()}/page`)
}

async function expectHeading (t, page, text) {
  await page.locator('h1', { hasText: text }).waitFor()
  t.strictSame([await page.textContent('h1'), page.errors], [text, []])
}

t.test('the example with no bundler', async t => {
  await expectHeading(t, await openPage(t, () => example('html'), example('mjs')), 'Ti diamo il benvenuto, Ada!')
})

t.test('the example with React', async t => {
  const stdin = { contents: example('jsx'), loader: 'jsx', resolveDir: '.' }
  const { outputFiles: [bundle] } = await build({ stdin, bundle: true, format: 'esm', jsx: 'automatic', write: false })
  const page = await openPage(t, app => `<div id="root"></div>
    <script id="phrases" type="application/json">${app.multilingual.initial('en', ['greeting'])}</script>
    <script type="module" src="/welcome.js"></script>`, bundle.text)
  await expectHeading(t, page, 'Welcome, Ada!')
  await page.click('button')
  await expectHeading(t, page, 'Ti diamo il benvenuto, Ada!')
})
