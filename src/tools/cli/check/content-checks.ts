// Implements two checks of `polylingual check`: whether a locale's tag is a known language, and whether the texts of
// its phrases have mistakes.
import { isMetadata } from '../../authoring/lint/keys/comparison.js'
import { checkKeyedForms } from '../../authoring/lint/keys/lacking-forms.js'
import { checkPhrase } from '../../authoring/lint/phrase.js'
import { isKnownLanguage, isLikelyLanguage } from '../../../locale/display.js'
import { isFilled } from '../../../message/message.js'
import type { CliConfig } from '../command.js'
import { buildLintContext, type Project, type ProjectLocale } from '../project.js'
import { createFinding, type Finding, locateEntry } from './report.js'

export function checkLanguageTag ({ tag, files }: ProjectLocale, _project: Project, { locales }: CliConfig): Finding[] {
  if (locales ? isKnownLanguage(tag) : isLikelyLanguage(tag)) return []
  const location = { locale: tag, file: files[0]?.path as string }
  const message = `"${tag}" is not a known language, or is one that few browsers ask for. ` +
    'Is it a country\'s code, or a file that "locales" should leave out?'
  return [createFinding(location, { rule: 'unknown-language', message })]
}

/**
 * Reports what the loader skipped in index files such as `en/index.js`: either a whole file, or single phrases.
 * A skipped phrase is reported when its own locale is checked. Skipped files of every locale are reported when the
 * default locale is checked. The reason is that a locale whose only file was skipped is never checked at all.
 */
function findIgnoredIndexes (own: ProjectLocale, { reference, ignoredIndexes }: Project): Finding[] {
  const rule = 'ignored-index'
  const files = own === reference ? ignoredIndexes : []
  return [
    ...files.map(({ file, message }) => createFinding({ file }, { rule, message })),
    ...own.skippedPhrases.map(({ entry, message }) => createFinding(locateEntry(entry), { rule, message }))
  ]
}

export function checkLocalePhrases (own: ProjectLocale, project: Project, config: CliConfig): Finding[] {
  const context = buildLintContext(own, project, config)
  const findings = findIgnoredIndexes(own, project)
  for (const entry of own.entries.values()) {
    if (!isFilled(entry.phrase) || isMetadata(entry.key)) continue
    const problems = checkPhrase(entry.key, entry.phrase, context)
    for (const problem of problems) findings.push(createFinding(locateEntry(entry), problem))
    for (const { key, ...problem } of checkKeyedForms(entry.key, entry.phrase, context)) {
      findings.push(createFinding({ ...locateEntry(entry), key }, problem))
    }
  }
  return findings
}
