import type { FastifyInstance, FastifyPluginAsync } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { createCatalogApi } from './catalog/api.js'
import {
  either, exactly, isBoolean, isFunction, oneOf, optional, type OptionRule, SWITCH
} from './common/option-checks.js'
import { InvalidOption } from './common/error-codes.js'
import { context, runInLocale } from './features/context.js'
import { EXPOSE_RULE, initialOf } from './features/expose/state.js'
import type { Feature } from './server/feature.js'
import { type Links, NO_LINKS } from './server/links.js'
import { scopeOf } from './server/scope.js'
import { setUpServer } from './server/setup.js'
import type { FeatureOptions, Multilingual, MultilingualPluginOptions } from './types.js'

interface FeatureRow<Option> extends OptionRule {
  /** Called only when the option is on. `context` is loaded anyway, for the export `currentPolyglot`. */
  readonly load: () => Promise<Feature<Exclude<Option, false>>>
  /** Set for a feature that changes errors on their way into `reply.send`. */
  readonly needsErrorTranslation?: boolean
}

/** The opt-in features by their option, in the order in which they are set up. */
const FEATURES: { [Name in keyof FeatureOptions]: FeatureRow<FeatureOptions[Name]> } = {
  context: { ...SWITCH, load: () => Promise.resolve(context) },
  views: { ...SWITCH, load: async () => (await import('./features/views/index.js')).views },
  validation: {
    accepts: oneOf(true, false, 'friendly'),
    expected: "true, false or 'friendly'",
    needsErrorTranslation: true,
    load: async () => (await import('./features/validation/index.js')).validation
  },
  expose: { ...EXPOSE_RULE, load: async () => (await import('./features/expose/index.js')).expose },
  editor: {
    accepts: either(isBoolean, exactly({ authorize: optional(isFunction) })),
    expected: 'true, false or { authorize(request) }',
    load: async () => (await import('./tools/editor/index.js')).editor
  },
  watch: { ...SWITCH, load: async () => (await import('./features/watch.js')).watch }
}

/** `app.multilingual`: the catalogs' members, and those that features add. */
function createApi (app: FastifyInstance): Multilingual {
  // Looked up on each call, since a later registration on the instance replaces its scope.
  const api = createCatalogApi(() => scopeOf(app).catalogs)
  const links = (): Links => scopeOf(app).extensions.shared.links ?? NO_LINKS
  return Object.assign<typeof api, Omit<Multilingual, keyof typeof api>>(api, {
    run: (tag, job) => runInLocale(scopeOf(app), tag, job),
    initial: (tag, namespaces, user) => initialOf(scopeOf(app), tag, namespaces, user),
    url: (path, options = {}) => links().url(app, path, options),
    alternates: request => links().alternates(request),
    setAlternates: (request, paramsByLocale) => { links().setAlternates(request, paramsByLocale) },
    pages: () => links().pages(app),
    routes: (plugin, options = {}) => app.register(async function mountLocales (site) {
      await (await import('./features/routes/index.js')).routes(site, scopeOf(site), { plugin, options })
    })
  })
}

async function register (app: FastifyInstance, options: MultilingualPluginOptions): Promise<void> {
  const scope = await setUpServer(app, options, FEATURES, createApi)
  for (const [name, { load, needsErrorTranslation }] of Object.entries(FEATURES)) {
    const option = scope.featureOptions[name] ?? false
    if (option === false) continue
    if (needsErrorTranslation && !scope.settings.translateErrors) {
      throw new InvalidOption(name, 'translates errors before they reach your error handler, which ' +
        `"translateErrors: false" turns off. Remove that option, or set "${name}: false"`)
    }
    // Its row's rule has checked the option.
    const feature = await load() as Feature<unknown>
    await feature(app, scope, option)
  }
}

export const multilingual: FastifyPluginAsync<MultilingualPluginOptions> =
  fastifyPlugin(register, { name: 'fastify-polylingual', fastify: '5.x' })
