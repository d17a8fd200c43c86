// Compares a locale's keys with the default locale's keys, to find missing, surplus and empty keys.
import { type Comparison, isMetadata } from '../../authoring/lint/keys/comparison.js'
import { isAwaitingText, isCovered, listKeysToTranslate } from '../../authoring/lint/keys/coverage.js'
import { listPhraseKeys } from '../../authoring/lint/keys/forms.js'
import { findSourceKeys, findSourcePhrases } from '../../authoring/lint/keys/source-phrases.js'
import { chooseDocument } from '../../authoring/rewrite/choose-document.js'
import { hasKey } from '../../../message/message.js'
import { splitFormKey } from '../../../message/plurals/named-forms.js'
import type { CliConfig } from '../command.js'
import { buildLintContext, isPluginKey, type Project, type ProjectLocale } from '../project.js'
import { createFinding, type Finding, locateEntry } from './report.js'

export function checkMissingKeys (own: ProjectLocale, project: Project, config: CliConfig): Finding[] {
  const context = buildLintContext(own, project, config)
  const wasRead = own.documents.length > 0
  const untranslated = listKeysToTranslate(context).filter(key => !isCovered(key, context))
  const missing = untranslated.filter(key => wasRead && listPhraseKeys(key, context).length === 0)
  return missing.map(key => {
    const { file } = chooseDocument(key, config.folders, own.documents, project.reference.documents)
    return createFinding({ locale: own.tag, key, file: file.path }, { rule: 'missing-key', message: 'It is missing.' })
  })
}

export function checkSurplusAndEmptyKeys (own: ProjectLocale, project: Project, config: CliConfig): Finding[] {
  const context = buildLintContext(own, project, config)
  const findings: Finding[] = []
  for (const entry of own.entries.values()) {
    if (isMetadata(entry.key)) continue
    if (isSurplus(entry.key, context)) {
      const message = 'The default locale does not have it.'
      findings.push(createFinding(locateEntry(entry), { rule: 'surplus-key', message }))
    } else if (isAwaitingText(entry.key, context)) {
      findings.push(createFinding(locateEntry(entry), { rule: 'empty-key', message: 'It is empty.' }))
    }
  }
  return findings
}

function isSurplus (key: string, comparison: Comparison): boolean {
  const { dialect, reference } = comparison
  // Keys under `fastify.` and `validation.` are never surplus. Fastify and Ajv have built-in English messages, so an
  // English default locale does not need these keys, while other locales do.
  if (isPluginKey(key)) return false
  if (hasKey(reference, key) || findSourcePhrases(key, comparison).length > 0) return false
  if (dialect.suffixes && findSourceKeys(key, comparison).length > 0) return false
  const base = splitFormKey(key)?.base ?? key
  return !hasKey(reference, base)
}
