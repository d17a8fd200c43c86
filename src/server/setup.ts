import type { FastifyInstance } from 'fastify'
import type { OptionRules } from '../common/option-checks.js'
import { warnOfCatalogs } from '../catalog/start-warnings.js'
import { CatalogStore } from '../catalog/store.js'
import { addDecorators, addLocaleAccessors } from './decorators.js'
import { addErrorTranslation } from './error-translation/index.js'
import { beforeHijack } from './fastify-internals.js'
import { chooseLocale } from './locale/choose.js'
import { createLocaleCookie, requireSigner } from './locale/cookie.js'
import { hasPerRequestOptions } from './locale/request-preferences.js'
import { writeHijackedHeaders, writeResponseHeaders } from './locale/response-headers.js'
import { createSources } from './locale/sources.js'
import { readOptions } from './options.js'
import { createExtensions, findInheritedScope, type Scope, setScope } from './scope.js'

/**
 * Sets up the core of the plugin: it validates the options, loads the catalogs, and adds the hooks and decorators.
 * Returns the state of this registration. `createApi` builds `app.multilingual` for a Fastify instance.
 */
export async function setUpServer (
  app: FastifyInstance,
  options: object,
  featureRules: OptionRules,
  createApi: (app: FastifyInstance) => object
): Promise<Scope> {
  const parent = findInheritedScope(app)
  const registration = readOptions(options, featureRules, parent)
  const { input, catalogSettings, settings } = registration
  const cookie = createLocaleCookie(settings.cookie)
  const catalogs = await CatalogStore.open({
    input, settings: catalogSettings, log: app.log, parent: parent?.catalogs, ...getStartupLimits(app)
  })
  const sources = createSources(settings.detect, cookie, settings.cookie.persist !== false)
  const extensions = createExtensions(app, parent)
  const hasRequestPreferences = hasPerRequestOptions(catalogSettings)
  const scope = { ...registration, parent, catalogs, sources, hasRequestPreferences, cookie, extensions }
  setScope(app, scope)

  // Add these decorators and hooks only in the first registration, because later registrations inherit them.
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

/**
 * Returns the time limits for loading catalogs at startup. They are slightly shorter than Fastify's `pluginTimeout`, so
 * that the user gets our error, which names the hanging loader or suggests `lazy`, instead of a generic timeout.
 */
function getStartupLimits (app: FastifyInstance): { startLimitMs: number, filesLimitMs?: number } {
  const { pluginTimeout } = app.initialConfig
  if (!pluginTimeout) return { startLimitMs: Infinity }
  // Reading files gets a later deadline than the 90% that loader functions get: at most 100 ms before `pluginTimeout`.
  // Otherwise we would reject a large catalog directory that could still have loaded in time.
  const marginMs = Math.min(100, 0.08 * pluginTimeout)
  return { startLimitMs: 0.9 * pluginTimeout, filesLimitMs: pluginTimeout - marginMs }
}
