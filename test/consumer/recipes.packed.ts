import { join } from 'node:path'
import t from 'tap'
import { launch } from '../chromium.js'
import { outputOf as run, read, runPlain } from '../helpers.js'
import { exampleIn, installConsumer, serve } from './project.js'

const projectOf = installConsumer(t)

const LOCALES = Object.fromEntries(['locales/en.json', 'locales/it.json'].map(path => [path, read('example', path)]))

/** The examples of a section whose paragraph starts with the name of their file. */
function filesIn (page, heading) {
  const [section] = read('docs', page).split(`\n## ${heading}\n`)[1].split('\n## ')
  const examples = section.matchAll(/^`([\w/.]+)`[^\n]*:\n\n```\w+\n(.*?)^```/gms)
  return Object.fromEntries([...examples].map(([, name, code]) => [name, code]))
}

t.test('@fastify/vite renders in the language of the request, and the page hydrates', async t => {
  const files = filesIn('frameworks.md', '@fastify/vite')
  const cwd = projectOf(t, {
    ...LOCALES,
    ...files,
    'package.json': { type: 'module' },
    'server.js': `${files['server.js'].replace('port: 3000', 'port: 0')}console.log(app.listeningOrigin)`
  })
  run(cwd, 'npx', 'vite', 'build', '--app')
  const url = await serve(t, cwd, ['server.js'])

  const html = await (await fetch(url, { headers: { 'accept-language': 'it' } })).text()
  t.match(html, '<html lang="it" dir="ltr">')
  t.match(html, '<button>Ti diamo il benvenuto, Ada!</button>')

  const unserved = await (await fetch(url, { headers: { 'accept-language': '"><script>' } })).text()
  t.match(unserved, '<html lang="en" dir="ltr">')

  const page = await (await launch(t))(t, url, 'it')
  await page.click('button')
  await page.getByText('Welcome, Ada!').waitFor()
  t.strictSame(page.errors, [])
})

t.test('AWS Lambda answers an event, and sets a secure cookie', async t => {
  const cwd = projectOf(t, {
    ...LOCALES,
    ...filesIn('frameworks.md', 'AWS Lambda'),
    'try.mjs': `
      import { handler } from './lambda.mjs'
      const call = (method, rawPath, more) =>
        handler({ version: '2.0', rawPath, headers: {}, requestContext: { http: { method } }, ...more })
      const [cookie] = (await call('POST', '/language/it')).cookies
      console.log(JSON.stringify({
        byHeader: (await call('GET', '/', { headers: { 'accept-language': 'it' } })).body,
        byCookie: (await call('GET', '/', { cookies: [cookie.split(';')[0]] })).body,
        isSecure: cookie.includes('; Secure'),
        unservedCookies: (await call('POST', '/language/tlh')).cookies ?? []
      }))`
  })
  const italian = 'Ti diamo il benvenuto, Ada!'
  t.strictSame(JSON.parse(run(cwd, 'node', 'try.mjs')),
    { byHeader: italian, byCookie: italian, isSecure: true, unservedCookies: [] })
})

t.test('AWS Lambda fails at its cold start if the catalogs were not deployed', async t => {
  const { status, stderr } = runPlain(projectOf(t, filesIn('frameworks.md', 'AWS Lambda')), 'node', 'lambda.mjs')
  t.equal(status, 1)
  t.match(stderr, 'locales')
})

t.test('in a monorepo, the app and the CLI read both folders', async t => {
  const cwd = projectOf(t, filesIn('recipes.md', 'A monorepo'))
  const shop = join(cwd, 'apps/shop')
  t.equal(run(cwd, 'node', 'apps/shop/app.mjs'), 'Save / Acme Shop')
  run(shop, 'npx', 'polylingual', 'types', '--out', 'keys.d.ts')
  t.match(read(shop, 'keys.d.ts'), /\bsave\b.*\btitle\b/s)
})

t.test('the declarations of request.t and request.i18n compile', async t => {
  const cwd = projectOf(t, {
    'tsconfig.json': { compilerOptions: { strict: true, module: 'node16', target: 'es2022', skipLibCheck: true } },
    'request-t.ts': exampleIn('migrating.md', 'From i18next', 'ts'),
    'request-i18n.ts': `
      import type { MultilingualPolyglot } from 'fastify-polylingual'
      declare module 'fastify' { interface FastifyRequest { i18n: MultilingualPolyglot } }`,
    'app.ts': `
      import Fastify from 'fastify'
      const app = Fastify()
      app.decorateRequest('t', { getter () { return this.polyglot.t } })
      app.decorateRequest('i18n', { getter () { return this.polyglot } })
      app.get('/', async request => request.t('shop:hi', 'Hi {{name}}', { name: 'Ada' }) + request.i18n.t('hi'))`
  })
  t.equal(run(cwd, 'npx', 'tsc', '--noEmit'), '')
})

t.test('in a browser that lacks a locale, the remedies do what the manual says', async t => {
  const example = exampleIn('browser.md', 'A browser that lacks a locale', 'mjs')
  const [, pair, others, zones] = /^(.*)\/\/ Repeat both lines for (.*?)\.\n(.*)$/s.exec(example)
  const names = ['pluralrules', ...others.split(/, | and /)]
  const forced = names.map(name => pair.replaceAll('pluralrules', name)).join('') + zones
  const script = `
    import { createClient } from 'fastify-polylingual/client'
    import { linesOf } from './lines.js'
    createClient({ url: '/i18n' }).then(client => { window.lines = linesOf(client) })`
  const cwd = projectOf(t, {
    'package.json': { type: 'module' },
    'lines.js': `export const linesOf = ({ format }) => ({
      date: format.dateTime('2026-03-04T23:30Z'),
      number: format.number(1234.5),
      list: format.list(['A', 'B']),
      name: format.displayName('de')
    })`,
    'none.js': script,
    'forced.js': forced + script,
    'server.js': `
      import { readFileSync } from 'node:fs'
      import Fastify from 'fastify'
      import multilingual from 'fastify-polylingual'
      import { linesOf } from './lines.js'
      const app = Fastify()
      await app.register(multilingual, {
        phrases: { is: { a: 'A' } },
        defaultTranslation: 'is',
        timeZone: 'Europe/Berlin',
        formatLocale: request => request.headers['accept-language'].startsWith('de') ? 'de' : undefined,
        expose: { namespaces: '*' }
      })
      for (const name of ['none', 'forced']) {
        const src = '/' + name + '.js'
        app.get(src, (request, reply) => reply.type('text/javascript').send(readFileSync('out' + src)))
        app.get('/' + name, (request, reply) => reply.type('text/html; charset=utf-8').send(
          '<p>' + JSON.stringify(linesOf(request.polyglot)) + '</p><script type="module" src="' + src + '"></script>'))
      }
      console.log(await app.listen({ host: '127.0.0.1', port: 0 }))`
  })
  run(cwd, 'npx', 'esbuild', 'none.js', 'forced.js', '--bundle', '--format=esm', '--outdir=out')
  const url = await serve(t, cwd, ['server.js'])
  const open = await launch(t)

  /** The formats whose text in the browser is not the server's. */
  async function mismatchesAt (path, language) {
    const page = await open(t, url + path, language)
    const inBrowser = await (await page.waitForFunction('window.lines')).jsonValue()
    const onServer = JSON.parse(await page.textContent('p'))
    return Object.keys(onServer).filter(name => onServer[name] !== inBrowser[name])
  }
  t.strictSame(await mismatchesAt('/none', 'is'), ['date', 'number', 'list', 'name'], 'with no remedy')
  t.strictSame(await mismatchesAt('/none', 'de'), ['list', 'name'], 'with a German format locale')
  t.strictSame(await mismatchesAt('/forced', 'is'), [], 'with the polyfills')
})
