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

/** Loads the other syntaxes if the bundle needs one, then gives the bundle back. */
export async function withSyntaxLoaded (bundle: Bundle, url: string): Promise<Bundle> {
  const needsOne = bundle.syntax !== 'polyglot' ||
    bundle.sources.some(({ phrases }) => Object.values(phrases).some(isIcuPhrase))
  if (needsOne) syntaxes ??= await importSyntaxes(url)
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
export function translatorOf (locale: string, bundles: readonly Bundle[], formats: Formats | undefined): Translator {
  const catalogs = new Map<string, MergedCatalog>()
  for (const { locale: tag, phrases, formIndexes } of bundles.flatMap(bundle => bundle.sources)) {
    const pluralRule = formIndexes && pluralRuleOf(formIndexes)
    const catalog = catalogs.get(tag) ?? { language: new Language(tag, pluralRule), phrases: new Map() }
    for (const [key, phrase] of Object.entries(phrases)) catalog.phrases.set(key, phrase)
    catalogs.set(tag, catalog)
  }
  // `withSyntaxLoaded` has loaded them for any bundle that will call them.
  const { I18nextTranslator, compilers, reports } = { ...syntaxes } as SyntaxModule
  const options = { syntax: 'polyglot' as const, ...bundles[0], compilers, formats, ...reports }
  const language = catalogs.get(locale)?.language ?? new Language(locale)
  const Kind = options.syntax === 'i18next' ? I18nextTranslator : Translator
  return new Kind(language, [...catalogs.values()], options)
}
