import type { Bundle } from '../../message/bundle.js'
import { referenceCandidates, referencesIn } from '../../message/syntaxes/i18next.js'
import { LARGEST_TABLED_COUNT } from '../../message/plurals/language.js'
import { isComplete, type Phrase, phraseText } from '../../message/message.js'
import { namedForms, splitFormKey } from '../../message/plurals/named-forms.js'
import { splitKey } from '../../catalog/nest.js'
import type { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import type { CatalogSettings } from '../../catalog/settings.js'

/** The first name of a key. At the top level, `items_one` belongs to `items`. */
export function namespaceOf (key: string): string {
  const [first, second] = splitKey(key) as [string, ...string[]]
  return second === undefined ? splitFormKey(first)?.base ?? first : first
}

/**
 * The phrases that a client needs to render the `wanted` keys as `polyglot` does. The targets of `$t()` come
 * along only if they are `allowed` themselves.
 */
export function buildBundle (polyglot: SharedPolyglot, settings: CatalogSettings, wanted: (key: string) => boolean, allowed: (key: string) => boolean): Bundle {
  const { chain: sources } = polyglot
  const { syntax, interpolation, allowMissing } = settings
  const keys = new Set(sources.flatMap(({ phrases }) => phrases.keys().filter(key => wanted(key) && allowed(key))))
  // A set also visits what is added while it is walked.
  for (const key of syntax === 'i18next' ? keys : []) {
    const names = sources.flatMap(({ phrases }) => referencesIn(phraseText(phrases.get(key) ?? '')))
    for (const target of names.map(name => referenceCandidates(name, key).find(polyglot.has)).filter(target => target !== undefined)) {
      for (const needed of [target, ...sources.flatMap(source => [...namedForms(source, target).values()])]) {
        if (allowed(needed)) keys.add(needed)
      }
    }
  }

  const answered = new Set<string>()
  return {
    locale: polyglot.tag,
    syntax,
    interpolation,
    allowMissing,
    sources: sources.map(({ tag, phrases, language: { formIndex } }) => {
      const needed: Array<[string, Phrase | null]> = []
      for (const key of keys) {
        const phrase = phrases.get(key)
        if (phrase === undefined || answered.has(key)) continue
        needed.push([key, phrase])
        // A plural with a blank form or no `other` may still borrow the fallback's forms.
        const form = splitFormKey(key)
        if (isComplete(phrase) && (!form || isComplete(phrases.get(`${form.base}${form.separator}other`)))) answered.add(key)
      }
      const formIndexes = formIndex && Array.from({ length: LARGEST_TABLED_COUNT + 1 }, (_, count) => formIndex(count))
      return { locale: tag, phrases: Object.fromEntries(needed), formIndexes }
    })
  }
}
