// Builds the browser client's `Translator` from bundles. A bundle is the JSON for one namespace in one locale.
import type { Bundle } from '../message/bundle.js'
import type { Formats } from '../message/formats/app-formats.js'
import type { Phrase } from '../message/message.js'
import { Language, LARGEST_TABLED_COUNT } from '../message/plurals/language.js'
import { Translator } from '../message/translator.js'
import { importSyntaxes } from './network.js'
import type { SyntaxModule } from './syntax-module.js'

interface MergedCatalog {
  readonly language: Language
  readonly phrases: Map<string, Phrase | null>
}

let syntaxes: SyntaxModule | undefined

const isIcuPhrase = (phrase: Phrase | null): boolean => phrase !== null && typeof phrase === 'object'

/** Imports the ICU and i18next compilers (`icu.js`) if the bundle's phrases need them, and then returns the bundle. */
export async function ensureSyntaxLoaded (bundle: Bundle, url: string): Promise<Bundle> {
  const needsModule = bundle.syntax !== 'polyglot' ||
    bundle.sources.some(({ phrases }) => Object.values(phrases).some(isIcuPhrase))
  if (needsModule) syntaxes ??= await importSyntaxes(url)
  return bundle
}

/**
 * Rebuilds the app's custom plural rule in the browser. The server cannot send a function, so it sends a table with the
 * rule's result for each count from 0 to 1000.
 */
function createPluralRule (formIndexes: readonly number[]): (count: number) => number {
  return count => {
    // The table ends at 1000. Plural rules mostly depend on the last two digits, so look up a larger count under a
    // number in the 900s with the same ending. For example, 1234 uses the entry for 934.
    const tabledCount = count > LARGEST_TABLED_COUNT ? 900 + count % 100 : Math.abs(count)
    return formIndexes[tabledCount] ?? -1
  }
}

/** Merges the bundles of a locale, one for each loaded namespace, into a single translator. */
export function createBundleTranslator (
  locale: string,
  bundles: readonly Bundle[],
  formats: Formats | undefined
): Translator {
  const catalogs = new Map<string, MergedCatalog>()
  for (const { locale: tag, phrases, formIndexes } of bundles.flatMap(bundle => bundle.sources)) {
    const pluralRule = formIndexes && createPluralRule(formIndexes)
    const catalog = catalogs.get(tag) ?? { language: new Language(tag, pluralRule), phrases: new Map() }
    for (const [key, phrase] of Object.entries(phrases)) catalog.phrases.set(key, phrase)
    catalogs.set(tag, catalog)
  }
  // `syntaxes` holds the lazily imported `icu.js`. It is `undefined` if no bundle uses ICU or i18next syntax. The cast
  // is safe, because these three exports are not needed in that case.
  const { I18nextTranslator, compilers, reports } = { ...syntaxes } as SyntaxModule
  const options = { syntax: 'polyglot' as const, ...bundles[0], compilers, formats, ...reports }
  const language = catalogs.get(locale)?.language ?? new Language(locale)
  const TranslatorClass = options.syntax === 'i18next' ? I18nextTranslator : Translator
  return new TranslatorClass(language, [...catalogs.values()], options)
}
