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
 * Reports the index files, such as `en/index.js`, that the catalog loader skipped. Also reports the single phrases that
 * the loader skipped in the index files of the locale `own`.
 */
function findIgnoredIndexes (own: ProjectLocale, { reference, ignoredIndexes }: Project): Finding[] {
  const rule = 'ignored-index'
  // Report the skipped files of all locales while checking the default locale. If a locale's only file was skipped,
  // that locale is never checked, so its file would otherwise go unreported.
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
