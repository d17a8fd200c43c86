// For a folder whose files are named after locales, but not where we look without the option `layout`.
import { readdir } from 'node:fs/promises'
import { basename, extname, join, relative, sep } from 'node:path'
import { isKnownLanguage } from '../../locale/display.js'
import { hyphenate, isTag } from '../../locale/tag.js'
import { formatOf } from './formats.js'
import type { CatalogFolders } from './layout.js'

const SEARCH_DEPTH = 3
/** `devise.en`, `messages-pt-BR` and `messages_de`. */
const ENDS_IN_LOCALE = /^(.+?)([._-])([a-z]{2}(?:[_-][A-Z][A-Za-z]+)*)$/

/** A sentence that names the `layout` which a directory seems to have, or `''`. */
export async function layoutHint ({ directories, layout }: CatalogFolders): Promise<string> {
  if (layout !== undefined) return ''
  for (const directory of directories) {
    const paths = (await pathsBelow(directory)).filter(path => formatOf(basename(path)) !== undefined)
    const guesses = paths.flatMap(path => guessAt(relative(directory, path)) ?? [])
    const [first] = guesses
    if (!first) continue
    // One name in all files, as in `messages-de.json`, is no namespace. Rails's dot stands after one in any case.
    const isFixed = /[_-]/.test(first.separator) && guesses.every(({ start }) => start === first.start)
    const guess = `${isFixed ? first.start : '{namespace}'}${first.separator}{locale}`
    return `To read files such as ${join(directory, first.path)}, set the option "layout" to "${guess}".`
  }
  return ''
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
