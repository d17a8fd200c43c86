import { factsOf, NO_LOCALE } from '../../locale/tag.js'
import type { SharedPolyglot } from './shared-polyglot.js'

/**
 * Whether the catalogs' text for a key beats one that is built in for some locales. The first language of the
 * fallback chain that has either decides: `pt-BR` borrows from `pt`, but takes built-in Portuguese over `en`.
 */
export function prefersCatalogText (
  polyglot: SharedPolyglot,
  key: string,
  isBuiltIn: (tag: string) => boolean
): boolean {
  const chain = polyglot.chain.filter(({ tag }) => tag !== NO_LOCALE)
  const deciding = chain.find(catalog => polyglot.isTranslatedIn(catalog, key) || isBuiltIn(catalog.tag))
  if (!deciding) return false
  const { language } = factsOf(deciding.tag)
  return chain.some(catalog => factsOf(catalog.tag).language === language && polyglot.isTranslatedIn(catalog, key))
}
