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
 * that a slow start fails with our error and not with Fastify's generic timeout. Our error is more helpful: it names
 * the loader function that hangs, or suggests the `lazy` option.
 */
function getStartupLimits (app: FastifyInstance): { startLimitMs: number, filesLimitMs?: number } {
  const { pluginTimeout } = app.initialConfig
  if (!pluginTimeout) return { startLimitMs: Infinity }
  // The app's loader functions get 90% of `pluginTimeout`. Reading catalog files gets longer, so that we do not reject
  // a large directory that would have loaded just in time. With a timeout of 10 s, loader functions get 9 s and files
  // get 9.9 s.
  const marginMs = Math.min(100, 0.08 * pluginTimeout)
  return { startLimitMs: 0.9 * pluginTimeout, filesLimitMs: pluginTimeout - marginMs }
}
