import type { CatalogStore } from '../../catalog/store.js'
import { expectedKeys, pluralOf, referencePhrases, variablesOf } from '../../authoring/lint/reference.js'
import { isFilled, phraseText } from '../../message/message.js'
import type { LocaleInfo } from '../../message/types/register.js'
import type { Coverage, Row, PhraseList } from './protocol.js'
import { openWorkspace, type Workspace } from './workspace.js'

export async function readPhraseList (catalogs: CatalogStore, tag: string): Promise<PhraseList> {
  const workspace = await openWorkspace(catalogs, tag)
  const { own, reference, referenceTag } = workspace
  const info = (wanted: string): LocaleInfo => catalogs.snapshot.locales.find(locale => locale.tag === wanted) as LocaleInfo
  const keys = new Set([...expectedKeys(reference, own), ...own.phrases.keys()])
  return { locale: info(tag), originalLocale: info(referenceTag), rows: [...keys].map(key => rowOf(key, workspace)) }
}

export async function readCoverage (catalogs: CatalogStore): Promise<Coverage[]> {
  const coverage: Coverage[] = []
  for (const locale of catalogs.snapshot.locales) {
    const { own, reference } = await openWorkspace(catalogs, locale.tag)
    const keys = expectedKeys(reference, own)
    coverage.push({ ...locale, total: keys.length, translated: keys.filter(key => isFilled(own.phrases.get(key))).length })
  }
  return coverage
}

function rowOf (key: string, workspace: Workspace): Row {
  const { own, reference, dialect, polyglot } = workspace
  const phrase = own.phrases.get(key)
  const originals = referencePhrases(reference, key)
  const form = pluralOf(key, own, reference)
  const place = workspace.placeOf(key)
  return {
    key,
    form,
    text: phraseText(phrase ?? ''),
    original: phraseText(reference.phrases.get(key) ?? originals.at(-1) ?? ''),
    variables: variablesOf(originals, reference, dialect),
    status: isFilled(phrase) ? 'translated' : originals.length > 0 && polyglot.has(form?.base ?? key) ? 'borrowed' : 'missing',
    readOnly: typeof place === 'string' ? place : undefined
  }
}
