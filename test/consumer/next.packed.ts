// The manual's Next.js recipe runs as printed, in a production build that gets its phrases from Fastify.
import t from 'tap'
import { launch } from '../chromium.js'
import { buildApp, folderOf, outputOf as run, read } from '../helpers.js'
import { exampleIn, npm, pack, serve } from './project.js'

const NEXT = 'node_modules/next/dist/bin/next'

t.test("the manual's Next.js recipe", async t => {
  let isDown = false
  const app = await buildApp(t, { directory: 'example/locales', expose: { namespaces: ['greeting'] } })
  app.addHook('onRequest', async (request, reply) => { if (isDown) return reply.code(503).send({}) })
  // eslint-disable-next-line no-new-func
  new Function('app', exampleIn('browser.md', 'Next.js', 'js'))(app)
  const api = await app.listen({ host: '127.0.0.1', port: 0 })

  // Next.js is too large to install for every consumer test, and refuses a linked node_modules.
  const { fastify, react } = JSON.parse(read('test/consumer/package.json')).dependencies
  const cwd = folderOf(t, {
    'package.json': { type: 'module', dependencies: { next: '16.5.3', fastify, react, 'react-dom': react } },
    'next.config.js': `
      export default { rewrites: async () => [{ source: '/i18n/:path*', destination: '${api}/i18n/:path*' }] }`,
    'app/translations.jsx': exampleIn('browser.md', 'Next.js', 'jsx'),
    'app/layout.jsx': /^`app\/layout\.jsx`.*?^```jsx\n(.*?)^```/ms.exec(read('docs/browser.md'))[1],
    'app/page.jsx': `'use client'
      import { useTranslation } from 'fastify-polylingual/react'
      import { useEffect, useState } from 'react'
      export default function Page () {
        const { t, setLocale } = useTranslation('greeting')
        const [isHydrated, setHydrated] = useState(false)
        useEffect(() => setHydrated(true), [])
        const text = t('greeting.welcome', { name: 'Ada' })
        return <button disabled={!isHydrated} onClick={() => setLocale('en')}>{text}</button>
      }`
  })
  npm(cwd, 'install', pack(t))
  run(cwd, 'NEXT_TELEMETRY_DISABLED=1', 'node', NEXT, 'build')
  const variables = { API_URL: api, NEXT_TELEMETRY_DISABLED: '1' }
  const url = await serve(t, cwd, [NEXT, 'start', '--hostname', '127.0.0.1', '--port', '0'], variables)
  const visit = language => fetch(url, { headers: { 'accept-language': language } })

  t.test('requests at the same time each get their own language', async t => {
    const pages = await Promise.all(['it', 'en', 'it', 'tlh'].map(async language => (await visit(language)).text()))
    const [italian, english] = ['Ti diamo il benvenuto, Ada!', 'Welcome, Ada!']
    t.strictSame(pages.map(html => /<button.*?>(.*?)</.exec(html)[1]), [italian, english, italian, english])
  })

  t.test('the page hydrates, and a switch outlasts a reload', async t => {
    const page = await (await launch(t))(t, url, 'it')
    await page.click('button')
    await page.getByText('Welcome, Ada!').waitFor()
    await page.reload()
    t.equal(await page.textContent('button'), 'Welcome, Ada!')
    t.strictSame(page.errors, [])
  })

  t.test('the page is a 500 while Fastify fails, and then recovers', async t => {
    isDown = true
    t.equal((await visit('it')).status, 500)
    isDown = false
    t.equal((await visit('it')).status, 200)
  })
})
