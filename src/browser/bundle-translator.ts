import type { Bundle } from '../message/bundle.js'
import type { Dialect } from '../message/syntaxes/compile.js'
import { Language, LARGEST_TABLED_COUNT } from '../message/plurals/language.js'
import type { Phrase } from '../message/message.js'
import { Translator } from '../message/translator.js'

let icu: Pick<Dialect, 'compileIcu'> | undefined

/** Gives the bundle back once it can be rendered. */
export async function withSupport (bundle: Bundle): Promise<Bundle> {
  const hasIcu = bundle.syntax === 'icu' || bundle.sources.some(({ phrases }) => Object.values(phrases).some(phrase => phrase && typeof phrase === 'object'))
  if (hasIcu) icu ??= await import('./icu.js')
  return bundle
}

/** One translator for a locale's bundles. */
export function translatorOf (locale: string, bundles: readonly Bundle[]): Translator {
  const sources = new Map<string, { language: Language, phrases: Map<string, Phrase | null> }>()
  for (const { locale: tag, phrases, formIndexes } of bundles.flatMap(bundle => bundle.sources)) {
    // Past the table, plural rules go by the last two digits.
    const formIndex = formIndexes && ((count: number) => formIndexes[count > LARGEST_TABLED_COUNT ? 900 + count % 100 : Math.abs(count)] ?? -1)
    const source = sources.get(tag) ?? { language: new Language(tag, formIndex), phrases: new Map() }
    for (const [key, phrase] of Object.entries(phrases)) source.phrases.set(key, phrase)
    sources.set(tag, source)
  }
  const { syntax = 'polyglot', interpolation, allowMissing } = bundles[0] ?? {}
  // `withSupport` has loaded ICU for any bundle that will call it.
  const { compileIcu } = (icu ?? {}) as Dialect
  return new Translator(sources.get(locale)?.language ?? new Language(locale), [...sources.values()], { syntax, interpolation, allowMissing, compileIcu })
}
