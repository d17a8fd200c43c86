import t from 'tap'
import { folderOf, outputOf as run, read, runPlain } from '../helpers.js'
import { exampleIn, installConsumer, npm, pack } from './project.js'

const projectOf = installConsumer(t)

const LOCALES = {
  'locales/en.json': {},
  'locales/de.json': {
    taken: '%{name} ist vergeben',
    errors: { short: 'Mindestens %{limit} Zeichen' },
    fastify: { 403: 'Verboten', 404: 'Nicht da', 500: 'Panne' }
  }
}

t.test("the manual's mercurius errorFormatter", async t => {
  const cwd = projectOf(t, {
    ...LOCALES,
    'formatter.mjs': exampleIn('frameworks.md', 'mercurius', 'mjs'),
    'app.mjs': `
      import Fastify from 'fastify'
      import multilingual, { TranslatedError } from 'fastify-polylingual'
      import mercurius from 'mercurius'
      import { errorFormatter } from './formatter.mjs'
      const app = Fastify()
      await app.register(multilingual, { directory: 'locales', defaultTranslation: 'en' })
      const resolvers = { Query: { join () { throw new TranslatedError('taken', { name: 'Ada' }) } } }
      await app.register(mercurius, { schema: 'type Query { join: String }', resolvers, errorFormatter })
      for (const query of ['{ join }', '{ other }']) {
        const request = { method: 'POST', url: '/graphql', payload: { query }, headers: { 'accept-language': 'de' } }
        console.log((await app.inject(request)).json().errors[0].message)
      }`
  })
  t.equal(run(cwd, 'node', 'app.mjs'), 'Ada ist vergeben\nCannot query field "other" on type "Query".')
})

const NEST = {
  ...LOCALES,
  'tsconfig.json': {
    compilerOptions: {
      strict: true,
      module: 'node16',
      target: 'es2022',
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      skipLibCheck: true
    }
  },
  'translate.ts': exampleIn('frameworks.md', 'NestJS', 'ts'),
  'main.ts': `
    import 'reflect-metadata'
    import { Body, Controller, ForbiddenException, Get, Module, Post } from '@nestjs/common'
    import { NestFactory } from '@nestjs/core'
    import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify'
    import { MinLength } from 'class-validator'
    import { TranslatedError } from 'fastify-polylingual'
    import { translate } from './translate'

    class User {
      @MinLength(2, { message: 'errors.short', context: { limit: 2 } }) name!: string
    }

    @Controller()
    class Users {
      @Post() add (@Body() { name }: User) { throw new TranslatedError('taken', { name }, { statusCode: 409 }) }
      @Get('admin') admin () { throw new ForbiddenException() }
      @Get('broken') broken () { throw new Error('Secret') }
    }

    @Module({ controllers: [Users] })
    class Root {}

    NestFactory.create<NestFastifyApplication>(Root, new FastifyAdapter(), { logger: false }).then(async app => {
      await translate(app)
      await app.init()
      const posts = ['Ada', 'A'].map(name => ({ method: 'POST' as const, url: '/', payload: { name } }))
      for (const request of [...posts, { url: '/admin' }, { url: '/broken' }, { url: '/nowhere' }]) {
        console.log((await app.inject({ ...request, headers: { 'accept-language': 'de' } })).body)
      }
    })`
}

t.test('with two copies of Fastify, NestJS does not compile', async t => {
  t.match(runPlain(projectOf(t, NEST), 'npx', 'tsc').stdout, /^translate.ts.*TS2345.*FastifyPluginAsync/)
})

const FROM_NESTJS_I18N = {
  'i18n/en/common.json': { hello: 'Hello, {name}' },
  'i18n/de/common.json': { hello: '$t(common.hi), {name}', hi: 'Hallo' },
  'migrated-setup.ts': exampleIn('migrating.md', 'From nestjs-i18n', 'ts'),
  'migrated-controller.ts': exampleIn('migrating.md', 'Controllers and services', 'ts'),
  'migrated.ts': `
    import 'reflect-metadata'
    import { Module } from '@nestjs/common'
    import { NestFactory } from '@nestjs/core'
    import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify'
    import { HelloController } from './migrated-controller'
    import { translate } from './migrated-setup'

    @Module({ controllers: [HelloController] })
    class Root {}

    NestFactory.create<NestFastifyApplication>(Root, new FastifyAdapter(), { logger: false }).then(async app => {
      await translate(app)
      await app.init()
      for (const request of [{ url: '/' }, { url: '/?lang=de' }, { url: '/', headers: { 'x-lang': 'de' } }]) {
        console.log((await app.inject(request)).body)
      }
    })`
}

t.test("the manual's NestJS filter and its move from nestjs-i18n, with its remedy for that", async t => {
  const needed = /^(@nestjs\/|class-|@types\/node$|fastify$|typescript$|rxjs$|reflect-metadata$)/
  const tools = Object.entries(JSON.parse(read('test/consumer/package.json')).dependencies)
  const dependencies = Object.fromEntries(tools.filter(([name]) => needed.test(name)))
  const remedy = JSON.parse(exampleIn('frameworks.md', 'NestJS', 'json'))
  const cwd = folderOf(t, { ...NEST, ...FROM_NESTJS_I18N, 'package.json': { dependencies, ...remedy } })
  npm(cwd, 'install', pack(t))
  t.equal(run(cwd, 'npx', 'tsc'), '')
  t.same(run(cwd, 'node', 'main.js').split('\n').map(line => JSON.parse(line)), [
    { statusCode: 409, message: 'Ada ist vergeben' },
    { statusCode: 400, errors: [{ field: 'name', message: 'Mindestens 2 Zeichen' }] },
    { statusCode: 403, message: 'Verboten' },
    { statusCode: 500, message: 'Panne' },
    { statusCode: 404, message: 'Nicht da' }
  ])
  t.equal(run(cwd, 'node', 'migrated.js'), 'Hello, Ada\nHallo, Ada\nHallo, Ada')
})
