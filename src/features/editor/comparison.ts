import { type Comparison, withKeysAsOriginals } from '../../authoring/lint/keys/comparison.js'
import type { CatalogStore } from '../../catalog/store.js'

/** A locale beside the default, as the app's options have them read. */
export function comparisonOf (asWritten: Comparison, { snapshot }: CatalogStore): Comparison {
  return snapshot.setup.settings.emptyIsMissing === true ? withKeysAsOriginals(asWritten) : asWritten
}
