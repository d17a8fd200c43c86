import { formAt } from '../../../authoring/lint/keys/forms.js'
import { Misuse } from '../../../../common/error-codes.js'
import { dottedKey } from '../../../../message/keys.js'
import { stripOrdinalSuffix } from '../../../../message/plurals/form-suffixes.js'
import { groupsAround } from '../key-index.js'
import type { Lookup, Use } from './resolve.js'

/** An old key that a new one would be, with a flag that is missing. */
interface Twin {
  readonly key: string
  readonly advice: string
}

/** Stops when new keys are old ones under another name. Then a setting is missing, and they would be added twice. */
export function refuseMisreadKeys (uses: readonly Use[], lookup: Lookup, namesSyntax: boolean): void {
  const { reference, dialect } = lookup
  const lacking = uses.filter(({ originals }) => originals.length === 0)
  const claimed = new Set(uses.flatMap(({ originals }) => originals))
  const unclaimed = new Set([...reference.entries.keys()].filter(key => !claimed.has(key))
    .flatMap(key => [key, pluralOf(key, lookup)]))

  const twins = new Map<string, Twin>()
  // A call that names its namespace has no need of a default one.
  const bare = new Set(lacking.filter(({ key, written }) => key === written).map(({ key }) => key))
  for (const key of dialect.defaultNamespace === undefined ? unclaimed : []) {
    for (const group of groupsAround(key)) {
      const written = key.slice(group.length + 1)
      if (bare.has(written)) twins.set(written, { key, advice: `--default-namespace ${group}` })
    }
  }
  for (const { written } of dialect.isDefault && !namesSyntax ? lacking : []) {
    const key = dottedKey(written)
    if (key !== written && unclaimed.has(key)) twins.set(written, { key, advice: '--syntax i18next' })
  }

  // Where every file is a namespace, one such key is enough: it would start a stray file that wins over them.
  const namespaces = reference.files.map(({ prefix }) => prefix)
  const wouldStray = ([written, { key }]: [string, Twin]): boolean =>
    !namespaces.includes('') && (written.includes(':') || namespaces.includes(key.slice(0, -written.length - 1)))
  const example = twins.size > lacking.length / 2 ? [...twins][0] : [...twins].find(wouldStray)
  if (!example) return
  const [written, { key, advice }] = example
  throw new Misuse(`Nothing was written: ${twins.size} of the ${lacking.length} keys to add exist under a prefix, ` +
    `such as "${written}" at "${key}". Give ${advice}, and the plugin its option of that name. ` +
    'If the keys really are new, add them to the default locale by hand.')
}

/** `place_ordinal_one` also answers as `place`, but `closed_desc` not as `closed`. */
function pluralOf (key: string, { reference, dialect }: Lookup): string {
  const base = formAt(key, { dialect, own: reference, reference })?.base ?? key.replace(/[._]other$/, '')
  return stripOrdinalSuffix(base)
}
