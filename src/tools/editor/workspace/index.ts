import { type FindingMatcher, createIgnoreMatcher } from '../../authoring/lint/ignore.js'
import type { PhraseContext } from '../../authoring/lint/phrase.js'
import { readPackageSettings } from '../../authoring/package-settings.js'
import { chooseDocument } from '../../authoring/rewrite/choose-document.js'
import type { Document } from '../../../catalog/files/document.js'
import type { SharedPolyglot } from '../../../catalog/polyglot/shared-polyglot.js'
import type { CatalogStore } from '../../../catalog/store.js'
import { EditRefused } from '../../../common/error-codes.js'
import { listParentTags } from '../../../locale/tag.js'
import type { LocaleInfo } from '../../../message/types/register.js'
import type { Notation } from '../protocol.js'
import { type ComparedLocales, compareWithDefault, fingerprintComparedLocales, getReferenceTag } from './compared.js'
import { scanDirectories } from './disk.js'
import { OwnerLruCache } from './recent.js'

/**
 * Everything that the editor needs to work on one locale: its phrases on disk, those of the default locale, and the
 * `polylingual check` settings from package.json.
 */
export interface Workspace extends ComparedLocales {
  readonly comparison: Required<PhraseContext>
  /** A cache key that changes whenever the phrases on disk or the `polylingual check` settings change. */
  readonly fingerprint: string
  readonly isIgnored: FindingMatcher
  readonly notation: Notation
  /** The name and direction of each parent locale (`pt` for `pt-BR`), in the same order as `comparison.parents`. */
  readonly parentLocales: readonly LocaleInfo[]
  readonly polyglot: SharedPolyglot
}

/** The catalog file to which a key is saved, or the reason why the key is read-only. */
type Destination =
  | { readonly writable: true, readonly document: Document }
  | { readonly writable: false, readonly reason: string }

const cachedWorkspaces = new OwnerLruCache<Workspace>()

/**
 * Reads the locale `tag` and the default locale from disk, with the lint settings. Throws if the app has no such
 * locale.
 */
export async function openWorkspace (catalogs: CatalogStore, tag: string): Promise<Workspace> {
  const { snapshot } = catalogs
  if (!snapshot.tags.includes(tag)) {
    throw new EditRefused(`There is no such locale. Use one of: ${snapshot.tags.join(', ')}.`)
  }
  const scan = await scanDirectories(catalogs)
  const compared = await compareWithDefault(tag, snapshot, scan)
  const directory = catalogs.folders[0]?.directories.at(-1) as string
  const { variables: listed = [], ignore = [] } = await readPackageSettings(directory)
  const polyglot = await catalogs.load(tag)
  const variables = [...listed, ...Object.keys(polyglot.preferences.defaultValues ?? {})]
  const { dialect } = snapshot.setup
  const getLocaleInfo = (wanted: string): LocaleInfo => snapshot.locales.find(info => info.tag === wanted) as LocaleInfo

  const workspace = {
    ...compared,
    fingerprint: JSON.stringify([await fingerprintComparedLocales(tag, snapshot, scan), variables, ignore]),
    comparison: { ...compared.comparison, variables },
    isIgnored: createIgnoreMatcher(ignore, dialect),
    notation: {
      locale: getLocaleInfo(tag),
      originalLocale: getLocaleInfo(getReferenceTag(snapshot)),
      tokens: dialect.tokens
    },
    parentLocales: listParentTags(tag, snapshot.tags).map(getLocaleInfo),
    polyglot
  }
  cachedWorkspaces.set(snapshot, tag, workspace)
  return workspace
}

/**
 * Returns the last result of `openWorkspace` for a locale, without reading any file. It calls `openWorkspace` only if
 * there is no cached result, or if the catalogs have been reloaded since.
 */
export function getCachedWorkspace (catalogs: CatalogStore, tag: string): Promise<Workspace> {
  return cachedWorkspaces.get(catalogs.snapshot, tag, () => openWorkspace(catalogs, tag))
}

export function findSaveDestination (key: string, { own, reference }: Workspace): Destination {
  const folder = own.folders.find(({ entries }) => entries.has(key)) ?? own.folders[0]
  if (!folder || own.givenInCode.has(key)) return readOnly('This phrase comes from the option "phrases"')

  const { source, entries, documents } = folder
  const referenceDocuments = reference.folders.find(other => other.source === source)?.documents ?? []
  const document = entries.get(key)?.document ?? chooseDocument(key, source, documents, referenceDocuments)
  if (document.file.format === 'module') return readOnly(`${document.file.path} is a module`)
  return { writable: true, document }
}

function readOnly (cause: string): Destination {
  return { writable: false, reason: `${cause}, so it is read-only here. Change it in the code.` }
}

/**
 * Returns a copy of the workspace with `keys` added to the edited locale, as empty texts. Existing keys keep their
 * text.
 *
 * Call this before linting keys that are not saved yet. The lint rules recognize a plural by which keys exist together.
 * For example, they treat `items.few` as a plural form once both it and `items.one` exist.
 */
export function addEmptyKeys (workspace: Workspace, keys: readonly string[]): Workspace {
  const { comparison } = workspace
  const { language, phrases } = comparison.own
  const added = keys.filter(key => phrases.get(key) === undefined)
  if (added.length === 0 || comparison.own === comparison.reference) return workspace
  const get: typeof phrases.get = key => added.includes(key) ? '' : phrases.get(key)
  const own = { language, phrases: { get, keys: () => [...phrases.keys(), ...added] } }
  return { ...workspace, comparison: { ...comparison, own } }
}
