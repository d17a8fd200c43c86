import { type Tally, tallyOf } from '../../authoring/lint/keys/coverage.js'
import type { CatalogStore } from '../../catalog/store.js'
import type { Coverage } from '../protocol.js'
import { compareWithDefault, fingerprintOfCompared } from '../workspace/compared.js'
import { scanDirectories } from '../workspace/disk.js'
import { Recent } from '../workspace/recent.js'

/** By the fingerprints of the locales that were compared, so that a save has only its own locale counted again. */
const tallies = new Recent<Tally>(1000)

export async function readCoverage (catalogs: CatalogStore): Promise<Coverage[]> {
  const { snapshot } = catalogs
  const scan = await scanDirectories(catalogs)
  const coverage: Coverage[] = []
  for (const locale of snapshot.locales) {
    const count = async (): Promise<Tally> => tallyOf((await compareWithDefault(locale.tag, snapshot, scan)).comparison)
    const tally = await tallies.get(catalogs, await fingerprintOfCompared(locale.tag, snapshot, scan), count)
    coverage.push({ ...locale, ...tally })
  }
  return coverage
}
