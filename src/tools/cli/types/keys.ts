// Every key that a call may give, as the plugin would look it up.
import { keyCandidates, splitKey } from '../../../message/keys.js'
import { namedForms, splitFormKey } from '../../../message/plurals/named-forms.js'
import type { Dialect } from '../../../message/syntaxes/dialect.js'
import type { ProjectLocale } from '../project.js'

/** Each start with each ending is a key, such as `shop.` or `shop:` with `title`. */
export interface Spellings {
  readonly starts: readonly string[]
  readonly endings: Set<string>
}

/** Numbered forms start at `_0`, so `step_1` alone makes no plural. */
const LATER_NUMBERED_FORM = /_[1-5]$/
/** How many names may be the namespace, where no file's path tells. */
const USUAL_NAMESPACE_DEPTH = 2

export function spellingsOf (reference: ProjectLocale, dialect: Dialect): Spellings[] {
  const byStarts = new Map<string, Spellings>()
  for (const [phraseKey, { document }] of reference.entries) {
    for (const key of [phraseKey, ...pluralsOf(phraseKey, reference, dialect)]) {
      const { starts, ending } = spell(key, document.file.prefix, dialect)
      const id = JSON.stringify(starts)
      const spellings = byStarts.get(id) ?? { starts, endings: new Set() }
      spellings.endings.add(ending)
      byStarts.set(id, spellings)
    }
  }
  return [...byStarts.values()]
}

/** The keys of the plurals that a phrase is a form of. */
function pluralsOf (key: string, reference: ProjectLocale, { suffixes }: Dialect): string[] {
  const base = splitFormKey(key)?.base
  const plurals = base !== undefined && namedForms(reference, base).size > 0 ? [base] : []
  if (suffixes && !LATER_NUMBERED_FORM.test(key)) plurals.push(suffixes.stripPluralSuffix(key))
  return plurals
}

/** Tries the ways to write a key's namespace, and keeps those that lead the plugin to the key. */
function spell (key: string, fileNamespace: string, dialect: Dialect): { starts: string[], ending: string } {
  const defaultNames = dialect.defaultNamespace?.split(/[./]/) ?? []
  const fileDepth = fileNamespace === '' ? USUAL_NAMESPACE_DEPTH : fileNamespace.split('.').length
  const names = splitKey(key).slice(0, -1).slice(0, Math.max(fileDepth, defaultNames.length))
  const dottedFrom = (depth: number): string => names.slice(depth).map(name => `${name}.`).join('')
  const withColons = names.map((_, last) => `${names.slice(0, last + 1).join('/')}:${dottedFrom(last + 1)}`)

  const ending = key.slice(dottedFrom(0).length)
  const tried = new Set([dottedFrom(0), ...withColons, dottedFrom(defaultNames.length)])
  const starts = [...tried].filter(start => keyCandidates(start + ending, dialect).includes(key))
  return starts.length === 1 ? { starts: [''], ending: key } : { starts, ending }
}
