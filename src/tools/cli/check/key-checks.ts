import { type Comparison, isMetadata } from '../../authoring/lint/keys/comparison.js'
import { awaitsText, isCovered, keysToTranslate } from '../../authoring/lint/keys/coverage.js'
import { keysOf } from '../../authoring/lint/keys/forms.js'
import { originalKeys, originalsOf } from '../../authoring/lint/keys/originals.js'
import { documentFor } from '../../authoring/rewrite/document-for.js'
import { hasKey } from '../../../message/message.js'
import { splitFormKey } from '../../../message/plurals/named-forms.js'
import type { Config } from '../command.js'
import { contextOf, isPluginKey, type Project, type ProjectLocale } from '../project.js'
import { type Finding, findingAt, placeOf } from './report.js'

export function missingKeys (own: ProjectLocale, project: Project, config: Config): Finding[] {
  const context = contextOf(own, project, config)
  const wasRead = own.documents.length > 0
  const untranslated = keysToTranslate(context).filter(key => !isCovered(key, context))
  const missing = untranslated.filter(key => wasRead && keysOf(key, context).length === 0)
  return missing.map(key => {
    const { file } = documentFor(key, config.folders, own.documents, project.reference.documents)
    return findingAt({ locale: own.tag, key, file: file.path }, { rule: 'missing-key', message: 'It is missing.' })
  })
}

export function surplusAndEmptyKeys (own: ProjectLocale, project: Project, config: Config): Finding[] {
  const context = contextOf(own, project, config)
  const findings: Finding[] = []
  for (const entry of own.entries.values()) {
    if (isMetadata(entry.key)) continue
    if (isSurplus(entry.key, context)) {
      findings.push(findingAt(placeOf(entry), { rule: 'surplus-key', message: 'The default locale does not have it.' }))
    } else if (awaitsText(entry.key, context)) {
      findings.push(findingAt(placeOf(entry), { rule: 'empty-key', message: 'It is empty.' }))
    }
  }
  return findings
}

function isSurplus (key: string, comparison: Comparison): boolean {
  const { dialect, reference } = comparison
  // Fastify and Ajv bring these texts in English, so an English default has no need of them.
  if (isPluginKey(key)) return false
  if (hasKey(reference, key) || originalsOf(key, comparison).length > 0) return false
  if (dialect.suffixes && originalKeys(key, comparison).length > 0) return false
  const base = splitFormKey(key)?.base ?? key
  return !hasKey(reference, base)
}
