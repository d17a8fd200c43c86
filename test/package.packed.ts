import { existsSync, readdirSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import t from 'tap'
import { npm, pack } from './consumer/project.js'
import { folderOf, outputOf as run, read, runPlain, writeFiles } from './helpers.js'

const serve = registration => `
  const app = Fastify()
  app.register(${registration}, { phrases: { en: { hi: 'Hello' }, it: { hi: 'Ciao' } }, defaultTranslation: 'en' })
  app.get('/', async (request, reply) =>
    reply.setTranslation(request.currentTranslation).send(request.polyglot.t('hi')))
  app.inject({ url: '/', cookies: { locale: 'it' } })
    .then(response => console.log(response.body, response.cookies[0].value))`

const CONSUMER = {
  'package.json': { private: true, type: 'module' },
  'default.js': `
    import Fastify from 'fastify'
    import multilingual from 'fastify-polylingual'
    ${serve('multilingual')}`,
  'named.js': `
    import Fastify from 'fastify'
    import { multilingual } from 'fastify-polylingual'
    ${serve('multilingual')}`,
  'dynamic.js': `import Fastify from 'fastify'${serve("import('fastify-polylingual')")}`,
  'required.cjs': `const Fastify = require('fastify')${serve("require('fastify-polylingual')")}`,
  'typed.ts': `
    import Fastify from 'fastify'
    import multilingual from 'fastify-polylingual'
    import { createClient } from 'fastify-polylingual/client'
    ${serve('multilingual')}`,
  'locales/en.json': { hi: 'Hello' },
  'loaded.js': `
    import { Session } from 'node:inspector'
    import Fastify from 'fastify'
    import multilingual from 'fastify-polylingual'
    const phrases = { en: { hi: JSON.parse(process.argv[2]) } }
    const app = await Fastify().register(multilingual, { phrases, defaultTranslation: 'en' })
    app.multilingual.polyglot('en').t('hi')
    const session = new Session()
    session.connect()
    session.on('Debugger.scriptParsed', ({ params }) => console.log(params.url))
    session.post('Debugger.enable')`
}

for (const source of [pack(t), `git+${pathToFileURL('.')}`]) {
  const origin = source.startsWith('git') ? 'the last commit' : 'the tarball'
  t.test(`installed from ${origin}`, { timeout: 600_000 }, async t => {
    const cwd = folderOf(t, CONSUMER)
    npm(cwd, 'install', source, 'fastify', '@types/node@20')
    for (const file of ['default.js', 'named.js', 'dynamic.js', 'required.cjs']) {
      t.equal(run(cwd, 'node', file), 'Ciao it', file)
    }
    const tsc = resolve('node_modules/typescript/bin/tsc')
    t.equal(run(cwd, 'node', tsc, '--strict', '--noEmit', '--module', 'nodenext', '--lib', 'esnext', 'typed.ts'), '')
    t.match(run(cwd, 'npx', 'polylingual', 'check', 'locales'), '0 errors')

    const home = join(cwd, 'node_modules/fastify-polylingual')
    const pages = ['README.md', ...readdirSync('docs').filter(name => name.endsWith('.md')).map(name => `docs/${name}`)]
    const linked = pages.flatMap(page => [...read(home, page).matchAll(/(?:\]\(|<img src=")(?!http)([^)#"]+)/g)]
      .map(([, path]) => join(dirname(page), path)))
    t.strictSame(linked.filter(path => !existsSync(join(home, path))), [], "the manual's links lead to packed files")

    const optional = /\/yaml\/|ajv-i18n|polylingual\/dist\/(?!index\.c?js|index-(core|rolldown-runtime)\.cjs)/
    t.notMatch(run(cwd, 'node', 'loaded.js', '"Hello"'), optional, 'what is off is not loaded')
    t.match(run(cwd, 'node', 'loaded.js', '{ "$icu": "Hello" }'), /icu-messageformat-parser/)

    const extract = () => runPlain(cwd, 'npx', 'polylingual', 'extract', 'named.js', '--directory', 'locales')
    t.match(extract(), { status: 2, stderr: /npm install --save-dev @babel\/parser/ })
    npm(cwd, 'install', '@babel/parser@7', 'react', 'react-dom')
    t.match(extract(), { status: 0, stdout: /1 key in 1 source file/ })

    writeFiles(cwd, {
      'react.js': `
        import Fastify from 'fastify'
        import multilingual from 'fastify-polylingual'
        import { createClient } from 'fastify-polylingual/client'
        import { TranslationProvider, useTranslation } from 'fastify-polylingual/react'
        import { createElement } from 'react'
        import { renderToString } from 'react-dom/server'
        const options = { directory: 'locales', defaultTranslation: 'en', expose: { namespaces: '*' }, editor: true }
        const app = await Fastify().register(multilingual, options)
        const client = await createClient({ initial: app.multilingual.initial('en') })
        const page = createElement(() => useTranslation().t('hi'))
        console.log(renderToString(createElement(TranslationProvider, { client }, page)))`
    })
    t.equal(run(cwd, 'node', 'react.js'), 'Hello', 'with the newest React')
  })
}
