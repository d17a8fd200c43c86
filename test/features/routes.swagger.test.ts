import swagger from '@fastify/swagger'
import { Validator } from '@seriousme/openapi-schema-validator'
import t from 'tap'
import multilingual from '../../src/index.js'
import { bareApp, folderOf } from '../helpers.js'

for (const defaultTranslation of ['en', null]) {
  t.test(`with the default ${defaultTranslation}, the document is valid and shows only the app's routes`, async t => {
    const app = bareApp(t)
    await app.register(swagger, { openapi: { info: { title: 'Shop', version: '1' } } })
    const directory = folderOf(t, { 'en.json': {}, 'pt-BR.json': {} })
    await app.register(multilingual, { directory, defaultTranslation, expose: { namespaces: '*' }, editor: true })
    const shared = { operationId: 'about' }
    await app.multilingual.routes(async pages => {
      pages.get('/about', { schema: shared }, async () => '')
      pages.get('/secret', { schema: { hide: true } }, async () => '')
    })
    await app.ready()

    const document = app.swagger()
    t.strictSame(await new Validator().validate(document), { valid: true })
    t.strictSame(Object.entries(document.paths).map(([path, { get }]) => [path, get.operationId]),
      [['/en/about', 'about'], ['/pt-BR/about', 'about_pt_BR']])
  })
}
