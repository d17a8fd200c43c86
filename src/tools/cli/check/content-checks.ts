import { isMetadata } from '../../authoring/lint/keys/comparison.js'
import { tooFewKeyedForms } from '../../authoring/lint/keys/lacking-forms.js'
import { checkPhrase } from '../../authoring/lint/phrase.js'
import { isKnownLanguage, isLikelyLanguage } from '../../../locale/display.js'
import { isFilled } from '../../../message/message.js'
import type { Config } from '../command.js'
import { contextOf, type Project, type ProjectLocale } from '../project.js'
import { type Finding, findingAt, placeOf } from './report.js'

export function unknownLanguage ({ tag, files }: ProjectLocale, _project: Project, { locales }: Config): Finding[] {
  if (locales ? isKnownLanguage(tag) : isLikelyLanguage(tag)) return []
  const place = { locale: tag, file: files[0]?.path as string }
  const message = `"${tag}" is not a known language, or is one that few browsers ask for. ` +
    'Is it a country\'s code, or a file that "locales" should leave out?'
  return [findingAt(place, { rule: 'unknown-language', message })]
}

/** The default locale reports the files, since a locale whose only file is ignored is not checked at all. */
function findIgnoredIndexes (own: ProjectLocale, { reference, ignoredIndexes }: Project): Finding[] {
  const rule = 'ignored-index'
  const files = own === reference ? ignoredIndexes : []
  return [
    ...files.map(({ file, message }) => findingAt({ file }, { rule, message })),
    ...own.leftOut.map(({ entry, message }) => findingAt(placeOf(entry), { rule, message }))
  ]
}

export function faultyPhrases (own: ProjectLocale, project: Project, config: Config): Finding[] {
  const context = contextOf(own, project, config)
  const findings = findIgnoredIndexes(own, project)
  for (const entry of own.entries.values()) {
    if (!isFilled(entry.phrase) || isMetadata(entry.key)) continue
    const problems = checkPhrase(entry.key, entry.phrase, context)
    for (const problem of problems) findings.push(findingAt(placeOf(entry), problem))
    for (const { key, ...problem } of tooFewKeyedForms(entry.key, entry.phrase, context)) {
      findings.push(findingAt({ ...placeOf(entry), key }, problem))
    }
  }
  return findings
}
