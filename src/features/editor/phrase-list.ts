import type { CatalogStore } from '../../catalog/store.js'
import { type Comparison, isMetadata } from '../../authoring/lint/keys/comparison.js'
import { type Form, formAt } from '../../authoring/lint/keys/forms.js'
import { neededKeys } from '../../authoring/lint/keys/needed-keys.js'
import { modelOf, originalsOf } from '../../authoring/lint/keys/originals.js'
import { variablesOf } from '../../authoring/lint/reference.js'
import { isFilled, phraseText } from '../../message/message.js'
import type { LocaleInfo } from '../../message/types/register.js'
import { comparisonOf } from './comparison.js'
import type { Coverage, Row, PhraseList } from './protocol.js'
import { openWorkspace, type Workspace } from './workspace.js'

export async function readPhraseList (catalogs: CatalogStore, tag: string): Promise<PhraseList> {
  const workspace = await openWorkspace(catalogs, tag)
  const { own, referenceTag } = workspace
  const comparison = comparisonOf(workspace, catalogs)
  const { locales } = catalogs.snapshot
  const infoOf = (wanted: string): LocaleInfo => locales.find(locale => locale.tag === wanted) as LocaleInfo
  const keys = new Set([...neededKeys(comparison), ...own.phrases.keys()])
  const rows = [...keys].filter(key => !isMetadata(key)).map(key => rowOf(key, workspace, comparison))
  return { locale: infoOf(tag), originalLocale: infoOf(referenceTag), rows }
}

export async function readCoverage (catalogs: CatalogStore): Promise<Coverage[]> {
  const coverage: Coverage[] = []
  for (const locale of catalogs.snapshot.locales) {
    const comparison = comparisonOf(await openWorkspace(catalogs, locale.tag), catalogs)
    const keys = neededKeys(comparison)
    const translated = keys.filter(key => isFilled(comparison.own.phrases.get(key)))
    coverage.push({ ...locale, total: keys.length, translated: translated.length })
  }
  return coverage
}

function rowOf (key: string, workspace: Workspace, comparison: Comparison): Row {
  const { own, reference, dialect, polyglot } = workspace
  const phrase = own.phrases.get(key)
  const originals = originalsOf(key, comparison)
  const form = formAt(key, comparison)
  const destination = workspace.destinationOf(key)

  function status (): Row['status'] {
    if (isFilled(comparison.own.phrases.get(key))) return 'translated'
    const hasFallback = originals.length > 0 && polyglot.has(form?.base ?? key)
    return hasFallback ? 'borrowed' : 'missing'
  }

  return {
    key,
    form: form && withoutStyle(form),
    text: phraseText(phrase ?? ''),
    original: phraseText(comparison.reference.phrases.get(key) ?? modelOf(key, originals, comparison) ?? ''),
    variables: variablesOf(originals, reference, dialect),
    status: status(),
    readOnly: destination.writable ? undefined : destination.reason
  }
}

function withoutStyle ({ style, ...form }: Form): Row['form'] {
  return form
}
