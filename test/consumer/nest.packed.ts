// The manual's NestJS recipes run as printed, in an app with middleware, guards, pipes and nested DTOs.
import t from 'tap'
import { folderOf, outputOf as run, read, runPlain, writeFiles } from '../helpers.js'
import { exampleIn, installConsumer, npm, pack } from './project.js'

const APP_MODULE = `
  import * as nest from '@nestjs/common'
  import { Type } from 'class-transformer'
  import { IsIn, IsInt, Length, MinLength, ValidateNested } from 'class-validator'
  import { currentPolyglot, TranslatedError } from 'fastify-polylingual'
  import { AsyncResource } from 'node:async_hooks'
  import { i18nValidationMessage } from './validation-message'

  const FAILURES: Record<string, () => unknown> = {
    code: () => new nest.ConflictException({ code: 'TAKEN' }),
    object: () => new nest.ConflictException({ code: 'TAKEN', message: 'Conflict', ids: [1] }),
    list: () => new nest.BadRequestException(['One', 'secret']),
    array: () => new nest.HttpException([{ id: 1 }], 422),
    text: () => new nest.ForbiddenException('Members only', { description: 'Closed' }),
    key: () => new nest.BadRequestException('secret'),
    stock: () => new nest.ForbiddenException(),
    unexpected: () => new Error('Password'),
    primitive: () => 'Password',
    hidden: () => Object.assign(new Error('Password'), { statusCode: 500, expose: false }),
    library: () => Object.assign(new Error('Sold out'), { statusCode: 410, code: 'SOLD_OUT' }),
    translated: () => new TranslatedError('taken', { name: 'Ada' }, { statusCode: 409, code: 'TAKEN' })
  }
  const outsideRequests = new AsyncResource('pool')

  class Address {
    @MinLength(2, { message: i18nValidationMessage('errors.short', { limit: 2 }) }) city!: string
  }
  class User {
    @MinLength(9, { message: i18nValidationMessage('errors.echo') }) name!: string
    @ValidateNested({ each: true }) @Type(() => Address) addresses!: Address[]
  }
  class Item {
    @Length(2, 4, { message: i18nValidationMessage('rules.length') }) code!: string
    @IsInt({ message: 'rules.integer' }) amount!: number
  }
  class Order {
    @IsIn(['a'], { message: '$value' }) kind!: string
    @ValidateNested() @Type(() => Item) item!: Item
  }

  const failingGuard = {
    canActivate (context: nest.ExecutionContext): never {
      throw FAILURES[context.switchToHttp().getRequest().params.name]()
    }
  }
  const translatingGuard = {
    canActivate (context: nest.ExecutionContext) {
      context.switchToHttp().getRequest().raw.seen.push(currentPolyglot().t('hi'))
      return true
    }
  }

  @nest.Controller()
  class Routes {
    @nest.Get() hello () {
      return ${exampleIn('migrating.md', 'Controllers and services', 'ts')}
    }
    @nest.Get('controller/:name') fail (@nest.Param('name') name: string) { throw FAILURES[name]() }
    @nest.Get('guard/:name') @nest.UseGuards(failingGuard) guarded () {}
    @nest.Get('pipe/:name') piped (@nest.Param('name', { transform: name => { throw FAILURES[name]() } }) _: string) {}
    @nest.Get(['middleware/:name', 'pooled/:name']) unreached () {}
    @nest.Get('closed') @nest.UseGuards({ canActivate: () => false }) closed () {}
    @nest.Get('number/:id') number (@nest.Param('id', nest.ParseIntPipe) _: number) {}
    @nest.Get('pets') pets () { return currentPolyglot().t('common.pets', { count: 2 }) }
    @nest.Post('users') addUser (@nest.Body() _: User) {}
    @nest.Post('orders') addOrder (@nest.Body() _: Order) {}
    @nest.Get('seen') @nest.UseGuards(translatingGuard)
    seen (@nest.Req() request: any, @nest.Query({ transform: () => currentPolyglot().t('hi') }) fromPipe: string) {
      return [...request.raw.seen, fromPipe, currentPolyglot().t('hi')]
    }
  }

  @nest.Module({ controllers: [Routes] })
  export class AppModule {
    configure (consumer: nest.MiddlewareConsumer) {
      const fail = (request: any) => { throw FAILURES[request.originalUrl.split('/')[2]]() }
      // A connection pool calls back outside the request's context, as this middleware does.
      const loseContext = (_: any, __: any, next: () => void) => outsideRequests.runInAsyncScope(next)
      consumer.apply(fail).forRoutes('middleware/:name')
      consumer.apply(loseContext, fail).forRoutes('pooled/:name')
      consumer.apply((request: any, _: any, next: () => void) => {
        request.seen = [currentPolyglot().t('hi')]
        next()
      }).forRoutes('seen')
    }
  }`

/** This takes the place of `app.listen`. It sends the requests of `requests.json`, and prints what each one caused. */
const PROBE = `
  import { readFileSync } from 'node:fs'
  import type { NestFastifyApplication } from '@nestjs/platform-fastify'

  export async function probe (app: NestFastifyApplication): Promise<void> {
    let logged: string[] = []
    app.useLogger({ log () {}, warn () {}, error (error) { logged.push(String(error)) } })
    await app.listen(0, '127.0.0.1')
    const results = []
    for (const { url, ...request } of JSON.parse(readFileSync('requests.json', 'utf8'))) {
      logged = []
      const response = await fetch(await app.getUrl() + url, request)
      const language = response.headers.get('content-language')
      results.push({ status: response.status, text: await response.text(), language, logged })
    }
    console.log('RESULTS' + JSON.stringify(results))
    await app.close()
  }`

const MAIN = "import { probe } from './probe'\n" +
  exampleIn('frameworks.md', 'NestJS', 'ts').replace('app.listen(3000)', 'probe(app)')
const REGISTRATION = /^ *await adapter.*register.*\n/m

const FILES = {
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
  'locales/en.json': { hi: 'Hello', secret: 'Not for clients', taken: '%{name} is taken' },
  'locales/de.json': {
    hi: 'Hallo',
    taken: '%{name} ist vergeben',
    errors: { short: '%{property}: mindestens %{limit} Zeichen', echo: '%{value}' },
    fastify: {
      403: 'Verboten',
      404: 'Nicht da',
      409: 'Konflikt',
      500: 'Panne',
      SOLD_OUT: 'Ausverkauft',
      FST_ERR_CTP_INVALID_JSON_BODY: 'Kein JSON'
    }
  },
  'i18n/en/common.json': { hello: 'Hello, {name}', secret: 'Not for clients' },
  'i18n/de/common.json': {
    hello: '$t(common.hi), {name}',
    hi: 'Hallo',
    pets: 'Du hast $t(common.cats)',
    cats: { one: '{count} Katze', other: '{count} Katzen' }
  },
  'i18n/de/rules.json': {
    length: '{property} braucht {constraints.0} bis {constraints.1} Zeichen, nicht "{value}"',
    integer: '{property} ist keine Zahl: {value}'
  },
  'app.module.ts': APP_MODULE,
  'probe.ts': PROBE,
  'translating.filter.ts': exampleIn('frameworks.md', "Nest's exceptions", 'ts'),
  'validation-message.ts': exampleIn('frameworks.md', 'class-validator messages', 'ts'),
  'validation.pipe.ts': exampleIn('migrating.md', 'Validation rules', 'ts'),
  'main.ts': MAIN,
  'plain.ts': MAIN.replace(REGISTRATION, '').replace(/^.*(const filter|useGlobalFilters).*\n/gm, ''),
  'migrated.ts': "import { validationPipe } from './validation.pipe'\n" + MAIN
    .replace(REGISTRATION, () => exampleIn('migrating.md', 'From nestjs-i18n', 'ts'))
    .replace('new ValidationPipe()', 'validationPipe')
}

t.test('with two copies of Fastify, NestJS does not compile', async t => {
  t.match(runPlain(installConsumer(t)(t, FILES), 'npx', 'tsc').stdout, /^main.ts.*TS2769/m)
})

/** Installs Nest with the manual's remedy for the two copies of Fastify. */
function installNest (t) {
  const needed = /^(@nestjs\/|class-|@types\/node$|fastify$|typescript$|rxjs$|reflect-metadata$)/
  const tools = Object.entries(JSON.parse(read('test/consumer/package.json')).dependencies)
  const dependencies = Object.fromEntries(tools.filter(([name]) => needed.test(name)))
  const remedy = JSON.parse(exampleIn('frameworks.md', 'NestJS', 'json'))
  const cwd = folderOf(t, { ...FILES, 'package.json': { dependencies, ...remedy } })
  npm(cwd, 'install', pack(t))
  return cwd
}

const get = (url, language = 'de') => ({ url, headers: { 'accept-language': language } })
const post = (url, body) => ({
  url,
  method: 'POST',
  headers: { 'accept-language': 'de', 'content-type': 'application/json' },
  body: typeof body === 'string' ? body : JSON.stringify(body)
})

t.test("the manual's NestJS recipes", async t => {
  const cwd = installNest(t)
  t.equal(run(cwd, 'npx', 'tsc'), '')

  function send (program, requests) {
    writeFiles(cwd, { 'requests.json': JSON.stringify(requests) })
    return JSON.parse(/RESULTS(.*)/.exec(run(cwd, 'node', program))[1])
  }
  const bodiesOf = results => results.map(({ text }) => JSON.parse(text))
  const PLACES = ['controller', 'guard', 'pipe', 'middleware', 'pooled']

  t.test('each failure has the status, the body and the log of plain Nest, but for a translated message', async t => {
    // A failure whose German text is `null` keeps its message.
    const failures = Object.entries({
      code: null,
      object: 'Konflikt',
      list: null,
      array: null,
      text: null,
      key: null,
      stock: 'Verboten',
      unexpected: 'Panne',
      primitive: 'Panne',
      hidden: 'Panne',
      library: 'Ausverkauft'
    })
    const cases = [
      ...PLACES.flatMap(place => failures.map(([name, german]) => [`/${place}/${name}`, german])),
      ['/closed', 'Verboten'], ['/nowhere', 'Nicht da'], ['/number/x', null]
    ]
    const requestsIn = language => cases.map(([url]) => get(url, language))
    const plain = send('plain.js', requestsIn('en'))
    const english = send('main.js', requestsIn('en'))
    const german = send('main.js', requestsIn('de'))
    const outcomeOf = ({ status, text, logged }) => ({ status, body: JSON.parse(text), logged })
    for (const [position, [url, message]] of cases.entries()) {
      const expected = outcomeOf(plain[position])
      t.strictSame(outcomeOf(english[position]), expected, `${url} in English`)
      if (message) expected.body.message = message
      t.strictSame(outcomeOf(german[position]), expected, `${url} in German`)
    }
  })

  t.test('an unexpected error is logged, and kept from the client', async t => {
    const text = '{"statusCode":500,"message":"Panne"}'
    t.strictSame(send('main.js', PLACES.map(place => get(`/${place}/unexpected`))),
      PLACES.map(() => ({ status: 500, text, language: 'de', logged: ['Error: Password'] })))
  })

  t.test('a TranslatedError is translated, keeps its code, and is not logged', async t => {
    const text = '{"statusCode":409,"code":"TAKEN","message":"Ada ist vergeben"}'
    t.strictSame(send('main.js', PLACES.map(place => get(`/${place}/translated`))),
      PLACES.map(() => ({ status: 409, text, language: 'de', logged: [] })))
  })

  t.test("an error of Fastify's body parser is translated", async t => {
    t.strictSame(bodiesOf(send('main.js', [post('/users', '{')])), [{ statusCode: 400, message: 'Kein JSON' }])
  })

  t.test('currentPolyglot works in middleware, guards, pipes and controllers', async t => {
    t.strictSame(bodiesOf(send('main.js', [get('/seen'), get('/seen', 'en')])),
      [Array(4).fill('Hallo'), Array(4).fill('Hello')])
  })

  t.test("nested rules are translated, and a user's input is printed as text", async t => {
    const names = ['secret', '%{limit}', '$value', '$target']
    const requests = names.map(name => post('/users', { name, addresses: [{ city: 'Rom' }, { city: 'R' }] }))
    const printed = ['secret', '%{limit}', '$\u2060value', '$\u2060target']
    t.strictSame(bodiesOf(send('main.js', requests)), printed.map(shown => ({
      message: [shown, 'addresses.1.city: mindestens 2 Zeichen'], error: 'Bad Request', statusCode: 400
    })))
  })

  t.test("nestjs-i18n's resolvers and nested phrases", async t => {
    const results = send('migrated.js', [{ url: '/' }, { url: '/?lang=de' }, { url: '/', headers: { 'x-lang': 'de' } }])
    t.strictSame(results.map(({ text }) => text), ['Hello, Ada', 'Hallo, Ada', 'Hallo, Ada'])
    t.equal(send('migrated.js', [get('/pets')])[0].text, 'Du hast 2 Katzen')
  })

  t.test("nestjs-i18n's rules work unchanged, and a user's input is never a key", async t => {
    const item = { code: '$t(common.secret)', amount: 'x' }
    const [{ message, ...rest }] = bodiesOf(send('migrated.js', [post('/orders', { kind: 'common.secret', item })]))
    t.strictSame(rest, { error: 'Bad Request', statusCode: 400 })
    t.strictSame(message[0].constraints, { isIn: 'common.secret' })
    t.strictSame(message[1].children, [
      {
        property: 'code',
        value: item.code,
        children: [],
        constraints: { isLength: 'code braucht 2 bis 4 Zeichen, nicht "$t(common.secret)"' }
      },
      { property: 'amount', value: 'x', children: [], constraints: { isInt: 'amount ist keine Zahl: x' } }
    ])
  })
})
