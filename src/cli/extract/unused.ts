import { isMetadata } from '../../authoring/lint/keys/comparison.js'
import { formAt, ORDINAL } from '../../authoring/lint/keys/forms.js'
import type { Entry } from '../../catalog/files/document.js'
import { isPluginKey } from '../project.js'
import type { Demand } from './demand.js'
import type { Lookup, Use } from './resolve.js'

/** The entries of the default locale that no call and no other phrase asks for. */
export function unusedEntries (uses: readonly Use[], { keys }: Demand, { reference, dialect }: Lookup): Entry[] {
  const originals = new Set(uses.flatMap(use => use.originals))

  function isUsed (key: string): boolean {
    if (originals.has(key) || keys.matches(key)) return true
    const form = formAt(key, { dialect, own: reference, reference })
    return form !== undefined && keys.matches(form.base.replace(ORDINAL, ''))
  }
  return [...reference.entries.values()].filter(({ key }) => !isPluginKey(key) && !isMetadata(key) && !isUsed(key))
}
