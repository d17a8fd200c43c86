// Detects a root key: a locale that wraps all phrases of a file, such as `en:` in Rails's `en.yml`. The root key may
// differ from the file's locale, because Crowdin writes `pt:` in `pt-BR.yml`.
import { parseLocaleName } from '../../locale/spelling.js'
import { foldTag, parseValidTag } from '../../locale/tag.js'
import type { CatalogFile } from './layout.js'

/** Takes a file and its only top-level key. Returns the file with `rootKey` set if that key is the file's locale. */
export type ResolveRootKey = (file: CatalogFile, name: string) => Promise<CatalogFile>

export function isRootKey (name: string, { tag, rootKey }: CatalogFile): boolean {
  return name === rootKey || foldTag(name) === foldTag(tag)
}

/**
 * Returns the file with `rootKey` set if `name`, its only top-level key, is a locale that wraps the phrases. Otherwise
 * returns the file unchanged. `readDefaultKeys` lists the default locale's keys that look like locales.
 */
export async function resolveRootKey (
  file: CatalogFile,
  name: string,
  readDefaultKeys: () => Promise<ReadonlySet<string>>
): Promise<CatalogFile> {
  const { prefix } = file
  if (!isRootKey(name, file)) {
    // A key in the file's language, such as `pt` in `pt-BR.yml`, is a root key unless the default locale has the same
    // key. For example, `it` in `it-IT.json` may be a group of phrases about the IT department.
    const isGroup = !isSameBaseLanguage(name, file.tag) ||
      (await readDefaultKeys()).has(prefix === '' ? name : `${prefix}.${name}`)
    if (isGroup) return file
  }
  return withRootKey(file, name)
}

/**
 * Returns the file with its root key set. For YAML in a custom `layout`, this also drops the key prefix, because Rails
 * ignores file names: `devise.en.yml` holds complete keys below `en:`.
 */
export function withRootKey (file: CatalogFile, rootKey: string): CatalogFile {
  const isRails = file.hasLayout === true && file.format === 'yaml'
  return { ...file, rootKey, prefix: isRails ? '' : file.prefix }
}

/** Whether a key names the same language as a tag. `no` matches `nb` and `nn`, as Crowdin writes `no` for Bokmål. */
function isSameBaseLanguage (name: string, tag: string): boolean {
  const getBaseLanguage = (one: string): string => parseValidTag(one).language.replace(/^n[bn]$/, 'no')
  const named = parseLocaleName(name)
  return named !== undefined && getBaseLanguage(named) === getBaseLanguage(tag)
}

/** Lists the prefixes of a dotted key whose last segment looks like a locale. `help.it.title` gives `help.it`. */
export function listLocaleLikePrefixes (key: string): string[] {
  return [...key.matchAll(/(?<=^|\.)[a-z]{2,3}(?:[_-][a-z\d]+)*(?=\.|$)/gi)]
    .map(({ index, 0: name }) => key.slice(0, index + name.length))
}
