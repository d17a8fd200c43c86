// Reads a locale from disk together with the default locale and its parent locales, so that they can be compared.
import { fillBlanksWithKeys } from '../../authoring/lint/keys/comparison.js'
import type { ComparisonWithParents } from '../../authoring/lint/keys/coverage.js'
import type { CatalogSnapshot } from '../../../catalog/snapshot.js'
import { listParentTags } from '../../../locale/tag.js'
import type { LocaleOnDisk, LocaleLookup } from './disk.js'

export interface ComparedLocales {
  /** The locale being edited. */
  readonly own: LocaleOnDisk
  /** The default locale. */
  readonly reference: LocaleOnDisk
  /**
   * The phrases of the edited locale and the default locale, in the form that the lint rules take.
   *
   * If the `emptyIsMissing` option is on, each empty phrase of the default locale is replaced by its key:
   * `{ Save: '' }` becomes `{ Save: 'Save' }`. That matches what the app displays for such a phrase.
   */
  readonly comparison: ComparisonWithParents
}

export function getReferenceTag ({ plan, tags }: CatalogSnapshot): string {
  return plan.defaultTag || tags[0] as string
}

/**
 * Returns a cache key that changes whenever a phrase changes in the locale `tag`, its parents or the default locale.
 */
export async function fingerprintComparedLocales (
  tag: string,
  snapshot: CatalogSnapshot,
  scan: LocaleLookup
): Promise<string> {
  const locales = await Promise.all([tag, getReferenceTag(snapshot), ...listParentTags(tag, snapshot.tags)].map(scan))
  return locales.map(({ fingerprint }) => fingerprint).join()
}

export async function compareWithDefault (
  tag: string,
  snapshot: CatalogSnapshot,
  scan: LocaleLookup
): Promise<ComparedLocales> {
  const read = async (localeTag: string): Promise<LocaleOnDisk> => (await scan(localeTag)).read()
  const referenceTag = getReferenceTag(snapshot)
  const reference = await read(referenceTag)
  const own = tag === referenceTag ? reference : await read(tag)
  const parents = await Promise.all(listParentTags(tag, snapshot.tags).map(read))

  const { dialect, settings } = snapshot.setup
  const asWritten = { dialect, own: own.catalog, reference: reference.catalog }
  const comparison = settings.emptyIsMissing === true ? fillBlanksWithKeys(asWritten) : asWritten
  return { own, reference, comparison: { ...comparison, parents: parents.map(({ catalog }) => catalog) } }
}
