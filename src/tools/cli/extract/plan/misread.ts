// Detects a forgotten `--default-namespace` or `--syntax` flag, which would make existing keys look new.
import { findPluralForm } from '../../../authoring/lint/keys/forms.js'
import { Misuse } from '../../../../common/error-codes.js'
import { toDottedKey } from '../../../../message/keys.js'
import { stripOrdinalSuffix } from '../../../../message/plurals/form-suffixes.js'
import { listParentKeys } from '../key-index.js'
import type { KeyLookup, KeyUse } from './resolve.js'

/**
 * Describes a key that looks new only because a command-line flag is missing. Suppose that the code calls `t('Delete')`
 * and the catalog has `translation.Delete`. Then `key` is `translation.Delete`, and `advice` is the missing flag,
 * `--default-namespace translation`.
 */
interface ExistingKeyMatch {
  readonly key: string
  readonly advice: string
}

/**
 * Throws a usage error if the keys to add seem to exist already under a namespace, as when the code has `t('Delete')`
 * and the catalog has `translation.Delete`. A flag is then missing, and continuing would add duplicates.
 */
export function assertNoMisreadKeys (uses: readonly KeyUse[], lookup: KeyLookup, hasSyntaxFlag: boolean): void {
  const { reference, dialect } = lookup
  const newUses = uses.filter(({ existingKeys }) => existingKeys.length === 0)
  const usedKeys = new Set(uses.flatMap(({ existingKeys }) => existingKeys))
  const unusedKeys = new Set([...reference.entries.keys()].filter(key => !usedKeys.has(key))
    .flatMap(key => [key, stripPluralForm(key, lookup)]))

  const matches = new Map<string, ExistingKeyMatch>()
  // Look for signs of a missing `--default-namespace` flag: the code has `t('Delete')`, and the catalog has an unused
  // `translation.Delete`. Skip calls that name a namespace, because the default namespace does not apply to them.
  const keysWithoutNamespace = new Set(newUses.filter(({ key, written }) => key === written).map(({ key }) => key))
  for (const key of dialect.defaultNamespace === undefined ? unusedKeys : []) {
    for (const group of listParentKeys(key)) {
      const written = key.slice(group.length + 1)
      if (keysWithoutNamespace.has(written)) matches.set(written, { key, advice: `--default-namespace ${group}` })
    }
  }
  for (const { written } of dialect.isDefault && !hasSyntaxFlag ? newUses : []) {
    const key = toDottedKey(written)
    if (key !== written && unusedKeys.has(key)) matches.set(written, { key, advice: '--syntax i18next' })
  }

  // `matches` holds the new keys that already exist under a namespace, such as `Delete` when the catalog has
  // `translation.Delete`. A few may be a coincidence, so throw only if more than half of the new keys are in `matches`.
  const namespaces = reference.files.map(({ prefix }) => prefix)
  // Exception: a single such key is enough to throw if every catalog file belongs to a namespace, as
  // `en/translation.json` does. Adding `Delete` would create `en.json`. From then on, `t('Delete')` would find the new
  // entry in that file instead of `translation.Delete`.
  const wouldCreateShadowingFile = ([written, { key }]: [string, ExistingKeyMatch]): boolean =>
    !namespaces.includes('') && (written.includes(':') || namespaces.includes(key.slice(0, -written.length - 1)))
  const example = matches.size > newUses.length / 2 ? [...matches][0] : [...matches].find(wouldCreateShadowingFile)
  if (!example) return
  const [written, { key, advice }] = example
  throw new Misuse(`Nothing was written: ${matches.size} of the ${newUses.length} keys to add exist under a prefix, ` +
    `such as "${written}" at "${key}". Give ${advice}, and the plugin its option of that name. ` +
    'If the keys really are new, add them to the default locale by hand.')
}

/**
 * Converts a catalog key to the key that an app passes to `t`, by removing any plural suffix. `item_one` becomes
 * `item`, and `place_ordinal_one` becomes `place`. `closed_desc` is unchanged, because `_desc` is not a plural suffix.
 */
function stripPluralForm (key: string, { reference, dialect }: KeyLookup): string {
  const base = findPluralForm(key, { dialect, own: reference, reference })?.base ?? key.replace(/[._]other$/, '')
  return stripOrdinalSuffix(base)
}
