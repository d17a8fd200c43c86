// The plugin's entry point. It sets up the core (locale detection, decorators, error translation), and then each
// optional feature that the options enable.
import type { FastifyInstance, FastifyPluginAsync } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { createCatalogApi } from './catalog/api.js'
import {
  either, objectWithOnly, isBoolean, isFunction, oneOf, optional, type OptionRule, BOOLEAN_RULE
} from './common/option-checks.js'
import { InvalidOption } from './common/error-codes.js'
import { context, runInLocale } from './features/context.js'
import { EXPOSE_RULE, buildInitialJson } from './features/expose/state.js'
import type { Feature } from './server/feature.js'
import { type Links, NO_LINKS } from './server/links.js'
import { getScope } from './server/scope.js'
import { setUpServer } from './server/setup.js'
import type { FeatureOptions, Multilingual, MultilingualPluginOptions } from './types.js'

interface FeatureDefinition<Option> extends OptionRule {
  /**
   * Imports the feature's setup function. `load` is called only if the feature's option is enabled, so the code of an
   * unused feature is not imported.
   *
   * Exception: the `context` feature is always imported, because the package exports its function `currentPolyglot`.
   */
  readonly load: () => Promise<Feature<Exclude<Option, false>>>
  /**
   * Whether the feature works only with `translateErrors: true`. That option wraps `reply.send`, and a feature such as
   * `validation` relies on the wrapper to rewrite errors.
   */
  readonly needsErrorTranslation?: boolean
}

/**
 * Lists the optional features by option name, each with its option's validation rule. They are set up in this order.
 */
const FEATURES: { [Name in keyof FeatureOptions]: FeatureDefinition<FeatureOptions[Name]> } = {
  context: { ...BOOLEAN_RULE, load: () => Promise.resolve(context) },
  views: { ...BOOLEAN_RULE, load: async () => (await import('./features/views/index.js')).views },
  validation: {
    accepts: oneOf(true, false, 'friendly'),
    expected: "true, false or 'friendly'",
    needsErrorTranslation: true,
    load: async () => (await import('./features/validation/index.js')).validation
  },
  expose: { ...EXPOSE_RULE, load: async () => (await import('./features/expose/index.js')).expose },
  editor: {
    accepts: either(isBoolean, objectWithOnly({ authorize: optional(isFunction) })),
    expected: 'true, false or { authorize(request) }',
    load: async () => (await import('./tools/editor/index.js')).editor
  },
  watch: { ...BOOLEAN_RULE, load: async () => (await import('./features/watch.js')).watch }
}

/** Builds `app.multilingual` from the catalog methods, such as `load` and `reload`, and the features' methods. */
function createApi (app: FastifyInstance): Multilingual {
  // Look up the scope (the plugin's state) on each call, because registering the plugin again on `app` replaces it.
  const api = createCatalogApi(() => getScope(app).catalogs)
  const getLinks = (): Links => getScope(app).extensions.shared.links ?? NO_LINKS
  return Object.assign<typeof api, Omit<Multilingual, keyof typeof api>>(api, {
    run: (tag, job) => runInLocale(getScope(app), tag, job),
    initial: (tag, namespaces, user) => buildInitialJson(getScope(app), tag, namespaces, user),
    url: (path, options = {}) => getLinks().url(app, path, options),
    alternates: request => getLinks().alternates(request),
    setAlternates: (request, paramsByLocale) => { getLinks().setAlternates(request, paramsByLocale) },
    pages: () => getLinks().pages(app),
    routes: (plugin, options = {}) => app.register(async function mountLocales (site) {
      await (await import('./features/routes/index.js')).routes(site, getScope(site), { plugin, options })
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
    // The cast is safe because `setUpServer` has already validated the option against its rule in `FEATURES`.
    const feature = await load() as Feature<unknown>
    await feature(app, scope, option)
  }
}

/**
 * The Fastify plugin. It detects each request's locale, and adds `request.polyglot` for translating and
 * `app.multilingual` for managing catalogs.
 * @example
 * await app.register(multilingual, { directory: 'locales', defaultTranslation: 'en' })
 * app.get('/', async request => request.polyglot.t('greeting', { name: 'Ada' }))
 */
export const multilingual: FastifyPluginAsync<MultilingualPluginOptions> =
  fastifyPlugin(register, { name: 'fastify-polylingual', fastify: '5.x' })
