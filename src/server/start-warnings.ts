import type { CatalogStore } from '../catalog/store.js'
import type { CatalogInput } from '../catalog/settings.js'
import { OPTION_NAMES } from './options.js'
import type { MultilingualPluginOptions } from './types.js'

/** What i18next, i18n, vue-i18n, nestjs-i18n, fastify-i18n and others call our options. */
const FOREIGN_NAMES: Readonly<Record<string, readonly string[]>> = {
  defaultTranslation: [
    'defaultLocale', 'defaultLanguage', 'defaultLang', 'defaultLng', 'default', 'locale', 'language', 'lang', 'lng',
    'fallbackLng', 'fallbackLocale', 'fallbackLanguage', 'fallbackLang'
  ],
  phrases: ['resources', 'messages', 'translations', 'catalogs', 'staticCatalog', 'dictionaries'],
  directory: ['localesPath', 'localesDir', 'localePath', 'loadPath', 'backend', 'directories', 'folder', 'path', 'dir'],
  detect: ['detection', 'detectors', 'resolvers', 'order', 'queryParameter', 'lookupQuerystring', 'lookupHeader'],
  cookie: ['cookieName', 'lookupCookie'],
  watch: ['autoReload'],
  onMissingKey: ['missingKeyHandler', 'parseMissingKeyHandler', 'missingKeyFn', 'missing', 'warn']
}

// A process warning shows also where the logger is off, as it is by default.
function warn (code: string, message: string): void {
  process.emitWarning(message, { type: 'FastifyWarning', code })
}

/** `default_locales` and `defaultLocale` are one name. */
function loosely (name: string): string {
  return name.toLowerCase().replace(/[_-]|s$/g, '')
}

function probablyMeant (name: string): string | undefined {
  const isAlike = (other: string): boolean => loosely(other) === loosely(name)
  // A list of locales is no default.
  if (/^(locales|languages|langs|lngs)$/.test(name)) return undefined
  return OPTION_NAMES.find(option => isAlike(option) || FOREIGN_NAMES[option]?.some(isAlike))
}

/** Flat options may be shared with other plugins, so a key is suspect only while ours for the same job is absent. */
export function warnOfForeignOptions (pluginOptions: MultilingualPluginOptions): void {
  const options = (pluginOptions.multilingual ?? pluginOptions) as Record<string, unknown>
  const isGiven = (name: string): boolean => options[name] !== undefined
  const hasCatalogs = isGiven('phrases') || isGiven('directory')

  for (const name of Object.keys(options).filter(name => isGiven(name) && !OPTION_NAMES.includes(name))) {
    const meant = probablyMeant(name)
    if (meant === undefined || isGiven(meant)) continue
    const isVagueName = /^(path|dir|folder|backend|messages|resources)$/.test(name)
    if (isVagueName && hasCatalogs) continue
    warn('FST_ML_WARN_UNKNOWN_OPTION', `The option "${name}" is ignored. Did you mean "${meant}"?`)
  }
  for (const name of ['phrases', 'directory', 'defaultTranslation'] as const) {
    if (pluginOptions[name] === undefined || isGiven(name) || (name === 'directory' && hasCatalogs)) continue
    warn('FST_ML_WARN_UNKNOWN_OPTION', `The option "${name}" is ignored beside "multilingual". Move it inside.`)
  }
  if (typeof options.replace === 'function') {
    warn('FST_ML_WARN_UNKNOWN_OPTION', 'The option "replace" of node-polyglot is ignored. ' +
      'To get values back untouched, as for JSX, call polyglot.parts().')
  }
}

export async function warnOfEmptyStart ({ directory }: CatalogInput, catalogs: CatalogStore, isFirst: boolean): Promise<void> {
  const problems = []
  const hasNoCatalogs = isFirst && catalogs.snapshot.tags.length === 0
  if (hasNoCatalogs) problems.push('No catalogs were given in "phrases" or "directory", so keys are returned as they are.')
  if (directory !== undefined && !catalogs.snapshot.hasFiles) {
    const { explainEmptyDirectory } = await import('../catalog/files/empty-directory.js')
    problems.push(await explainEmptyDirectory(directory))
  }
  if (problems.length > 0) warn(hasNoCatalogs ? 'FST_ML_WARN_NO_PHRASES' : 'FST_ML_WARN_EMPTY_DIRECTORY', problems.join(' '))
}
