import { type FindingMatcher, ignoredBy } from '../../authoring/lint/ignore.js'
import type { PhraseContext } from '../../authoring/lint/phrase.js'
import { nearestPackageSettings } from '../../authoring/package-settings.js'
import { documentFor } from '../../authoring/rewrite/document-for.js'
import type { Document } from '../../../catalog/files/document.js'
import type { SharedPolyglot } from '../../../catalog/polyglot/shared-polyglot.js'
import type { CatalogStore } from '../../../catalog/store.js'
import { EditRefused } from '../../../common/error-codes.js'
import { parentsOf } from '../../../locale/tag.js'
import type { LocaleInfo } from '../../../message/types/register.js'
import type { Notation } from '../protocol.js'
import { type Compared, compareWithDefault, fingerprintOfCompared, referenceTagOf } from './compared.js'
import { scanDirectories } from './disk.js'
import { Recent } from './recent.js'

/** One locale beside the default, with the settings that `check` has. */
export interface Workspace extends Compared {
  readonly comparison: Required<PhraseContext>
  /** Changes with its phrases and its settings. */
  readonly fingerprint: string
  readonly isIgnored: FindingMatcher
  readonly notation: Notation
  /** Those of `comparison.parents`. */
  readonly parentLocales: readonly LocaleInfo[]
  readonly polyglot: SharedPolyglot
}

/** The file that has a key or would get it, or why there is none to write to. */
type Destination =
  | { readonly writable: true, readonly document: Document }
  | { readonly writable: false, readonly reason: string }

const latest = new Recent<Workspace>()

/** As it is on disk now. */
export async function openWorkspace (catalogs: CatalogStore, tag: string): Promise<Workspace> {
  const { snapshot } = catalogs
  if (!snapshot.tags.includes(tag)) {
    throw new EditRefused(`There is no such locale. Use one of: ${snapshot.tags.join(', ')}.`)
  }
  const scan = await scanDirectories(catalogs)
  const compared = await compareWithDefault(tag, snapshot, scan)
  const directory = catalogs.folders[0]?.directories.at(-1) as string
  const { variables: listed = [], ignore = [] } = await nearestPackageSettings(directory)
  const polyglot = await catalogs.load(tag)
  const variables = [...listed, ...Object.keys(polyglot.preferences.defaultValues ?? {})]
  const { dialect } = snapshot.setup
  const infoOf = (wanted: string): LocaleInfo => snapshot.locales.find(info => info.tag === wanted) as LocaleInfo

  const workspace = {
    ...compared,
    fingerprint: JSON.stringify([await fingerprintOfCompared(tag, snapshot, scan), variables, ignore]),
    comparison: { ...compared.comparison, variables },
    isIgnored: ignoredBy(ignore, dialect),
    notation: {
      locale: infoOf(tag),
      originalLocale: infoOf(referenceTagOf(snapshot)),
      tokens: dialect.tokens
    },
    parentLocales: parentsOf(tag, snapshot.tags).map(infoOf),
    polyglot
  }
  latest.set(snapshot, tag, workspace)
  return workspace
}

/** As it was when it was last opened, unless the catalogs have been reloaded since. It touches no file. */
export function latestWorkspace (catalogs: CatalogStore, tag: string): Promise<Workspace> {
  return latest.get(catalogs.snapshot, tag, () => openWorkspace(catalogs, tag))
}

export function destinationOf (key: string, { own, reference }: Workspace): Destination {
  const folder = own.folders.find(({ entries }) => entries.has(key)) ?? own.folders[0]
  if (!folder || own.givenInCode.has(key)) return readOnly('This phrase comes from the option "phrases"')

  const { source, entries, documents } = folder
  const referenceDocuments = reference.folders.find(other => other.source === source)?.documents ?? []
  const document = entries.get(key)?.document ?? documentFor(key, source, documents, referenceDocuments)
  if (document.file.format === 'module') return readOnly(`${document.file.path} is a module`)
  return { writable: true, document }
}

function readOnly (cause: string): Destination {
  return { writable: false, reason: `${cause}, so it is read-only here. Change it in the code.` }
}

/** The workspace as it will be once the locale has these keys, which may make plural forms of them. */
export function withKeys (workspace: Workspace, keys: readonly string[]): Workspace {
  const { comparison } = workspace
  const { language, phrases } = comparison.own
  const added = keys.filter(key => phrases.get(key) === undefined)
  if (added.length === 0 || comparison.own === comparison.reference) return workspace
  const get: typeof phrases.get = key => added.includes(key) ? '' : phrases.get(key)
  const own = { language, phrases: { get, keys: () => [...phrases.keys(), ...added] } }
  return { ...workspace, comparison: { ...comparison, own } }
}
