import type { FastifyInstance } from 'fastify'
import type { OptionRules } from '../common/option-checks.js'
import { warnOfCatalogs } from '../catalog/start-warnings.js'
import { CatalogStore } from '../catalog/store.js'
import { addDecorators, addLocaleAccessors } from './decorators.js'
import { addErrorTranslation } from './error-translation/index.js'
import { beforeHijack } from './fastify-internals.js'
import { chooseLocale } from './locale/choose.js'
import { createLocaleCookie, requireSigner } from './locale/cookie.js'
import { dependOnRequest } from './locale/request-preferences.js'
import { writeHijackedHeaders, writeResponseHeaders } from './locale/response-headers.js'
import { createSources } from './locale/sources.js'
import { readOptions } from './options.js'
import { createExtensions, inheritedScope, type Scope, setScope } from './scope.js'

/** The part of a registration that every app needs. `createApi` builds `app.multilingual` for an instance. */
export async function setUpServer (
  app: FastifyInstance,
  options: object,
  featureRules: OptionRules,
  createApi: (app: FastifyInstance) => object
): Promise<Scope> {
  const parent = inheritedScope(app)
  const registration = readOptions(options, featureRules, parent)
  const { input, catalogSettings, settings } = registration
  const cookie = createLocaleCookie(settings.cookie)
  const catalogs = await CatalogStore.open({
    input, settings: catalogSettings, log: app.log, parent: parent?.catalogs, ...startLimitOf(app)
  })
  const sources = createSources(settings.detect, cookie, settings.cookie.persist !== false)
  const extensions = createExtensions(app, parent)
  const hasRequestPreferences = dependOnRequest(catalogSettings)
  const scope = { ...registration, parent, catalogs, sources, hasRequestPreferences, cookie, extensions }
  setScope(app, scope)

  // Child instances inherit hooks and decorators.
  if (!parent) {
    addDecorators(app, createApi)
    app.addHook('onRequest', chooseLocale)
    app.addHook('onSend', writeResponseHeaders)
    beforeHijack(app, writeHijackedHeaders)
  }
  if (settings.translateErrors) addErrorTranslation(app, scope)
  addLocaleAccessors(app, catalogs.snapshot.tags)
  if (settings.cookie.signed) requireSigner(app)
  await warnOfCatalogs(input, catalogs.snapshot, parent === undefined)
  return scope
}

/** We time out before Fastify's `pluginTimeout` does, so that our error can name the loader that hangs, or `lazy`. */
function startLimitOf (app: FastifyInstance): { startLimitMs: number, filesLimitMs?: number } {
  const { pluginTimeout } = app.initialConfig
  if (!pluginTimeout) return { startLimitMs: Infinity }
  // Files get nearly all of the time, so that a folder which Fastify would wait for is not refused.
  const marginMs = Math.min(100, 0.08 * pluginTimeout)
  return { startLimitMs: 0.9 * pluginTimeout, filesLimitMs: pluginTimeout - marginMs }
}
