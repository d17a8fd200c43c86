import { emitWarning } from '../errors.js'
import type { CatalogInput } from './settings.js'
import type { CatalogSnapshot } from './snapshot.js'

/** What i18next, i18n, vue-i18n, nestjs-i18n, fastify-i18n and others call our options. */
const FOREIGN_NAMES: Readonly<Record<string, readonly string[]>> = {
  defaultTranslation: [
    'defaultLocale', 'defaultLanguage', 'defaultLang', 'defaultLng', 'default', 'locale', 'language', 'lang', 'lng',
    'fallbackLng', 'fallbackLocale', 'fallbackLanguage', 'fallbackLang'
  ],
  phrases: ['resources', 'messages', 'translations', 'catalogs', 'staticCatalog', 'dictionaries'],
  directory: ['localesPath', 'localesDir', 'localePath', 'loadPath', 'backend', 'directories', 'folder', 'path', 'dir'],
  detect: ['detection', 'detectors', 'resolvers', 'order', 'queryParameter', 'lookupQuerystring', 'lookupHeader'],
  locales: ['supportedLngs', 'supportedLocales'],
  defaultNamespace: ['defaultNS'],
  cookie: ['cookieName', 'lookupCookie'],
  watch: ['autoReload'],
  onMissingKey: ['missingKeyHandler', 'parseMissingKeyHandler', 'missingKeyFn', 'missing', 'warn']
}

/** Other plugins use these too, so they are suspect only when we have no catalogs. */
const COMMON_NAME = /^(path|dir|folder|backend|messages|resources)$/
const LIST_OF_LOCALES = /^(languages|langs|lngs)$/

/** Warns only where our option for the same job is unset, since the key may belong to another plugin. */
export function warnOfForeignOptions (options: Record<string, unknown>, ourNames: readonly string[]): void {
  const isGiven = (name: string): boolean => options[name] !== undefined
  const hasCatalogs = isGiven('phrases') || isGiven('directory')

  for (const name of Object.keys(options).filter(name => isGiven(name) && !ourNames.includes(name))) {
    const meant = probablyMeant(name, ourNames)
    if (meant === undefined || isGiven(meant) || (hasCatalogs && COMMON_NAME.test(name))) continue
    emitWarning('FST_ML_WARN_UNKNOWN_OPTION', `The option "${name}" is ignored. Did you mean "${meant}"?`)
  }
  if (typeof options.replace === 'function') {
    emitWarning('FST_ML_WARN_UNKNOWN_OPTION', 'The option "replace" of node-polyglot is ignored. ' +
      'To get values back untouched, as for JSX, call polyglot.parts().')
  }
}

function probablyMeant (name: string, ourNames: readonly string[]): string | undefined {
  // Loosely, `languages` is `language`, but it names no default.
  if (LIST_OF_LOCALES.test(name)) return 'locales'
  const isAlike = (other: string): boolean => loosely(other) === loosely(name)
  return ourNames.find(option => isAlike(option) || FOREIGN_NAMES[option]?.some(isAlike))
}

/** `default_locales` and `defaultLocale` are one name. */
function loosely (name: string): string {
  return name.toLowerCase().replace(/[_-]|s$/g, '')
}

export async function warnOfCatalogs (
  { directory }: CatalogInput,
  snapshot: CatalogSnapshot,
  isFirstRegistration: boolean
): Promise<void> {
  const problems = []
  const hasNoCatalogs = isFirstRegistration && snapshot.tags.length === 0
  if (hasNoCatalogs) {
    problems.push('No catalogs were given in "phrases" or "directory", so keys are returned as they are.')
  }
  if (directory !== undefined && !snapshot.hasFiles) {
    const { explainEmptyDirectory } = await import('./files/directory-warnings.js')
    problems.push(await explainEmptyDirectory(directory))
  }
  const code = hasNoCatalogs ? 'FST_ML_WARN_NO_PHRASES' : 'FST_ML_WARN_EMPTY_DIRECTORY'
  if (problems.length > 0) emitWarning(code, problems.join(' '))
  if (directory === undefined) return
  const { warnOfDirectory } = await import('./files/directory-warnings.js')
  warnOfDirectory(directory, snapshot)
}
