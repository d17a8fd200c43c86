import { checkPhrase } from '../../authoring/lint/phrase.js'
import { formOf } from '../../authoring/lint/reference.js'
import type { Entry } from '../../catalog/files/document.js'
import { isKnownLanguage } from '../../locale/display.js'
import { isFilled } from '../../message/message.js'
import { namedForms } from '../../message/plurals/named-forms.js'
import type { Config } from '../command.js'
import type { Project, ProjectLocale } from '../project.js'
import { type Finding, findingAt, placeOf } from './report.js'

export function unknownLanguage ({ tag, files }: ProjectLocale): Finding[] {
  if (isKnownLanguage(tag)) return []
  const place = { locale: tag, file: files[0]?.path as string }
  const message = `"${tag}" is no known language, so no browser asks for it. Is it a country's code?`
  return [findingAt(place, { rule: 'unknown-language', message })]
}

export function faultyPhrases (own: ProjectLocale, { reference }: Project, { dialect }: Config): Finding[] {
  const findings: Finding[] = []
  for (const entry of own.entries.values()) {
    if (!isFilled(entry.phrase)) continue
    const problems = checkPhrase(entry.key, entry.phrase, { dialect, own, reference })
    for (const problem of problems) findings.push(findingAt(placeOf(entry), problem))
    findings.push(...tooFewNamedForms(entry, own))
  }
  return findings
}

/** Reported once for a plural, at its first filled form. */
function tooFewNamedForms (entry: Entry, own: ProjectLocale): Finding[] {
  const form = formOf(own, entry.key)
  if (!form) return []
  const forms = namedForms(own, form.base)
  const firstFilledKey = [...forms.values()].find(key => isFilled(own.phrases.get(key)))
  if (entry.key !== firstFilledKey) return []

  const present = new Set(forms.keys())
  // i18next catalogs often have the singular under the plain key.
  if (isFilled(own.phrases.get(form.base))) present.add('one')
  const lacking = own.language.categories.filter(category => !present.has(category))
  if (lacking.length === 0) return []
  const place = { ...placeOf(entry), key: form.base }
  return [findingAt(place, { rule: 'too-few-forms', message: `It has no form for: ${lacking.join(', ')}.` })]
}
