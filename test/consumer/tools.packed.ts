import { cpSync } from 'node:fs'
import { join } from 'node:path'
import t from 'tap'
import { folderOf, outputOf as run, read, runPlain, writeFiles } from '../helpers.js'
import { exampleIn, installConsumer } from './project.js'

const projectOf = installConsumer(t)

const LOCALES = {
  'locales/en.json': { hi: 'Hello', shop: { price: { $icu: '{n, number}' } } },
  'locales/en-GB.yaml': 'hi: Cheers',
  'locales/de.cjs': 'module.exports = { hi: "Hallo" }'
}

/** Turns on every option, and gives what a few requests show of each. */
const TOUR = `
  async function tour () {
    const app = Fastify()
    await app.register(multilingual, {
      directory: 'locales', defaultTranslation: 'en', lazy: true, watch: true, context: true, views: true,
      validation: 'friendly', expose: { namespaces: '*' }, editor: true
    })
    await app.multilingual.routes(async pages => { pages.get('/about', async () => currentPolyglot().t('hi')) })
    app.get('/price', async (request, reply) => reply.setTranslation('en').locals.t('shop.price', { n: 1234 }))
    app.post('/', { schema: { body: { type: 'array' } } }, async () => { throw new TranslatedError('hi') })
    const send = (url, language, payload) => app.inject({
      url,
      payload,
      method: payload ? 'POST' : 'GET',
      headers: { 'accept-language': language, origin: 'http://localhost:80' }
    })
    const seen = [
      (await send('/about', 'en-AU')).headers.location,
      (await send('/en-GB/about', 'en')).body,
      (await send('/price', 'en')).body,
      (await send('/', 'de', [])).json().message,
      (await send('/', 'de', {})).json().message,
      (await send('/i18n/editor/phrases', 'en', { locale: 'en', key: 'hi', text: 'Hi', previous: 'Hello' })).statusCode
    ]
    for (const name of ['client.js', 'icu.js', 'editor/editor.js', 'en/shop.json']) {
      seen.push((await send('/i18n/' + name, 'en')).statusCode)
    }
    await app.close()
    return seen
  }`
const TOURED = ['/en-GB/about', 'Cheers', '1,234', 'Hallo', 'Geben Sie eine Liste an.', 200, 200, 200, 200, 200]

const IMPORTS = `
  import Fastify from 'fastify'
  import multilingual, { currentPolyglot, TranslatedError } from 'fastify-polylingual'`
const REQUIRES = `
  const Fastify = require('fastify')
  const { multilingual, currentPolyglot, TranslatedError } = require('fastify-polylingual')`

// Fastify itself needs this in an ESM bundle.
const BANNER = '--banner:js=import { createRequire } from "module"; const require = createRequire(import.meta.url);'

for (const [output, ...flags] of [
  ['app.cjs', '--format=cjs', '--define:process.env.NODE_ENV="development"'],
  ['app.mjs', '--format=esm', BANNER, '--minify']
]) {
  t.test(`bundled by esbuild into ${output}, with no node_modules near`, async t => {
    const cwd = projectOf(t, { 'app.mjs': `${IMPORTS}${TOUR}\ntour().then(seen => console.log(JSON.stringify(seen)))` })
    const target = folderOf(t, LOCALES)
    const outfile = `--outfile=${join(target, output)}`
    t.match(runPlain(cwd, 'npx', 'esbuild', 'app.mjs', '--bundle', '--platform=node', outfile, ...flags),
      { status: 0, stderr: /^(?!.*WARNING)/s })
    t.strictSame(JSON.parse(run(target, 'node', output)), TOURED)
    t.match(runPlain(target, 'NODE_ENV=production', 'node', output).stderr, /"editor" writes files/)
  })
}

t.test("a bundler meets 'use client' only where it builds server components", async t => {
  const cwd = projectOf(t, { 'app.mjs': "export * from 'fastify-polylingual/react'" })
  const output = ['--metafile=meta.json', '--outfile=out.js', '--log-level=error']
  function startsWithDirective (conditions) {
    run(cwd, 'npx', 'esbuild', 'app.mjs', '--bundle', `--conditions=${conditions}`, ...output)
    const [{ path }] = JSON.parse(read(cwd, 'meta.json')).inputs['app.mjs'].imports
    return read(cwd, path).startsWith("'use client'")
  }
  t.equal(startsWithDirective('module'), false)
  t.equal(startsWithDirective('module,react-server'), true)
})

t.test('Jest as it comes', async t => {
  const cwd = projectOf(t, {
    ...LOCALES,
    'app.test.js': `${REQUIRES}${TOUR}
      const { createClient } = require('fastify-polylingual/client')
      test('every option', async () => expect(await tour()).toEqual(${JSON.stringify(TOURED)}), 30_000)
      test('the client', async () => {
        const app = await Fastify().register(multilingual, { directory: 'locales', expose: { namespaces: '*' } })
        const client = await createClient({ initial: app.multilingual.initial('en') })
        expect(client.t('shop.price', { n: 1234 })).toBe('1,234')
        expect(require('fastify-polylingual/react').useTranslation).toBeInstanceOf(Function)
      })`,
    'manual.test.js': exampleIn('deploying.md', 'Jest', 'cjs').replace("'locales'", "'manual'")
  })
  cpSync('example/locales', join(cwd, 'manual'), { recursive: true })
  t.match(runPlain(cwd, 'npx', 'jest'), { status: 0, stderr: /Tests: +3 passed, 3 total/ })
})

const TYPED = `
  import Fastify from 'fastify'
  import multilingual, { createMultilingual, icu, type TranslationKey } from 'fastify-polylingual'
  import type { Client } from 'fastify-polylingual/client'

  const en = { hi: 'Hello %{name}' } as const
  declare module 'fastify-polylingual' { interface Register { phrases: typeof en } }
  // @ts-expect-error
  export const wrong: TranslationKey = 'ih'
  // @ts-expect-error
  export const inBrowser = (client: Client) => client.t('ih')

  // With declarations, each of these needs a type that can be named.
  export const inferred = async (client: Client) => {
    const standalone = await createMultilingual()
    return [standalone, standalone.locales, standalone.polyglot().t, Fastify().multilingual, client.t, icu('')] as const
  }

  export async function greet (): Promise<string[]> {
    const app = Fastify()
    await app.register(multilingual, { phrases: { en }, defaultTranslation: 'en' })
    app.get('/', async request => request.polyglot.t('hi', { name: 'Ada' }))
    const { polyglot } = await createMultilingual({ phrases: { en } })
    return [(await app.inject('/')).body, polyglot('en').t('hi', { name: 'Bo' })]
  }`

t.test('ts-jest, with a TypeScript catalog', async t => {
  const cwd = projectOf(t, {
    'package.json': { jest: { preset: 'ts-jest' } },
    'tsconfig.json': { compilerOptions: { strict: true, module: 'commonjs', target: 'es2022', esModuleInterop: true } },
    'app.ts': TYPED,
    'locales/en.ts': 'export default { hi: "Typed" as string }',
    'app.test.ts': `
      import { createMultilingual } from 'fastify-polylingual'
      import { greet } from './app'
      test('greets', async () => expect(await greet()).toEqual(['Hello Ada', 'Hello Bo']))
      test('loads', async () => {
        expect((await createMultilingual({ directory: 'locales' })).polyglot('en').t('hi', { name: '' })).toBe('Typed')
      })`
  })
  t.match(runPlain(cwd, 'npx', 'jest'), { status: 0, stderr: /Tests: +2 passed, 2 total/ })
})

for (const type of ['commonjs', 'module']) {
  t.test(`TypeScript with module node16 in a project of the type ${type}`, async t => {
    const cwd = projectOf(t, {
      'package.json': { type },
      'tsconfig.json': { compilerOptions: { strict: true, declaration: true, module: 'node16', target: 'es2022' } },
      'app.ts': `${TYPED}\ngreet().then(texts => console.log(texts.join()))`
    })
    t.equal(run(cwd, 'npx', 'tsc'), '')
    t.equal(run(cwd, 'node', 'app.js'), 'Hello Ada,Hello Bo')
  })
}

t.test('import and require give one instance', async t => {
  const cwd = projectOf(t, {
    'same.mjs': `
      import { createRequire } from 'node:module'
      for (const entry of ['', '/client', '/react']) {
        const imported = await import('fastify-polylingual' + entry)
        const required = createRequire(import.meta.url)('fastify-polylingual' + entry)
        console.log(Object.keys(required).filter(name => imported[name] === required[name]).sort().join())
      }`
  })
  t.strictSame(run(cwd, 'node', 'same.mjs').split('\n'), [
    'TranslatedError,createMultilingual,currentPolyglot,default,dt,icu,multilingual',
    'createClient',
    'TranslationProvider,useTranslation'
  ])
})

t.test('a worker thread translates without loading Fastify', async t => {
  const cwd = projectOf(t, {
    ...LOCALES,
    'main.cjs': "new (require('node:worker_threads').Worker)('./worker.cjs').on('message', console.log)",
    'worker.cjs': `
      require('fastify-polylingual').createMultilingual({ directory: 'locales' }).then(({ polyglot }) => {
        const hasFastify = Object.keys(require.cache).some(path => path.includes('/node_modules/fastify/'))
        require('node:worker_threads').parentPort.postMessage(polyglot('de').t('hi') + ' ' + hasFastify)
      })`
  })
  t.equal(run(cwd, 'node', 'main.cjs'), 'Hallo false')
})

t.test('a project from fastify-cli generate --lang=ts', async t => {
  const parent = projectOf(t, {})
  run(parent, 'npx', 'fastify', 'generate', 'app', '--lang=ts')
  const cwd = join(parent, 'app')
  const useKey = key => writeFiles(cwd, {
    'src/uses.ts': `import type { FastifyRequest } from 'fastify'
      export const hi = (request: FastifyRequest) => request.polyglot.t('${key}')`
  })
  writeFiles(cwd, {
    'locales/en.json': { hi: 'Hello' },
    'locales/de.json': { fastify: { FST_ERR_NOT_FOUND: '%{url} gibt es nicht' } },
    'src/plugins/multilingual.ts': exampleIn('deploying.md', 'fastify-cli', 'ts'),
    'probe.cjs': `require('fastify-cli/helper').build(['dist/app.js']).then(async app => {
      for (const language of ['de', 'en']) {
        console.log((await app.inject({ url: '/nowhere', headers: { 'accept-language': language } })).json().message)
      }
      await app.close()
    })`
  })
  const types = (...flags) => runPlain(cwd, 'npx', 'polylingual', 'types', 'locales', ...flags)
  t.match(types().stderr, /tsconfig.json does not include locales\/polylingual.d.ts.*--out src\/polylingual.d.ts/)
  t.equal(types('--out', 'src/polylingual.d.ts').stderr, '')
  useKey('ih')
  t.match(runPlain(cwd, 'npx', 'tsc').stdout, /uses.ts.*"ih"/)
  useKey('hi')
  t.equal(run(cwd, 'npx', 'tsc'), '')
  t.equal(run(cwd, 'node', 'probe.cjs'), '/nowhere gibt es nicht\nRoute GET:/nowhere not found')
})

t.test('the licences of inlined packages are shipped', async t => {
  const licences = read(projectOf(t, {}), 'node_modules/fastify-polylingual/dist/THIRD-PARTY-LICENSES.md')
  for (const name of ['@formatjs/intl-localematcher', '@formatjs/icu-messageformat-parser', 'jsonc-parser']) {
    t.match(licences, new RegExp(`## ${name} [^#]*Permission is hereby granted`))
  }
})
