// Lists every spelling of a key that a call may use, such as `shop.title` and `shop:title`, for the generated types.
import { listKeyCandidates, splitKey } from '../../../message/keys.js'
import { findNamedForms, splitFormKey } from '../../../message/plurals/named-forms.js'
import type { Dialect } from '../../../message/syntaxes/dialect.js'
import type { ProjectLocale } from '../project.js'

/**
 * Describes a set of valid keys compactly: any string in `starts` followed by any string in `endings`. For example,
 * `starts: ['shop.', 'shop:']` with the ending `title` stands for `shop.title` and `shop:title`.
 */
export interface KeySpellings {
  readonly starts: readonly string[]
  readonly endings: Set<string>
}

/**
 * Matches the suffixes `_1` to `_5` of i18next's numbered plural forms. `_0` is left out because only the first form,
 * such as `step_0`, makes the types allow the plural call `t('step')`. Without a `step_0`, the keys `step_1` and
 * `step_2` are ordinary keys.
 */
const LATER_NUMBERED_FORM = /_[1-5]$/
/**
 * Limits how many leading segments of a key may be written as a namespace, if the key's file has no namespace. For
 * `a.b.c.d` in `en.json`, the types allow `a:b.c.d` and `a/b:c.d`, but not `a/b/c:d`.
 */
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

/** Returns the keys that an app passes to `t` to reach a plural form. For the form `item_one`, that is `item`. */
function listPluralKeys (key: string, reference: ProjectLocale, { suffixes }: Dialect): string[] {
  const base = splitFormKey(key)?.base
  const plurals = base !== undefined && findNamedForms(reference, base).size > 0 ? [base] : []
  if (suffixes && !LATER_NUMBERED_FORM.test(key)) plurals.push(suffixes.stripPluralSuffix(key))
  return plurals
}

/**
 * Lists the ways to write a key's namespace (`starts`), and returns them with the rest of the key (`ending`). With
 * i18next syntax, `shop.title` gives `starts: ['shop.', 'shop:']` and `ending: 'title'`. If `shop` is the default
 * namespace, `starts` also has `''`, because `t('title')` finds the key.
 */
function splitSpellings (key: string, fileNamespace: string, dialect: Dialect): { starts: string[], ending: string } {
  const defaultNames = dialect.defaultNamespace?.split(/[./]/) ?? []
  const fileDepth = fileNamespace === '' ? USUAL_NAMESPACE_DEPTH : fileNamespace.split('.').length
  const names = splitKey(key).slice(0, -1).slice(0, Math.max(fileDepth, defaultNames.length))
  const dottedFrom = (depth: number): string => names.slice(depth).map(name => `${name}.`).join('')
  const withColons = names.map((_, last) => `${names.slice(0, last + 1).join('/')}:${dottedFrom(last + 1)}`)

  const ending = key.slice(dottedFrom(0).length)
  const tried = new Set([dottedFrom(0), ...withColons, dottedFrom(defaultNames.length)])
  // Keep only the spellings under which the plugin would find the key at run time.
  const starts = [...tried].filter(start => listKeyCandidates(start + ending, dialect).includes(key))
  return starts.length === 1 ? { starts: [''], ending: key } : { starts, ending }
}
