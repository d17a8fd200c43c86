import { basename, dirname, extname } from 'node:path'
import { emitWarning } from '../common/error-codes.js'
import { isLikelyLanguage } from '../locale/display.js'
import { foldTag } from '../locale/tag.js'
import { getPhraseText } from '../message/message.js'
import type { LocaleInputs } from './loading/locale-input.js'
import type { CatalogSnapshot } from './snapshot.js'
import { explainNestReference, findForeignSyntax } from './files/foreign-syntax.js'
import { detectFileFormat, isIndexFile, describeUnsupportedFiles } from './files/formats.js'
import { isLocale, buildLayoutHint, listFilesBelow } from './files/layout-hint.js'
import type { CatalogFolders } from './options/settings.js'

/**
 * Emits startup warnings about likely mistakes in the catalog folders: unsupported file formats, names that are not
 * languages, a missing `layout` option, and phrases in another library's syntax.
 */
export async function warnOfDirectories (folders: CatalogFolders, snapshot: CatalogSnapshot): Promise<void> {
  const { inputs, setup: { settings, dialect } } = snapshot
  const directory = folders.directories.join(', ')
  for (const { file, message } of describeUnsupportedFiles(inputs.unread)) {
    emitWarning('FST_ML_WARN_UNREAD_FORMAT', `${file}: ${message}`)
  }

  const doubtful = listTagsWithFiles(inputs).filter(tag => !isLikelyLanguage(tag))
  if (doubtful.length > 0 && settings.locales === undefined) {
    emitWarning('FST_ML_WARN_UNKNOWN_LANGUAGE', `These names in ${directory} are served as locales, but are not a ` +
      `known language, or a rare one: ${doubtful.join(', ')}. List the locales to serve in the option "locales".`)
  }

  const mayHaveOtherLayout = snapshot.hasFiles && (inputs.hasIgnored || doubtful.length > 0)
  const hint = mayHaveOtherLayout ? await buildLayoutHint(folders) : ''
  if (hint !== '') emitWarning('FST_ML_WARN_LAYOUT', `Some files in ${directory} are not read as catalogs. ${hint}`)

  const sample = snapshot.defaultPolyglot.localePhrases.chain[0]
  const files = inputs.locales.get(foldTag(sample.tag))?.files ?? []
  const foreign = findForeignSyntax({ ...sample, files }, dialect)
  for (const { key, message } of foreign.filter(({ mayBePlainText }) => !mayBePlainText)) {
    emitWarning('FST_ML_WARN_FOREIGN_SYNTAX', `"${key}" in ${directory}: ${message}`)
  }
  warnOfNestReference(snapshot, directory)
}

/**
 * Warns if a phrase embeds another phrase with nestjs-i18n's syntax, `$t(key, {{"count": {n} }})`, which this plugin
 * prints literally. Only the first such phrase is reported.
 */
function warnOfNestReference (snapshot: CatalogSnapshot, directory: string): void {
  const { dialect } = snapshot.setup
  // Choose the locales to search for nestjs-i18n's form of `$t()`. Normally the default locale is enough. With i18next
  // syntax, search all loaded locales, because a translator may have added a `$t()` in just one language.
  const tags = new Set([snapshot.plan.defaultTag, ...dialect.references ? snapshot.tags : []])
  const catalogs = [...tags].flatMap(tag => snapshot.getLoadedPolyglot(tag)?.localePhrases.chain[0] ?? [])
  for (const { tag, phrases } of catalogs) {
    for (const key of phrases.keys()) {
      const message = explainNestReference(getPhraseText(phrases.get(key) ?? ''), dialect)
      if (message === undefined) continue
      emitWarning('FST_ML_WARN_FOREIGN_SYNTAX', `"${key}" of "${tag}" in ${directory}: ${message} ` +
        '"polylingual check" lists all such phrases.')
      return
    }
  }
}

function listTagsWithFiles ({ locales }: LocaleInputs): string[] {
  return [...locales.values()].filter(({ files }) => files.length > 0).map(({ tag }) => tag)
}

const LAYOUTS = 'Catalogs are named like en.json, or en/common.json.'

/** Returns the warning for a directory that has no catalogs, with a guess at the folder or layout that was meant. */
export async function explainEmptyDirectory (directory: string, layout: string | undefined): Promise<string> {
  const problem = `The option "directory" names ${directory}, which holds no catalog`
  if (layout !== undefined) return `${problem} in the layout "${layout}".`
  if (isLocale(basename(directory))) {
    return `${problem}. That is one locale's folder. Did you mean ${dirname(directory)}?`
  }
  const paths = (await listFilesBelow(directory)).filter(path => !isIndexFile(path))
  const hint = paths.map(explainUnreadFile).find(Boolean) ?? LAYOUTS
  return `${problem}. ${hint} ${await buildLayoutHint({ directories: [directory] })}`.trimEnd()
}

/**
 * Explains why a file that looks like a catalog, such as `de.txt`, was not loaded. Returns `undefined` for a file that
 * does not look like a catalog.
 */
function explainUnreadFile (path: string): string | undefined {
  const [folder, stem] = [dirname(path), basename(path, extname(path))]
  if (!detectFileFormat(basename(path))) {
    const isOtherFormat = isLocale(stem) && extname(path) !== ''
    return isOtherFormat ? `${path} is not JSON, YAML or a module. Convert it, or read it with a loader.` : undefined
  }
  if (isLocale(stem)) return `Did you mean ${folder}?`
  if (isLocale(basename(folder))) return `Did you mean ${dirname(folder)}?`
  return stem.split(/[._-]/).some(isLocale) ? `${path} is not named after its locale alone. ${LAYOUTS}` : undefined
}
