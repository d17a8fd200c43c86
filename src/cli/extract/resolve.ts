// Which key of the catalogs a call means, as the server would look it up.
import { keysOf, ORDINAL } from '../../authoring/lint/keys/forms.js'
import { dottedKey, keyCandidates } from '../../message/keys.js'
import type { Dialect } from '../../message/syntaxes/compile.js'
import type { ProjectLocale } from '../project.js'
import type { Call } from './calls.js'

/** A key that the code needs. */
export interface Use {
  /** In full, with its namespace. */
  readonly key: string
  /** As the call has it. */
  readonly written: string
  /** The keys under which the default locale has it. */
  readonly originals: readonly string[]
  readonly defaultTexts: Call['defaultTexts']
}

export function resolveUses (calls: readonly Call[], reference: ProjectLocale, dialect: Dialect): Use[] {
  const uses = new Map<string, Use>()
  for (const call of calls) {
    for (const written of call.keys.filter(key => key !== '')) {
      const use = resolve(written, call, reference, dialect)
      const earlier = uses.get(use.key)
      const saysMore = !earlier || earlier.defaultTexts.size === 0
      const originals = [...new Set([...earlier?.originals ?? [], ...use.originals])]
      uses.set(use.key, { ...saysMore ? use : earlier, originals })
    }
  }
  return [...uses.values()]
}

export function candidatesFor (written: string, { namespace }: Call, dialect: Dialect): string[] {
  const isInNamespace = dialect.syntax === 'i18next' && namespace !== undefined && dottedKey(written) === written
  return [...isInNamespace ? [dottedKey(`${namespace}:${written}`)] : [], ...keyCandidates(written, dialect)]
}

/** The keys, blank or not, of a phrase and of its plural forms. */
export function formKeysOf (key: string, own: ProjectLocale, reference: ProjectLocale, dialect: Dialect): string[] {
  const bases = dialect.syntax === 'i18next' ? [key, key + ORDINAL] : [key]
  return bases.flatMap(base => keysOf(base, { dialect, own, reference }))
}

function resolve (written: string, call: Call, reference: ProjectLocale, dialect: Dialect): Use {
  const { defaultTexts, continuation } = call
  const continues = dialect.syntax === 'i18next' && continuation !== undefined
  const candidates = candidatesFor(written, call, dialect)
  for (const key of candidates) {
    const below = continues ? [...reference.entries.keys()].filter(other => other.startsWith(key + continuation)) : []
    const originals = [...formKeysOf(key, reference, reference, dialect), ...below]
    if (originals.length > 0) return { key, written, originals, defaultTexts }
  }
  return { key: placeForNew(written, call, reference, dialect), written, originals: [], defaultTexts }
}

/** A namespace that the call names, else the default one. */
function placeForNew (written: string, call: Call, { files }: ProjectLocale, dialect: Dialect): string {
  const candidates = candidatesFor(written, call, dialect)
  if (dialect.syntax === 'i18next' && dottedKey(written) !== written) return dottedKey(written)
  const namesNamespace = candidates[0] !== written || files.some(({ prefix }) => written.startsWith(`${prefix}.`))
  return (namesNamespace ? candidates[0] : candidates.at(-1)) as string
}
