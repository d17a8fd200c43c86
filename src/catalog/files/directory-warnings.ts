import { emitWarning } from '../../errors.js'
import { isLikelyLanguage } from '../../locale/display.js'
import type { LocaleInputs } from '../loading/locale-input.js'
import type { CatalogSnapshot } from '../snapshot.js'
import { findForeignSyntax } from './foreign-syntax.js'
import { remarksOnUnread } from './unread-formats.js'

/** Says what a directory holds that is not served as its authors meant. */
export function warnOfDirectory (directory: string, snapshot: CatalogSnapshot): void {
  const { inputs, setup: { settings, dialect } } = snapshot
  for (const { file, message } of remarksOnUnread(inputs.unread)) {
    emitWarning('FST_ML_WARN_UNREAD_FORMAT', `${file}: ${message}`)
  }

  const doubtful = tagsWithFiles(inputs).filter(tag => !isLikelyLanguage(tag))
  if (doubtful.length > 0 && settings.locales === undefined) {
    emitWarning('FST_ML_WARN_UNKNOWN_LANGUAGE', `These names in ${directory} are served as locales, but are no ` +
      `known language, or a rare one: ${doubtful.join(', ')}. List the locales to serve in the option "locales".`)
  }

  const sample = snapshot.defaultPolyglot.chain[0]
  const foreign = findForeignSyntax(sample, dialect)
  for (const { key, message } of foreign.filter(({ mayBeMeant }) => !mayBeMeant)) {
    emitWarning('FST_ML_WARN_FOREIGN_SYNTAX', `"${key}" in ${directory}: ${message}`)
  }
}

function tagsWithFiles ({ locales }: LocaleInputs): string[] {
  return [...locales.values()].filter(({ files }) => files.length > 0).map(({ tag }) => tag)
}
