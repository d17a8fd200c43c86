import type { FastifyInstance, FastifyPluginAsync, FastifyReply, FastifyRequest } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { Catalogs } from '../catalog/catalogs.js'
import { createLocaleCookie } from './cookie.js'
import { addDecorators, addLocaleAccessor } from './decorators.js'
import { choiceOf, chooseLocale } from './detection.js'
import { createDetectors } from './detectors.js'
import { addErrorTranslation } from './error-translation.js'
import { addFeatures, once } from './features.js'
import { logUntranslated } from './guard.js'
import { DEFAULTS, readOptions } from './options.js'
import { inheritedScope, type Scope, setScope } from './scope.js'
import type { MultilingualPluginOptions } from './types.js'
import { warnOfEmptyStart, warnOfForeignOptions } from './start-warnings.js'
import { keepingVary } from './vary.js'

function writeHeaders (request: FastifyRequest, reply: FastifyReply, payload: unknown, done: (error: null, payload: unknown) => void): void {
  let outgoing = payload
  try {
    choiceOf(request).writeHeaders(reply)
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
  const { supply, settings } = readOptions(options, inherited?.settings ?? DEFAULTS)
  warnOfForeignOptions(options)
  const cookie = await createLocaleCookie(settings.cookie)
  const scope: Scope = {
    settings,
    cookie,
    catalogs: await Catalogs.open(supply, settings, app.log, startLimitOf(app), inherited?.catalogs),
    detectors: createDetectors(settings.detect, cookie, settings.cookie.persist !== false),
    installed: new Set(inherited?.installed),
    mounts: inherited?.mounts ?? []
  }
  setScope(app, scope)

  const { tags } = scope.catalogs.edition
  if (!inherited) {
    addDecorators(app)
    addErrorTranslation(app)
    app.addHook('onRequest', chooseLocale)
    app.addHook('onSend', writeHeaders)
  }
  await warnOfEmptyStart(supply, scope.catalogs, inherited === undefined)
  for (const tag of tags) await once(scope, `polyglot-${tag}`, () => { addLocaleAccessor(app, tag) })
  await addFeatures(app, scope, inherited)
}

export const multilingual: FastifyPluginAsync<MultilingualPluginOptions> = fastifyPlugin(register, { name: 'fastify-polylingual', fastify: '5.x' })
