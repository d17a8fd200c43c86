import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import t from 'tap'
import { launch } from '../chromium.js'
import { outputOf as run, read } from '../helpers.js'
import { exampleIn, installConsumer } from './project.js'

const projectOf = installConsumer(t)

const LOCALES = Object.fromEntries(['locales/en.json', 'locales/it.json'].map(path => [path, read('example', path)]))

/** The examples of a section whose paragraph starts with the name of their file. */
function filesIn (page, heading) {
  const [section] = read('docs', page).split(`\n## ${heading}\n`)[1].split('\n## ')
  const examples = section.matchAll(/^`([\w/.]+)`[^\n]*:\n\n```\w+\n(.*?)^```/gms)
  return Object.fromEntries([...examples].map(([, name, code]) => [name, code]))
}

/** Starts a project's server.js, and gives the URL that it prints. */
async function serve (t, cwd) {
  const env = { PATH: process.env.PATH }
  const server = spawn(process.execPath, ['server.js'], { cwd, env, stdio: ['ignore', 'pipe', 'inherit'] })
  const exit = once(server, 'exit')
  t.teardown(() => { server.kill(); return exit })
  for await (const line of createInterface(server.stdout)) if (line.startsWith('http://')) return line
  throw new Error('The server ended before it listened')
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
  const url = await serve(t, cwd)

  const html = await (await fetch(url, { headers: { 'accept-language': 'it' } })).text()
  t.match(html, '<html lang="it" dir="ltr">')
  t.match(html, '<button>Ti diamo il benvenuto, Ada!</button>')

  const page = await (await launch(t))(t, url, 'it')
  await page.click('button')
  await page.getByText('Welcome, Ada!').waitFor()
  t.same(page.errors, [])
})

t.test('AWS Lambda answers an event, and sets a secure cookie', async t => {
  const cwd = projectOf(t, {
    ...LOCALES,
    ...filesIn('frameworks.md', 'AWS Lambda'),
    'switch.mjs': `
      import { handler } from './lambda.mjs'
      const call = (method, rawPath, cookies) =>
        handler({ version: '2.0', rawPath, cookies, headers: {}, requestContext: { http: { method } } })
      const [cookie] = (await call('POST', '/language/it')).cookies
      console.log(cookie.includes('; Secure'), (await call('GET', '/', [cookie.split(';')[0]])).body)`
  })
  t.equal(run(cwd, 'node', 'try.mjs'), 'Ti diamo il benvenuto, Ada!')
  t.equal(run(cwd, 'node', 'switch.mjs'), 'true Ti diamo il benvenuto, Ada!')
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
    'request-i18n.ts': exampleIn('migrating.md', 'From fastify-i18n', 'ts'),
    'app.ts': `
      import Fastify from 'fastify'
      const app = Fastify()
      app.decorateRequest('t', { getter () { return this.polyglot.t } })
      app.decorateRequest('i18n', { getter () { return this.polyglot } })
      app.get('/', async request => request.t('shop:hi', 'Hi {{name}}', { name: 'Ada' }) + request.i18n.t('hi'))`
  })
  t.equal(run(cwd, 'npx', 'tsc', '--noEmit'), '')
})
