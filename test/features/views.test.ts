import view from '@fastify/view'
import { Eta } from 'eta'
import handlebars from 'handlebars'
import t from 'tap'
import multilingual from '../../src/index.js'
import { buildApp, folderOf, get } from '../helpers.js'

const phrases = { en: { hi: 'Hi %{name}', bold: '<b>%{name}</b>', title: 'Title' }, ar: { hi: 'أهلا %{name}' } }
const templates = {
  'page.eta': '<%= it.locale %> <%= it.dir %> <%= it.locales.length %> <%= it.t("title") %> ' +
    '<%= it.t("hi", { name: it.name }) %> <%~ it.html("bold", { name: it.name }) %> <%= it.site %>',
  'page.hbs': '{{locale}} {{dir}} {{locales.length}} {{t "title"}} ' +
    '{{t "hi" name=name}} {{{html "bold" name=name}}} {{site}}'
}
const shared = Object.freeze({ site: 'Site' })

for (const [page, engine] of [['page.eta', () => ({ eta: new Eta() })], ['page.hbs', () => ({ handlebars })]]) {
  for (const order of ['before', 'after']) {
    t.test(`${page}, with @fastify/view ${order}`, async t => {
      const add = app => app.register(view, { engine: engine(), root: folderOf(t, templates) })
      const app = await buildApp(t, { phrases, views: true }, {
        before: async app => {
          app.addHook('onRequest', async request => { if (request.url === '/private') throw new Error('No') })
          if (order === 'before') await add(app)
        }
      })
      if (order === 'after') await add(app)
      const render = (request, reply) => {
        reply.locals = shared
        request.currentTranslation = 'ar'
        return reply.view(page, { name: '<script>' })
      }
      app.get('/page', render)
      app.get('/private', { errorHandler: (_error, request, reply) => render(request, reply) }, render)
      for (const url of ['/page', '/private']) {
        const response = await get(app, url, 'en')
        t.strictSame(
          [response.body, response.headers['content-language']],
          ['ar rtl 2 Title أهلا &lt;script&gt; <b>&lt;script&gt;</b> Site', 'ar']
        )
      }
    })
  }
}

t.test("the app's own locals win, and a scope can turn ours off", async t => {
  const app = await buildApp(t, { views: true })
  app.get('/own', async (request, reply) => {
    reply.locals.dir = 'auto'
    reply.locals = { ...reply.locals, get site () { return 'Site' } }
    request.currentTranslation = 'it'
    return [reply.locals.dir, reply.locals.site, reply.locals.t('hi')]
  })
  app.register(async child => {
    await child.register(multilingual, { views: false })
    child.get('/off', async (request, reply) => Object.keys(reply.locals))
  })
  t.strictSame([(await get(app, '/own')).json(), (await get(app, '/off')).json()], [['auto', 'Site', 'Ciao'], []])
})

t.test('a later registration inherits the option', async t => {
  const app = await buildApp(t, { views: true })
  await app.register(multilingual, { phrases: { it: { hi: 'Salve' } } })
  app.get('/page', async (request, reply) => reply.locals.t('hi'))
  t.equal((await get(app, '/page', 'it')).body, 'Salve')
})

t.test('a value called hash is a value', async t => {
  const app = await buildApp(t, { phrases: { en: { at: 'At %{hash}' } } })
  const texts = [{ hash: 'abc', loc: 1 }, { hash: null }, { hash: [1] }, null]
    .map(values => app.multilingual.polyglot('en').t('at', values))
  t.strictSame(texts, ['At abc', 'At %{hash}', 'At 1', 'At %{hash}'])
})

for (const [title, raw, options] of [
  ['Eta', '<%= it.format %> <%= it.dir %> <%= it.t("hi") %>', { engine: { eta: new Eta() } }],
  ['Handlebars', '{{format}} {{dir}} {{t "hi"}}', { engine: { handlebars }, propertyName: 'render' }],
  ['@ variables', '{{@format}} {{@dir}} {{@t "hi"}}', { engine: { handlebars }, options: { useDataVariables: true } }]
]) {
  t.test(`the app's defaultContext wins, with ${title}`, async t => {
    const app = await buildApp(t, { views: true })
    const page = (request, reply) => reply[options.propertyName ?? 'view']({ raw })
    await app.register(async child => {
      await child.register(view, { ...options, defaultContext: { format: 'A4', dir: 'up' } })
      child.get('/page', page)
    })
    app.get('/outside', async (request, reply) => reply.locals.dir)
    t.strictSame([(await get(app, '/page', 'it')).body, (await get(app, '/outside')).body], ['A4 up Ciao', 'ltr'])
  })
}

t.test('an object that was assigned to reply.locals may be filled later, and gets nothing of ours', async t => {
  const app = await buildApp(t, { views: true })
  await app.register(view, { engine: { handlebars } })
  const locals = { role: 'guest' }
  app.get('/page', (request, reply) => {
    reply.locals = locals
    Object.assign(locals, { user: 'Ada', role: 'admin' })
    reply.locals.site = 'Shop'
    return reply.view({ raw: '{{t "hi"}} {{user}} {{role}} {{site}}' })
  })
  t.equal((await get(app, '/page', 'it')).body, 'Ciao Ada admin Shop')
  t.strictSame(locals, { role: 'admin', user: 'Ada' })
})

for (const [title, assign] of [
  ['a spread', reply => { reply.locals = { ...reply.locals, site: 'x' } }],
  ['two spreads', reply => { for (const site of ['y', 'x']) reply.locals = { ...reply.locals, site } }],
  ['Object.assign', reply => { reply.locals = Object.assign({ site: 'x' }, reply.locals) }]
]) {
  t.test(`locale and dir follow a switch after ${title} of reply.locals`, async t => {
    const app = await buildApp(t, { phrases, views: true })
    await app.register(view, { engine: { handlebars } })
    app.get('/page', (request, reply) => {
      assign(reply)
      return reply.setTranslation('ar').view({ raw: '{{locale}} {{dir}} {{t "hi" name=site}}' })
    })
    t.equal((await get(app, '/page', 'en')).body, 'ar rtl أهلا x')
  })
}

t.test('a value that the app adds to a spread of reply.locals wins over ours', async t => {
  const app = await buildApp(t, { phrases, views: true })
  app.get('/page', async (request, reply) => {
    reply.locals = { ...reply.locals, dir: 'auto' }
    reply.locals = { ...reply.locals }
    request.currentTranslation = 'ar'
    return `${reply.locals.locale} ${reply.locals.dir}`
  })
  t.equal((await get(app, '/page', 'en')).body, 'ar auto')
})

t.test('adding to reply.locals in place does not make a reply vary', async t => {
  const app = await buildApp(t, { views: true })
  app.get('/health', async (request, reply) => Object.assign(reply.locals, { site: 'x' }).site)
  t.equal((await get(app, '/health', 'it')).headers.vary, undefined)
})
