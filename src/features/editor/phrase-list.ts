import type { CatalogStore } from '../../catalog/store.js'
import { expectedKeys, pluralOf, referencePhrases, variablesOf } from '../../authoring/lint/reference.js'
import { isFilled, phraseText } from '../../message/message.js'
import type { LocaleInfo } from '../../message/types/register.js'
import type { Coverage, Row, PhraseList } from './protocol.js'
import { openWorkspace, type Workspace } from './workspace.js'

export async function readPhraseList (catalogs: CatalogStore, tag: string): Promise<PhraseList> {
  const workspace = await openWorkspace(catalogs, tag)
  const { own, reference, referenceTag } = workspace
  const { locales } = catalogs.snapshot
  const infoOf = (wanted: string): LocaleInfo => locales.find(locale => locale.tag === wanted) as LocaleInfo
  const keys = new Set([...expectedKeys(reference, own), ...own.phrases.keys()])
  const rows = [...keys].map(key => rowOf(key, workspace))
  return { locale: infoOf(tag), originalLocale: infoOf(referenceTag), rows }
}

export async function readCoverage (catalogs: CatalogStore): Promise<Coverage[]> {
  const coverage: Coverage[] = []
  for (const locale of catalogs.snapshot.locales) {
    const { own, reference } = await openWorkspace(catalogs, locale.tag)
    const keys = expectedKeys(reference, own)
    const translated = keys.filter(key => isFilled(own.phrases.get(key)))
    coverage.push({ ...locale, total: keys.length, translated: translated.length })
  }
  return coverage
}

function rowOf (key: string, workspace: Workspace): Row {
  const { own, reference, dialect, polyglot } = workspace
  const phrase = own.phrases.get(key)
  const originals = referencePhrases(reference, key)
  const form = pluralOf(key, own, reference)
  const destination = workspace.destinationOf(key)

  function status (): Row['status'] {
    if (isFilled(phrase)) return 'translated'
    const hasFallback = originals.length > 0 && polyglot.has(form?.base ?? key)
    return hasFallback ? 'borrowed' : 'missing'
  }

  return {
    key,
    form,
    text: phraseText(phrase ?? ''),
    original: phraseText(reference.phrases.get(key) ?? originals.at(-1) ?? ''),
    variables: variablesOf(originals, reference, dialect),
    status: status(),
    readOnly: destination.writable ? undefined : destination.reason
  }
}
