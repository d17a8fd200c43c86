import { readdir } from 'node:fs/promises'
import { basename, dirname, extname, join } from 'node:path'
import { emitWarning } from '../../errors.js'
import { isKnownLanguage, isLikelyLanguage } from '../../locale/display.js'
import { hyphenate, isTag } from '../../locale/tag.js'
import type { LocaleInputs } from '../loading/locale-input.js'
import type { CatalogSnapshot } from '../snapshot.js'
import { findForeignSyntax } from './foreign-syntax.js'
import { formatOf, remarksOnUnread } from './formats.js'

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

  const sample = snapshot.defaultPolyglot.localePhrases.chain[0]
  const foreign = findForeignSyntax(sample, dialect)
  for (const { key, message } of foreign.filter(({ mayBeMeant }) => !mayBeMeant)) {
    emitWarning('FST_ML_WARN_FOREIGN_SYNTAX', `"${key}" in ${directory}: ${message}`)
  }
}

function tagsWithFiles ({ locales }: LocaleInputs): string[] {
  return [...locales.values()].filter(({ files }) => files.length > 0).map(({ tag }) => tag)
}

const SEARCH_DEPTH = 3
const LAYOUTS = 'Catalogs are named like en.json, or en/common.json.'

/** Says that a directory gave no catalog, and what was probably meant. */
export async function explainEmptyDirectory (directory: string): Promise<string> {
  const hint = isLocale(basename(directory))
    ? `That is one locale's folder. Did you mean ${dirname(directory)}?`
    : (await pathsBelow(directory, SEARCH_DEPTH)).map(hintFrom).find(Boolean) ?? LAYOUTS
  return `The option "directory" names ${directory}, which holds no catalog. ${hint}`
}

/** What a file says about the mistake, if it is named after a locale. */
function hintFrom (path: string): string | undefined {
  const [folder, stem] = [dirname(path), basename(path, extname(path))]
  if (!formatOf(basename(path))) {
    const isOtherFormat = isLocale(stem) && extname(path) !== ''
    return isOtherFormat ? `${path} is not JSON, YAML or a module. Convert it, or read it with a loader.` : undefined
  }
  if (isLocale(stem)) return `Did you mean ${folder}?`
  if (isLocale(basename(folder))) return `Did you mean ${dirname(folder)}?`
  return stem.split(/[._-]/).some(isLocale) ? `${path} is not named after its locale alone. ${LAYOUTS}` : undefined
}

function isLocale (name: string): boolean {
  // Most words of three letters, such as `src` and `app`, are also the code of some language.
  return /^[a-z]{2}([_-]|$)/i.test(name) && isTag(name) && isKnownLanguage(hyphenate(name))
}

async function pathsBelow (folder: string, depth: number): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => [])
  const paths: string[] = []
  for (const entry of entries.filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')) {
    const path = join(folder, entry.name)
    if (!entry.isDirectory()) paths.push(path)
    else if (depth > 0) paths.push(...await pathsBelow(path, depth - 1))
  }
  return paths
}
