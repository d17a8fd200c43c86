import { referencePhrases } from '../../authoring/lint/reference.js'
import { documentFor } from '../../authoring/rewrite/document-for.js'
import type { Entry } from '../../catalog/files/document.js'
import { isFilled } from '../../message/message.js'
import { splitFormKey } from '../../message/plurals/named-forms.js'
import type { Config } from '../command.js'
import { hasKey, isPluginKey, type Project, type ProjectLocale } from '../project.js'
import { untranslatedKeys } from './coverage.js'
import { type Finding, findingAt, placeOf } from './report.js'

export function missingKeys (own: ProjectLocale, project: Project, { directory }: Config): Finding[] {
  const wasRead = own.documents.length > 0
  const missing = untranslatedKeys(own, project).filter(key => wasRead && !hasKey(own, key))
  return missing.map(key => {
    const { file } = documentFor(key, directory, own.documents, project.reference.documents)
    return findingAt({ locale: own.tag, key, file: file.path }, { rule: 'missing-key', message: 'It is missing.' })
  })
}

export function surplusAndEmptyKeys (own: ProjectLocale, { reference }: Project): Finding[] {
  const findings: Finding[] = []
  for (const entry of own.entries.values()) {
    if (isSurplus(entry.key, reference)) {
      findings.push(findingAt(placeOf(entry), { rule: 'surplus-key', message: 'The default locale does not have it.' }))
    } else if (awaitsText(entry, own, reference)) {
      findings.push(findingAt(placeOf(entry), { rule: 'empty-key', message: 'It is empty.' }))
    }
  }
  return findings
}

function isSurplus (key: string, reference: ProjectLocale): boolean {
  // Fastify and Ajv bring these texts in English, so an English default has no need of them.
  if (isPluginKey(key)) return false
  if (reference.entries.has(key) || referencePhrases(reference, key).length > 0) return false
  const base = splitFormKey(key)?.base ?? key
  return !reference.entries.has(base)
}

function awaitsText ({ key, phrase }: Entry, own: ProjectLocale, reference: ProjectLocale): boolean {
  // As in `months: [null, January, …]`.
  const padsList = phrase === null && key.endsWith('.0')
  if (padsList || isFilled(phrase)) return false
  // A blank that the default locale has too is reported only there.
  return own === reference || referencePhrases(reference, key).length > 0
}
