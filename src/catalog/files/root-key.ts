// Rails puts a file's phrases under one key, its locale. Crowdin spells that key in its own way.
import { tagOfName } from '../../locale/spelling.js'
import { foldTag, tagOf } from '../../locale/tag.js'
import type { CatalogFile } from './layout.js'

/** Gives the file as it is to be read, now that its only top-level key is known. */
export type Settle = (file: CatalogFile, name: string) => Promise<CatalogFile>

export function isRootKey (name: string, { tag, rootKey }: CatalogFile): boolean {
  return name === rootKey || foldTag(name) === foldTag(tag)
}

/** `readDefaultKeys` gives the default locale's keys and groups whose last name could be a locale. */
export async function settleRootKey (
  file: CatalogFile,
  name: string,
  readDefaultKeys: () => Promise<ReadonlySet<string>>
): Promise<CatalogFile> {
  const { prefix } = file
  if (!isRootKey(name, file)) {
    // `pt:` in `pt-BR.yml` is a root. But `it` in `it-IT.json` is the IT department, if English has that key too.
    const isGroup = !isOfLanguage(name, file.tag) ||
      (await readDefaultKeys()).has(prefix === '' ? name : `${prefix}.${name}`)
    if (isGroup) return file
  }
  return withRootKey(file, name)
}

/** To Rails, a file's name means nothing: `devise.en.yml` and `models/en.yml` hold whole keys below their root. */
export function withRootKey (file: CatalogFile, rootKey: string): CatalogFile {
  const isRails = file.hasLayout === true && file.format === 'yaml'
  return { ...file, rootKey, prefix: isRails ? '' : file.prefix }
}

/** Crowdin calls Bokmål `no`. */
function isOfLanguage (name: string, tag: string): boolean {
  const languageOf = (one: string): string => tagOf(one).language.replace(/^n[bn]$/, 'no')
  const named = tagOfName(name)
  return named !== undefined && languageOf(named) === languageOf(tag)
}

/** Each start of a key that ends in a short name, such as `pt` or `pt-BR`. */
export function startsLikeLocales (key: string): string[] {
  return [...key.matchAll(/(?<=^|\.)[a-z]{2,3}(?:[_-][a-z\d]+)*(?=\.|$)/gi)]
    .map(({ index, 0: name }) => key.slice(0, index + name.length))
}
