import t from 'tap'
import { outputOf as run } from '../helpers.js'
import { exampleIn, installConsumer } from './project.js'

const projectOf = installConsumer(t)

const LOCALES = {
  'locales/en.json': {},
  'locales/de.json': { taken: '%{name} ist vergeben' }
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

const I18N_NODE_CATALOGS = {
  'locales/en.json': { 'Only English': 'In English', '%s cat': { one: '%s cat', other: '%s cats' } },
  'locales/pl.json': {
    Hello: 'Cześć',
    days: ['pon', 'wt'],
    menu: { open: 'Otwórz' },
    tree: { one: '%d małpa na %%s', few: '%d małpy na %%s', many: '%d małp na %%s' },
    'Hello %s': 'Cześć %s',
    'Saved. Thank you.': 'Zapisano. Dziękujemy.',
    'Error: %s': 'Błąd: %s',
    '%s owes %d': '%2$d jest winien %1$s',
    '100% of %s': '100%% z %s',
    'Hi {{name}}': 'Hej {{name}}',
    'Hi {{name}}, it is %s': 'Hej {{name}}, jest %s',
    '%s cat': { one: '%s kot', few: '%s koty', many: '%s kotów', other: '%s kota' },
    '%s cat of {{name}}': { one: '%s kot {{name}}', few: '%s koty {{name}}', many: '%s kotów {{name}}' }
  }
}

t.test("the manual's move from i18n-node", async t => {
  const calls = [
    ['getLocale'],
    ...['Hello', 'Hello %s', 'Saved. Thank you.', 'Only English', 'Note: missing'].map(key => ['__', key]),
    ...['Ada', '<b>', '%s', '{{name}}', '$t(Hello)', 'Hello', 0, null].map(value => ['__', 'Hello %s', value]),
    ['__', 'Error: %s', 'x'], ['__', '%s owes %d', 'Ada', 5], ['__', '100% of %s', 'x'], ['__', 'Missing %s', 'x'],
    ['__', 'Hi {{name}}', { name: '<A&B> 5%' }], ['__', 'Missing {{name}}', { name: 'Ada' }],
    ['__', 'Hi {{name}}, it is %s', 'noon', { name: 'Ada' }],
    ['__', 'Missing', { defaultValue: 'Mine', lng: 'en' }],
    ...[0, 1, 2, 5, 1.5, '22'].flatMap(count => [['__n', '%s cat', '%s cats', count], ['__n', '%s cat', count]]),
    ['__n', '%s dog', '%s dogs', 1], ['__n', '%s dog', '%s dogs', 3],
    ['__n', '%s cat of {{name}}', '%s cats of {{name}}', 2, { name: '%s 5%' }],
    ['__n', 'tree', 'trees', 3, 'oak'], ['__n', '%d monkey in the %%s', '%d monkeys in the %%s', 3, 'oak'],
    ['__n', { singular: '%s cat', plural: '%s cats', locale: 'en', count: 3 }],
    ['__n', { singular: '%s cat', plural: '%s cats', locale: 'pl' }, 5],
    ['__', { phrase: 'Only English', locale: 'en' }], ['__', 'days'], ['__', 'menu'], ['__', '%s cat', 1]
  ]
  const cwd = projectOf(t, {
    ...I18N_NODE_CATALOGS,
    'i18n.mjs': exampleIn('migrating.md', 'From i18n-node', 'mjs'),
    'app.mjs': `
      import Fastify from 'fastify'
      import multilingual from 'fastify-polylingual'
      import i18n from 'i18n'
      import * as wrapper from './i18n.mjs'
      const callAll = api => ${JSON.stringify(calls)}.map(([name, ...args]) => api[name](...args))
      const app = Fastify()
      await app.register(multilingual, wrapper.options)
      app.decorateRequest('__', wrapper.__)
      app.get('/', async request => callAll({ ...wrapper, __: request.__ }))
      app.get('/more', async () => ({
        noValue: wrapper.__('Hi {{name}}'),
        noLocale: wrapper.__n({ singular: '%s cat', plural: '%s cats', count: 2 }),
        percent: wrapper.__n('%d {{name}} %%s', 2, 'oak', { name: '%s 5%' })
      }))
      const ask = async url => (await app.inject({ url, headers: { 'accept-language': 'pl' } })).json()
      const [after, more] = [await ask('/'), await ask('/more')]
      i18n.configure({ directory: 'locales', updateFiles: false })
      i18n.setLocale('pl')
      console.log(JSON.stringify({ before: callAll(i18n), after, more }))`
  })
  const { before, after, more } = JSON.parse(run(cwd, 'node', 'app.mjs'))
  t.strictSame(before.slice(0, 2), ['pl', 'Cześć'])
  t.strictSame(after, before)
  t.strictSame(more, { noValue: 'Hej {{name}}', noLocale: '2 koty', percent: '2 %s 5% oak' })
})
