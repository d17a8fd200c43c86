// What depends on a browser's own network code, in Firefox and in Chromium.
import { basename } from 'node:path'
import { build } from 'esbuild'
import t from 'tap'
import { launch as launchChromium, servePage } from '../chromium.js'
import { launch as launchFirefox } from '../firefox.js'
import { buildApp, deferred, shortenMinute, until } from '../helpers.js'

const browsers = { Firefox: await launchFirefox(t), Chromium: await launchChromium(t) }
const phrases = {
  en: { app: { hi: 'Hello' }, shop: { price: { $icu: '{n, number}' } } },
  it: { app: { hi: 'Ciao' } },
  ar: { app: { hi: 'أهلا' } }
}
const { outputFiles: chunks } = await build({
  entryPoints: ['dist/browser/client.js'], bundle: true, splitting: true, format: 'esm', outdir: 'out', write: false
})

/** A page with `window.client`. Each request first goes through `gate`. */
async function start (t, open, script, gate) {
  const app = await buildApp(t, { phrases, expose: { namespaces: '*' } })
  app.addHook('preHandler', async request => { await gate(request) })
  for (const { path, text } of chunks) {
    app.get(`/bundled/${basename(path)}`, (request, reply) => reply.type('text/javascript').send(text))
  }
  servePage(app, '/page', () => '', `
    import { createClient } from '${script}'
    window.client = await createClient({ namespaces: ['app'] })`)
  const page = await open(t, await app.listen() + '/page')
  await until(() => page.evaluate(() => 'client' in window))
  return page
}

function loadPrice () {
  return window.client.load('shop').then(() => window.client.t('shop.price', { n: 1234 }), () => 'failed')
}

for (const [name, open] of Object.entries(browsers)) {
  for (const script of ['/i18n/client.js', '/bundled/client.js']) {
    t.test(`${name}: ${script} fetches the ICU code again after it has failed`, async t => {
      let isDown = true
      const page = await start(t, open, script, ({ url }) => {
        if (isDown && url.includes('icu')) throw new Error('Down')
      })
      t.strictSame([await page.evaluate(loadPrice), await page.evaluate(loadPrice)], ['failed', 'failed'])
      isDown = false
      t.equal(await page.evaluate(loadPrice), '1,234')
    })
  }

  t.test(`${name}: ICU code that never comes is fetched again`, async t => {
    const page = await start(t, open, '/i18n/client.js', ({ url }) => url === '/i18n/icu.js' && deferred().promise)
    await page.evaluate(shortenMinute)
    t.equal(await page.evaluate(loadPrice), '1,234')
  })

  t.test(`${name}: the late answer to an earlier switch sets no cookie`, async t => {
    const late = deferred()
    let held
    const page = await start(t, open, '/i18n/client.js', request => {
      if (request.body?.locale !== 'it') return
      held = request
      return late.promise
    })
    await page.evaluate(() => { window.earlier = window.client.setLocale('it') })
    await until(() => held)
    await page.evaluate(() => window.client.setLocale('ar'))
    late.resolve()
    const outcome = await page.evaluate(async () => {
      await window.earlier
      return [window.client.t('app.hi'), await (await fetch('/i18n')).json().then(({ locale }) => locale)]
    })
    t.strictSame(outcome, ['أهلا', 'ar'])
  })
}
