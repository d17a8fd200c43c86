// Detects a root key: a top-level key that names the locale and wraps all phrases of a file, such as `en:` in Rails's
// `en.yml`. It need not be the file's exact tag. The translation service Crowdin, for example, writes `pt:` in
// `pt-BR.yml`.
import { parseLocaleName } from '../../locale/spelling.js'
import { foldTag, parseValidTag } from '../../locale/tag.js'
import type { CatalogFile } from './layout.js'

/** Takes a file and its only top-level key. Returns the file with `rootKey` set if that key is the file's locale. */
export type ResolveRootKey = (file: CatalogFile, name: string) => Promise<CatalogFile>

export function isRootKey (name: string, { tag, rootKey }: CatalogFile): boolean {
  return name === rootKey || foldTag(name) === foldTag(tag)
}

/**
 * Decides whether `name`, a file's only top-level key, is a root key (like `en:` in `en.yml`) or an ordinary group of
 * phrases. For a root key, returns the file with `rootKey` set. For a group, returns the file unchanged.
 * `readDefaultKeys` lists the default locale's keys that look like locales.
 */
export async function resolveRootKey (
  file: CatalogFile,
  name: string,
  readDefaultKeys: () => Promise<ReadonlySet<string>>
): Promise<CatalogFile> {
  const { prefix } = file
  if (!isRootKey(name, file)) {
    // The key is not the file's exact tag. It counts as a root key if it names the same language, as `pt` does in
    // `pt-BR.yml`.
    // Exception: the default locale has the same key. If `en.json` has a group `it` about the IT department, then `it`
    // in `it-IT.json` is that group and does not mean Italian.
    const isGroup = !isSameBaseLanguage(name, file.tag) ||
      (await readDefaultKeys()).has(prefix === '' ? name : `${prefix}.${name}`)
    if (isGroup) return file
  }
  return withRootKey(file, name)
}

/** Returns the file with `rootKey` set to the locale key that wraps its phrases, such as `en` for `en: { hi: … }`. */
export function withRootKey (file: CatalogFile, rootKey: string): CatalogFile {
  // Assume that a YAML file with a root key comes from Rails if the app has set the option `layout`. Rails does not add
  // the file's name to the keys, so clear the prefix: `hi` in `devise.en.yml` stays `hi`, and is not `devise.hi`.
  const isRails = file.hasLayout === true && file.format === 'yaml'
  return { ...file, rootKey, prefix: isRails ? '' : file.prefix }
}

/**
 * Whether a key and a tag name the same language, as `pt` and `pt-BR` do. The Norwegian codes `no`, `nb` and `nn` count
 * as one language, because the translation service Crowdin writes `no` for `nb`.
 */
function isSameBaseLanguage (name: string, tag: string): boolean {
  const getBaseLanguage = (one: string): string => parseValidTag(one).language.replace(/^n[bn]$/, 'no')
  const named = parseLocaleName(name)
  return named !== undefined && getBaseLanguage(named) === getBaseLanguage(tag)
}

/**
 * Lists the prefixes of a dotted key that end in something like a locale. `help.it.title` gives `['help.it']`, because
 * `it` could be Italian.
 */
export function listLocaleLikePrefixes (key: string): string[] {
  return [...key.matchAll(/(?<=^|\.)[a-z]{2,3}(?:[_-][a-z\d]+)*(?=\.|$)/gi)]
    .map(({ index, 0: name }) => key.slice(0, index + name.length))
}
