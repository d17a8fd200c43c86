// Lists every spelling of a key that a call may use, such as `shop.title` and `shop:title`, for the generated types.
import { listKeyCandidates, splitKey } from '../../../message/keys.js'
import { findNamedForms, splitFormKey } from '../../../message/plurals/named-forms.js'
import type { Dialect } from '../../../message/syntaxes/dialect.js'
import type { ProjectLocale } from '../project.js'

/**
 * Describes a set of valid keys as every combination of a start and an ending. The starts `shop.` and `shop:` with the
 * ending `title` give `shop.title` and `shop:title`.
 */
export interface KeySpellings {
  readonly starts: readonly string[]
  readonly endings: Set<string>
}

/**
 * Matches the suffixes `_1` to `_5`. i18next's numbered plural forms start at `_0`, so only `step_0` makes `step` a
 * valid key, and `step_1` does not.
 */
const LATER_NUMBERED_FORM = /_[1-5]$/
/** If a file's path gives no namespace, up to this many leading segments of a key are tried as its namespace. */
const USUAL_NAMESPACE_DEPTH = 2

export function listKeySpellings (reference: ProjectLocale, dialect: Dialect): KeySpellings[] {
  const byStarts = new Map<string, KeySpellings>()
  for (const [phraseKey, { document }] of reference.entries) {
    for (const key of [phraseKey, ...listPluralKeys(phraseKey, reference, dialect)]) {
      const { starts, ending } = splitSpellings(key, document.file.prefix, dialect)
      const id = JSON.stringify(starts)
      const spellings = byStarts.get(id) ?? { starts, endings: new Set() }
      spellings.endings.add(ending)
      byStarts.set(id, spellings)
    }
  }
  return [...byStarts.values()]
}

/** Returns the keys that callers use for the plural that `key` is a form of, such as `item` for `item_one`. */
function listPluralKeys (key: string, reference: ProjectLocale, { suffixes }: Dialect): string[] {
  const base = splitFormKey(key)?.base
  const plurals = base !== undefined && findNamedForms(reference, base).size > 0 ? [base] : []
  if (suffixes && !LATER_NUMBERED_FORM.test(key)) plurals.push(suffixes.stripPluralSuffix(key))
  return plurals
}

/**
 * Lists the valid ways to write a key's namespace: with a dot, with a colon, or omitted if it is the default namespace.
 * A spelling is kept only if the plugin's lookup resolves it to the key.
 */
function splitSpellings (key: string, fileNamespace: string, dialect: Dialect): { starts: string[], ending: string } {
  const defaultNames = dialect.defaultNamespace?.split(/[./]/) ?? []
  const fileDepth = fileNamespace === '' ? USUAL_NAMESPACE_DEPTH : fileNamespace.split('.').length
  const names = splitKey(key).slice(0, -1).slice(0, Math.max(fileDepth, defaultNames.length))
  const dottedFrom = (depth: number): string => names.slice(depth).map(name => `${name}.`).join('')
  const withColons = names.map((_, last) => `${names.slice(0, last + 1).join('/')}:${dottedFrom(last + 1)}`)

  const ending = key.slice(dottedFrom(0).length)
  const tried = new Set([dottedFrom(0), ...withColons, dottedFrom(defaultNames.length)])
  const starts = [...tried].filter(start => listKeyCandidates(start + ending, dialect).includes(key))
  return starts.length === 1 ? { starts: [''], ending: key } : { starts, ending }
}
