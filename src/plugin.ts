import type { FastifyInstance, FastifyPluginAsync, FastifyReply, FastifyRequest } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { CatalogStore } from './catalog/store.js'
import { createLocaleCookie } from './server/locale/cookie.js'
import { addDecorators, addLocaleAccessor } from './server/decorators.js'
import { localeOf, chooseLocale } from './server/locale/choose.js'
import { createDetectors } from './server/locale/sources.js'
import { addErrorTranslation } from './server/errors/translate.js'
import { addFeatures, once } from './server/feature.js'
import { logUntranslated } from './server/errors/log-failure.js'
import { DEFAULTS, readOptions } from './server/options.js'
import { inheritedScope, type Scope, setScope } from './server/scope.js'
import type { MultilingualPluginOptions } from './server/types.js'
import { warnOfEmptyStart, warnOfForeignOptions } from './server/start-warnings.js'
import { keepingVary } from './server/locale/response-headers.js'

function writeHeaders (request: FastifyRequest, reply: FastifyReply, payload: unknown, done: (error: null, payload: unknown) => void): void {
  let outgoing = payload
  try {
    localeOf(request).writeHeaders(reply)
    outgoing = keepingVary(reply, payload)
  } catch (failure) {
    logUntranslated(request, failure)
  }
  done(null, outgoing)
}

/** A loader that hangs should be named by our error, so ours has to come before Fastify's. */
function startLimitOf (app: FastifyInstance): number {
  const { pluginTimeout } = app.initialConfig
  return pluginTimeout ? 0.9 * pluginTimeout : Infinity
}

async function register (app: FastifyInstance, options: MultilingualPluginOptions): Promise<void> {
  const inherited = inheritedScope(app)
  const { input, settings } = readOptions(options, inherited?.settings ?? DEFAULTS)
  warnOfForeignOptions(options)
  const cookie = await createLocaleCookie(settings.cookie)
  const scope: Scope = {
    settings,
    cookie,
    catalogs: await CatalogStore.open(input, settings, app.log, startLimitOf(app), inherited?.catalogs),
    detectors: createDetectors(settings.detect, cookie, settings.cookie.persist !== false),
    installed: new Set(inherited?.installed),
    mounts: inherited?.mounts ?? []
  }
  setScope(app, scope)

  const { tags } = scope.catalogs.snapshot
  if (!inherited) {
    addDecorators(app)
    addErrorTranslation(app)
    app.addHook('onRequest', chooseLocale)
    app.addHook('onSend', writeHeaders)
  }
  await warnOfEmptyStart(input, scope.catalogs, inherited === undefined)
  for (const tag of tags) await once(scope, `polyglot-${tag}`, () => { addLocaleAccessor(app, tag) })
  await addFeatures(app, scope, inherited)
}

export const multilingual: FastifyPluginAsync<MultilingualPluginOptions> = fastifyPlugin(register, { name: 'fastify-polylingual', fastify: '5.x' })
