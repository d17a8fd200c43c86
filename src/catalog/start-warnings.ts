// Emits the startup warnings about misnamed options and about missing catalogs.
import { emitWarning } from '../common/error-codes.js'
import { warnOfUnsupported } from './reports.js'
import type { CatalogInput } from './options/settings.js'
import type { CatalogSnapshot } from './snapshot.js'

/** For each of our options, its names in node-polyglot, i18next, fastify-i18n, nestjs-i18n and i18n-node. */
const FOREIGN_NAMES: Readonly<Record<string, readonly string[]>> = {
  defaultTranslation: ['defaultLocale', 'defaultLanguage', 'fallbackLng', 'fallbackLocale', 'fallbackLanguage', 'lng'],
  phrases: ['resources', 'messages', 'translations'],
  directory: ['localesPath', 'localesDir', 'loadPath', 'backend'],
  locales: ['supportedLngs', 'languages'],
  defaultNamespace: ['defaultNS'],
  defaultValues: ['defaultVariables', 'defaultTranslationValues'],
  detect: ['detection'],
  cookie: ['cookieName'],
  onMissingKey: ['warn', 'parseMissingKeyHandler']
}

const UNSUPPORTED_OF_I18NEXT = [
  'keySeparator', 'nsSeparator', 'pluralSeparator', 'contextSeparator', 'fallbackNS', 'returnDetails', 'returnObjects',
  'joinArrays', 'postProcess'
]

/**
 * Warns about an option that is misspelled or has another library's name. For example, i18next's `fallbackLng` gives
 * 'Did you mean "defaultTranslation"?'.
 * Exception: there is no warning if the app sets both names. In that case, `fallbackLng` is probably meant for another
 * Fastify plugin that is given the same options object.
 */
export function warnOfForeignOptions (options: Record<string, unknown>, ourNames: readonly string[]): void {
  const isGiven = (name: string): boolean => options[name] !== undefined
  const isUnset = (name: string): boolean => !isGiven(name) && !(name === 'phrases' && isGiven('directory'))

  for (const name of Object.keys(options).filter(name => isGiven(name) && !ourNames.includes(name))) {
    const isAlike = (other: string): boolean => normalizeOptionName(other) === normalizeOptionName(name)
    const meant = ourNames.find(option => isAlike(option) || FOREIGN_NAMES[option]?.some(isAlike))
    if (meant === undefined || !isUnset(meant)) continue
    emitWarning('FST_ML_WARN_UNKNOWN_OPTION', `The option "${name}" is ignored. Did you mean "${meant}"?`)
  }
  for (const name of UNSUPPORTED_OF_I18NEXT.filter(isGiven)) warnOfUnsupported(`option "${name}"`)
  if (typeof options.replace === 'function') {
    emitWarning('FST_ML_WARN_UNKNOWN_OPTION', 'The option "replace" of node-polyglot is ignored. ' +
      'To get values back untouched, as for JSX, call polyglot.parts().')
  }
}

/** Drops case, separators and a final "s" from an option's name, so `default_locales` equals `defaultLocale`. */
function normalizeOptionName (name: string): string {
  return name.toLowerCase().replace(/[_-]|s$/g, '')
}

export async function warnOfCatalogs (
  { folders }: CatalogInput,
  snapshot: CatalogSnapshot,
  isFirstRegistration: boolean
): Promise<void> {
  const problems = []
  const hasNoCatalogs = isFirstRegistration && snapshot.tags.length === 0
  if (hasNoCatalogs) {
    problems.push('No catalogs were given in "phrases" or "directory", so keys are returned as they are.')
  }
  const warnings = folders.directories.length > 0 ? await import('./directory-warnings.js') : undefined
  if (warnings && !snapshot.hasFiles) {
    for (const one of folders.directories) problems.push(await warnings.explainEmptyDirectory(one, folders.layout))
  }
  const code = hasNoCatalogs ? 'FST_ML_WARN_NO_PHRASES' : 'FST_ML_WARN_EMPTY_DIRECTORY'
  if (problems.length > 0) emitWarning(code, problems.join(' '))
  await warnings?.warnOfDirectories(folders, snapshot)
}
