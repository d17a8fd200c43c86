import { withKeysAsOriginals } from '../../authoring/lint/keys/comparison.js'
import type { ComparisonWithParents } from '../../authoring/lint/keys/coverage.js'
import type { CatalogSnapshot } from '../../../catalog/snapshot.js'
import { parentsOf } from '../../../locale/tag.js'
import type { LocaleOnDisk, Scan } from './disk.js'

export interface Compared {
  readonly own: LocaleOnDisk
  readonly reference: LocaleOnDisk
  /** The two as the app's options have them read. */
  readonly comparison: ComparisonWithParents
}

export function referenceTagOf ({ plan, tags }: CatalogSnapshot): string {
  return plan.defaultTag || tags[0] as string
}

/** Changes with any phrase that a comparison reads. */
export async function fingerprintOfCompared (tag: string, snapshot: CatalogSnapshot, scan: Scan): Promise<string> {
  const locales = await Promise.all([tag, referenceTagOf(snapshot), ...parentsOf(tag, snapshot.tags)].map(scan))
  return locales.map(({ fingerprint }) => fingerprint).join()
}

export async function compareWithDefault (tag: string, snapshot: CatalogSnapshot, scan: Scan): Promise<Compared> {
  const read = async (one: string): Promise<LocaleOnDisk> => (await scan(one)).read()
  const referenceTag = referenceTagOf(snapshot)
  const reference = await read(referenceTag)
  const own = tag === referenceTag ? reference : await read(tag)
  const parents = await Promise.all(parentsOf(tag, snapshot.tags).map(read))

  const { dialect, settings } = snapshot.setup
  const asWritten = { dialect, own: own.catalog, reference: reference.catalog }
  const comparison = settings.emptyIsMissing === true ? withKeysAsOriginals(asWritten) : asWritten
  return { own, reference, comparison: { ...comparison, parents: parents.map(({ catalog }) => catalog) } }
}
