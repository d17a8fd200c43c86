// For a folder whose files are named after locales, but not where we look without the option `layout`.
import { readdir } from 'node:fs/promises'
import { extname, join, relative, sep } from 'node:path'
import { isKnownLanguage, isLikelyLanguage } from '../../locale/display.js'
import { tagOfName } from '../../locale/spelling.js'
import { hyphenate, isTag } from '../../locale/tag.js'
import { formatOf, isIndexFile } from './formats.js'
import type { CatalogFolders } from '../options/settings.js'

const SEARCH_DEPTH = 3
/** `devise.en`, `messages-pt-BR` and `messages_de`. */
const ENDS_IN_LOCALE = /^(.+?)([._-])([a-z]{2}(?:[_-][A-Z][A-Za-z]+)*)$/
/** `en-common` and `pt_BR_errors`. The namespace is longer than a script, so `zh-hant` does not match. */
const STARTS_WITH_LOCALE = /^([a-z]{2}(?:[_-][A-Z][A-Za-z]+)*)([_-])[a-z]{5}[\w-]*$/

/** A sentence that names the `layout` which a directory seems to have, or `''`. */
export async function layoutHint ({ directories, layout }: CatalogFolders): Promise<string> {
  if (layout !== undefined) return ''
  for (const directory of directories) {
    const paths = (await pathsBelow(directory)).filter(path => formatOf(path) !== undefined && !isIndexFile(path))
    const guesses = paths.flatMap(path => guessAt(relative(directory, path)) ?? [])
    const byStem = new Map(paths.map(path => [relative(directory, path).slice(0, -extname(path).length), path]))
    const localeFirst = findLocaleFirstNames([...byStem.keys()])
    if (localeFirst && localeFirst.names.size > guesses.length) {
      const [stem] = localeFirst.names
      return suggestLayout(byStem.get(stem as string) as string, localeFirst.layout)
    }
    const [first] = guesses
    if (!first) continue
    // One name in all files, as in `messages-de.json`, is no namespace. Rails's dot stands after one in any case.
    const isFixed = /[_-]/.test(first.separator) && guesses.every(({ start }) => start === first.start)
    const guess = `${isFixed ? first.start : '{namespace}'}${first.separator}{locale}`
    return suggestLayout(join(directory, first.path), guess)
  }
  return ''
}

function suggestLayout (example: string, layout: string): string {
  return `To read files such as ${example}, set the option "layout" to "${layout}".`
}

/** Finds the names such as `en.common` among those of a directory's files, which are given without extensions. */
export function findLocaleFirstNames (stems: readonly string[]): { layout: string, names: Set<string> } | undefined {
  const dotted = stems.filter(stem => {
    const [, locale = ''] = /^([\w-]+)\.[^/\\]+$/.exec(stem) ?? []
    // The dot of gettext's `en_US.UTF-8` starts no namespace.
    return isTag(locale) && isLikelyLanguage(hyphenate(locale)) && tagOfName(stem) === undefined
  })
  // A backup such as `en.old.json` has the same form, so the dotted names must outnumber the locales that are read.
  const plainLocales = new Set(stems.map(stem => stem.split(sep)[0] as string).filter(isLocale))
  if (dotted.length > plainLocales.size) return { layout: '{locale}.{namespace}', names: new Set(dotted) }

  // `de-formal` beside `de` is a locale. So a hyphen or an underscore starts a namespace only if it does in every name.
  const matches = stems.map(stem => STARTS_WITH_LOCALE.exec(stem) ?? [])
  const separator = matches[0]?.[2]
  const allFit = matches.length > 1 && matches.every(([, locale = '', own]) => own === separator && isLocale(locale))
  return allFit ? { layout: `{locale}${separator}{namespace}`, names: new Set(stems) } : undefined
}

function guessAt (path: string): { path: string, start: string, separator: string } | undefined {
  const names = path.slice(0, -extname(path).length).split(sep)
  const [first, stem] = [names[0] as string, names.at(-1) as string]
  if (isLocale(first)) return undefined
  if (isLocale(stem)) return { path, start: first, separator: '/' }
  const [, start = '', separator = '', locale = ''] = ENDS_IN_LOCALE.exec(stem) ?? []
  return isLocale(locale) ? { path, start, separator } : undefined
}

export function isLocale (name: string): boolean {
  // Most words of three letters, such as `src` and `app`, are also the code of some language.
  return /^[a-z]{2}([_-]|$)/i.test(name) && isTag(name) && isKnownLanguage(hyphenate(name))
}

export async function pathsBelow (folder: string, depth = SEARCH_DEPTH): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => [])
  const paths: string[] = []
  for (const entry of entries.filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')) {
    const path = join(folder, entry.name)
    if (!entry.isDirectory()) paths.push(path)
    else if (depth > 0) paths.push(...await pathsBelow(path, depth - 1))
  }
  return paths
}
