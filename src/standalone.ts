import { createCatalogApi } from './catalog/api.js'
import { CATALOG_RULES, readCatalogOptions, unwrapOptions } from './catalog/options/read.js'
import type { CatalogOptions, Log } from './catalog/options/settings.js'
import { warnOfCatalogs, warnOfForeignOptions } from './catalog/start-warnings.js'
import { CatalogStore } from './catalog/store.js'
import { runWithPolyglot } from './features/context.js'
import type { FeatureOptions, Multilingual } from './types.js'

const consoleLog: Log = {
  warn: (_details, message) => { console.warn(message) },
  error: console.error
}

type Options = CatalogOptions & Partial<Pick<FeatureOptions, 'validation'>>

/**
 * Loads catalogs without a Fastify server, for a worker, a script or a unit test. It takes the same catalog options as
 * the plugin, such as `directory`. Options that need a server, such as `detect`, are ignored. To use a translator's
 * `fieldErrors` method, also pass `validation: 'friendly'`.
 * @example
 * const multilingual = await createMultilingual({ directory: 'locales', defaultTranslation: 'en' })
 * multilingual.polyglot('de').t('greeting', { name: 'Ada' })
 */
export async function createMultilingual (
  options: Options & { multilingual?: Options } = {}
): Promise<Pick<Multilingual, 'locales' | 'match' | 'polyglot' | 'load' | 'reload' | 'run'>> {
  const unwrapped = unwrapOptions(options)
  const { input, settings } = readCatalogOptions(unwrapped)
  warnOfForeignOptions(unwrapped, Object.keys(CATALOG_RULES))
  const store = await CatalogStore.open({ input, settings, log: consoleLog, startLimitMs: Infinity })
  if (unwrapped.validation === 'friendly') {
    const { formatValidationError } = await import('./features/validation/friendly/translate.js')
    store.validationFormatter = formatValidationError
  }
  await warnOfCatalogs(input, store.snapshot, true)

  const run: Multilingual['run'] = (tag, job) => runWithPolyglot(store.snapshot.matchPolyglot(tag), job)
  return Object.assign(createCatalogApi(() => store), { run })
}
