// Rails puts a file's phrases under one key, its locale. Crowdin spells that key in its own way.
import { tagOfName } from '../../locale/spelling.js'
import { foldTag, tagOf } from '../../locale/tag.js'
import type { CatalogFile } from './discover.js'

/** A file's only top-level key, and the names below it. */
export interface SingleKey {
  readonly name: string
  readonly below: readonly string[]
}

/** What the default locale's files show of the keys that a project has. */
export interface DefaultKeys {
  /** The keys and groups whose last name could be a locale. */
  readonly likeLocales: ReadonlySet<string>
  /** Those whose files hold whole keys. */
  readonly namespacesWithoutPrefix: ReadonlySet<string>
}

/** Gives the file as it is to be read, now that its top is known. */
export type Settle = (file: CatalogFile, single: SingleKey) => Promise<CatalogFile>

export function isRootKey (name: string, { tag, rootKey }: CatalogFile): boolean {
  return name === rootKey || foldTag(name) === foldTag(tag)
}

export async function settleRootKey (
  file: CatalogFile,
  { name, below }: SingleKey,
  readDefaultKeys: () => Promise<DefaultKeys>
): Promise<CatalogFile> {
  const { prefix, namespace } = file
  if (!isRootKey(name, file)) {
    // `pt:` in `pt-BR.yml` is a root. But `it` in `it-IT.json` is the IT department, if English has that key too.
    const isGroup = !isOfLanguage(name, file.tag) ||
      (await readDefaultKeys()).likeLocales.has(prefix === '' ? name : `${prefix}.${name}`)
    if (isGroup) return file
  }
  // Rails's `devise.en.yml` has `devise:` below its root, which must not become `devise.devise`.
  const hasWholeKeys = file.hasLayout === true && prefix !== '' &&
    (below.includes(prefix) || (await readDefaultKeys()).namespacesWithoutPrefix.has(namespace))
  return { ...file, rootKey: name, prefix: hasWholeKeys ? '' : prefix }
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
