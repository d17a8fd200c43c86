// Guesses the value of the option `layout` for a folder whose files are not named like `en.json` or `en/shop.json`.
import { readdir } from 'node:fs/promises'
import { extname, join, relative, sep } from 'node:path'
import { isKnownLanguage, isLikelyLanguage } from '../../locale/display.js'
import { parseLocaleName } from '../../locale/spelling.js'
import { hyphenate, isTag } from '../../locale/tag.js'
import { detectFileFormat, isIndexFile } from './formats.js'
import type { CatalogFolders } from '../options/settings.js'

const SEARCH_DEPTH = 3
/** Matches a file name that ends in a locale, such as `devise.en`, `messages-pt-BR` or `messages_de`. */
const ENDS_IN_LOCALE = /^(.+?)([._-])([a-z]{2}(?:[_-][A-Z][A-Za-z]+)*)$/
/**
 * Matches a file name that starts with a locale, such as `en-common` or `pt_BR_errors`. The namespace must have at
 * least five letters, so that a tag with a four-letter script, such as `zh-hant`, does not match.
 */
const STARTS_WITH_LOCALE = /^([a-z]{2}(?:[_-][A-Z][A-Za-z]+)*)([_-])[a-z]{5}[\w-]*$/

/** Returns a sentence that recommends a `layout` for the files in the folders, or `''` if there is none to suggest. */
export async function buildLayoutHint ({ directories, layout }: CatalogFolders): Promise<string> {
  if (layout !== undefined) return ''
  for (const directory of directories) {
    const paths = (await listFilesBelow(directory))
      .filter(path => detectFileFormat(path) !== undefined && !isIndexFile(path))
    const guesses = paths.flatMap(path => guessLayout(relative(directory, path)) ?? [])
    const byStem = new Map(paths.map(path => [relative(directory, path).slice(0, -extname(path).length), path]))
    const localeFirst = findLocaleFirstNames([...byStem.keys()])
    if (localeFirst && localeFirst.names.size > guesses.length) {
      const [stem] = localeFirst.names
      return suggestLayout(byStem.get(stem as string) as string, localeFirst.layout)
    }
    const [first] = guesses
    if (!first) continue
    // The word before the locale is normally a namespace: `devise.en.yml` gives the layout `{namespace}.{locale}`.
    // Exception: if all files start with the same word, followed by `-` or `_`, that word is fixed text.
    // `messages-de.json` and `messages-en.json` give the layout `messages-{locale}`.
    const isFixed = /[_-]/.test(first.separator) && guesses.every(({ start }) => start === first.start)
    const guess = `${isFixed ? first.start : '{namespace}'}${first.separator}{locale}`
    return suggestLayout(join(directory, first.path), guess)
  }
  return ''
}

function suggestLayout (example: string, layout: string): string {
  return `To read files such as ${example}, set the option "layout" to "${layout}".`
}

/**
 * Finds the file names that are a locale followed by a namespace, such as `en.common`, and the layout that reads them.
 * `stems` are a directory's file names without their extensions.
 */
export function findLocaleFirstNames (stems: readonly string[]): { layout: string, names: Set<string> } | undefined {
  const dotted = stems.filter(stem => {
    const [, locale = ''] = /^([\w-]+)\.[^/\\]+$/.exec(stem) ?? []
    // Exclude gettext names such as `en_US.UTF-8`, in which the dot is followed by an encoding and not a namespace.
    return isTag(locale) && isLikelyLanguage(hyphenate(locale)) && parseLocaleName(stem) === undefined
  })
  // `en.common.json` fits the layout `{locale}.{namespace}`, but so does a backup such as `en.old.json`. Backups would
  // sit next to normally named catalogs, such as `en.json` or `en/`. So suggest this layout only if the dotted names
  // outnumber the normally named locales.
  const plainLocales = new Set(stems.map(stem => stem.split(sep)[0] as string).filter(isLocale))
  if (dotted.length > plainLocales.size) return { layout: '{locale}.{namespace}', names: new Set(dotted) }

  // `de-formal` may be the locale `de` with the namespace `formal`, or a locale of its own. So suggest a layout such as
  // `{locale}-{namespace}` only if every file is named in this way.
  const matches = stems.map(stem => STARTS_WITH_LOCALE.exec(stem) ?? [])
  const separator = matches[0]?.[2]
  const allFit = matches.length > 1 && matches.every(([, locale = '', own]) => own === separator && isLocale(locale))
  return allFit ? { layout: `{locale}${separator}{namespace}`, names: new Set(stems) } : undefined
}

function guessLayout (path: string): { path: string, start: string, separator: string } | undefined {
  const names = path.slice(0, -extname(path).length).split(sep)
  const [first, stem] = [names[0] as string, names.at(-1) as string]
  if (isLocale(first)) return undefined
  if (isLocale(stem)) return { path, start: first, separator: '/' }
  const [, start = '', separator = '', locale = ''] = ENDS_IN_LOCALE.exec(stem) ?? []
  return isLocale(locale) ? { path, start, separator } : undefined
}

export function isLocale (name: string): boolean {
  // Accept only two-letter languages, because most three-letter words, such as `src` and `app`, are language codes too.
  return /^[a-z]{2}([_-]|$)/i.test(name) && isTag(name) && isKnownLanguage(hyphenate(name))
}

export async function listFilesBelow (folder: string, depth = SEARCH_DEPTH): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => [])
  const paths: string[] = []
  for (const entry of entries.filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')) {
    const path = join(folder, entry.name)
    if (!entry.isDirectory()) paths.push(path)
    else if (depth > 0) paths.push(...await listFilesBelow(path, depth - 1))
  }
  return paths
}
