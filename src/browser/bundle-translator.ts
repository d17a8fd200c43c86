import type { Bundle } from '../message/bundle.js'
import type { Dialect } from '../message/syntaxes/compile.js'
import { Language, LARGEST_TABLED_COUNT } from '../message/plurals/language.js'
import type { Phrase } from '../message/message.js'
import { Translator } from '../message/translator.js'

interface MergedCatalog {
  readonly language: Language
  readonly phrases: Map<string, Phrase | null>
}

let icu: Pick<Dialect, 'compileIcu'> | undefined

const isIcuPhrase = (phrase: Phrase | null): boolean => phrase !== null && typeof phrase === 'object'

/** Loads the ICU compiler if the bundle needs it, then gives the bundle back. */
export async function withIcuLoaded (bundle: Bundle): Promise<Bundle> {
  const needsIcu = bundle.syntax === 'icu' ||
    bundle.sources.some(({ phrases }) => Object.values(phrases).some(isIcuPhrase))
  if (needsIcu) icu ??= await import('./icu.js')
  return bundle
}

/** The app's plural rule, from its table. Past the table the last two digits decide: 1234 is read as 934. */
function pluralRuleOf (formIndexes: readonly number[]): (count: number) => number {
  return count => {
    const tabledCount = count > LARGEST_TABLED_COUNT ? 900 + count % 100 : Math.abs(count)
    return formIndexes[tabledCount] ?? -1
  }
}

/** One translator for a locale's bundles. */
export function translatorOf (locale: string, bundles: readonly Bundle[]): Translator {
  const catalogs = new Map<string, MergedCatalog>()
  for (const { locale: tag, phrases, formIndexes } of bundles.flatMap(bundle => bundle.sources)) {
    const pluralRule = formIndexes && pluralRuleOf(formIndexes)
    const catalog = catalogs.get(tag) ?? { language: new Language(tag, pluralRule), phrases: new Map() }
    for (const [key, phrase] of Object.entries(phrases)) catalog.phrases.set(key, phrase)
    catalogs.set(tag, catalog)
  }
  const { syntax = 'polyglot', interpolation, allowMissing } = bundles[0] ?? {}
  // `withIcuLoaded` has loaded ICU for any bundle that will call it.
  const { compileIcu } = (icu ?? {}) as Dialect
  const language = catalogs.get(locale)?.language ?? new Language(locale)
  return new Translator(language, [...catalogs.values()], { syntax, interpolation, allowMissing, compileIcu })
}
