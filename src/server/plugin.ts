import type { FastifyInstance, FastifyPluginAsync, FastifyReply, FastifyRequest } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { Catalogs } from '../catalog/catalogs.js'
import { createLocaleCookie } from './cookie.js'
import { addDecorators, addLocaleAccessor } from './decorators.js'
import { choiceOf, chooseLocale } from './detection.js'
import { createDetectors } from './detectors.js'
import { addErrorTranslation } from './error-translation.js'
import { addFeatures, once } from './features.js'
import { DEFAULTS, readOptions } from './options.js'
import { inheritedScope, type Scope, setScope } from './scope.js'
import type { MultilingualPluginOptions } from './types.js'
import { keepingVary } from './vary.js'

function writeHeaders (request: FastifyRequest, reply: FastifyReply, payload: unknown, done: (error: null, payload: unknown) => void): void {
  choiceOf(request).writeHeaders(reply)
  done(null, keepingVary(reply, payload))
}

async function register (app: FastifyInstance, options: MultilingualPluginOptions): Promise<void> {
  const inherited = inheritedScope(app)
  const { supply, settings } = readOptions(options, inherited?.settings ?? DEFAULTS)
  const cookie = await createLocaleCookie(settings.cookie)
  const scope: Scope = {
    settings,
    cookie,
    catalogs: await Catalogs.open(supply, settings, app.log, inherited?.catalogs),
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
    if (tags.length === 0) {
      process.emitWarning('No catalogs were given in "phrases" or "directory", so keys are returned as they are.', { type: 'FastifyWarning', code: 'FST_ML_WARN_NO_PHRASES' })
    }
  }
  for (const tag of tags) await once(scope, `polyglot-${tag}`, () => { addLocaleAccessor(app, tag) })
  await addFeatures(app, scope, inherited)
}

export const multilingual: FastifyPluginAsync<MultilingualPluginOptions> = fastifyPlugin(register, { name: 'fastify-polylingual', fastify: '5.x' })
