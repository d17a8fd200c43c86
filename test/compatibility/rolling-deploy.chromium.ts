// During a rolling deploy, a tab may get client.js from one release and icu.js from another.
import { readdirSync } from 'node:fs'
import { build } from 'esbuild'
import t from 'tap'
import { launch } from '../chromium.js'
import { buildApp, read } from '../helpers.js'

const open = await launch(t)
const RELEASES = 'test/compatibility/releases'
const releases = readdirSync(RELEASES)

const ICU = {
  hi: 'Hallo <b>{name}</b>',
  items: '{count, plural, one {# Ding} other {# Dinge}}',
  day: '{at, date, long}'
}
const I18NEXT = {
  hi: 'Hallo {{name}}',
  items_one: '{{count}} Ding',
  items_other: '{{count, number}} Dinge',
  day: { $icu: ICU.day }
}
const CATALOGS = {
  polyglot: Object.fromEntries(Object.entries(ICU).map(([key, $icu]) => [key, { $icu }])),
  icu: ICU,
  i18next: I18NEXT
}

/** The released icu.js is kept without FormatJS's parser, which is bundled in here. */
async function releasedIcu (release) {
  const entryPoints = [`${RELEASES}/${release}/icu.js`]
  const { outputFiles: [script] } = await build({ entryPoints, bundle: true, format: 'esm', write: false })
  return script.text
}

/** Opens a page of today's server. `replace` may answer a script's URL with the text of another release. */
async function openPage (t, syntax, replace) {
  const options = { syntax, phrases: { de: { g: CATALOGS[syntax] } }, defaultTranslation: 'de', timeZone: 'Asia/Tokyo' }
  const app = await buildApp(t, { ...options, expose: { namespaces: '*' } })
  app.addHook('onRequest', async (request, reply) => {
    const script = replace(request.url)
    if (script !== undefined) return reply.type('text/javascript').send(script)
  })
  app.get('/page', (request, reply) => reply.type('text/html').send('<!doctype html>'))
  return open(t, `${await app.listen()}/page`)
}

/** Runs in the page. */
async function render (url) {
  const { t, parts } = await (await import(url)).createClient()
  const values = { name: 'Ada', b: chunks => `*${chunks.join('')}*` }
  return {
    text: t('g.hi', values),
    parts: parts('g.hi', values),
    plurals: [t('g.items', { count: 1 }), t('g.items', { count: 1500 })],
    day: t('g.day', { at: new Date('2026-02-28T15:30:00Z') })
  }
}

function expectedOf (syntax, release?) {
  const name = syntax === 'i18next' ? 'Ada' : '*Ada*'
  // The first client knew no time zone.
  const isFirst = release === 'e7e9fb5'
  return {
    text: `Hallo ${name}`,
    parts: ['Hallo ', name],
    plurals: ['1 Ding', '1.500 Dinge'],
    day: isFirst ? '28. Februar 2026' : '1. März 2026'
  }
}

for (const syntax of Object.keys(CATALOGS)) {
  for (const release of releases) {
    t.test(`the client of ${release} renders ${syntax} with today's server`, async t => {
      const client = read(RELEASES, release, 'client.js')
      const page = await openPage(t, syntax, url => url === '/i18n/client.js' ? client : undefined)
      t.strictSame(await page.evaluate(render, '/i18n/client.js'), expectedOf(syntax, release))
    })

    t.test(`today's client renders ${syntax} after it was first given the icu.js of ${release}`, async t => {
      const icu = await releasedIcu(release)
      const page = await openPage(t, syntax, url => url === '/i18n/icu.js' ? icu : undefined)
      t.strictSame(await page.evaluate(render, '/i18n/client.js'), expectedOf(syntax))
    })
  }
}

t.test("today's client works with the icu.js of bbbc83e alone", async t => {
  const icu = await releasedIcu('bbbc83e')
  const page = await openPage(t, 'i18next', url => url.startsWith('/i18n/icu.js') ? icu : undefined)
  t.strictSame(await page.evaluate(render, '/i18n/client.js'), expectedOf('i18next'))
})

for (const [title, other] of [
  ['an earlier', await releasedIcu('5f0bc55')],
  ['a later', 'export const contractVersions = [99], compilers = {}']
]) {
  t.test(`today's client refuses the icu.js of ${title} contract, and recovers when the deploy is over`, async t => {
    let isDeploying = true
    const page = await openPage(t, 'i18next', url => isDeploying && url.startsWith('/i18n/icu.js') ? other : undefined)
    await t.rejects(page.evaluate(render, '/i18n/client.js'), /icu.js is from another release .* reload the page/)
    isDeploying = false
    t.strictSame(await page.evaluate(render, '/i18n/client.js'), expectedOf('i18next'))
  })
}
