// Loads the catalogs and runs all the checks of `polylingual check` on them.
import { relative } from 'node:path'
import { createIgnoreMatcher } from '../../authoring/lint/ignore.js'
import { countTranslatedKeys } from '../../authoring/lint/keys/coverage.js'
import { findSyntaxProblem } from '../../../catalog/options/dialects.js'
import type { Entry } from '../../../catalog/files/document.js'
import { findForeignSyntax } from '../../../catalog/files/foreign-syntax.js'
import { describeUnsupportedFiles } from '../../../catalog/files/formats.js'
import type { CliConfig, ReportProgress } from '../command.js'
import { buildLintContext, type Project, type ProjectLocale, readProject } from '../project.js'
import { checkLanguageTag, checkLocalePhrases } from './content-checks.js'
import { checkMissingKeys, checkSurplusAndEmptyKeys } from './key-checks.js'
import { createFinding, type Finding, locateEntry, type Report } from './report.js'

type LocaleCheck = (own: ProjectLocale, project: Project, config: CliConfig) => Finding[]

const CONTENT_CHECKS: readonly LocaleCheck[] = [checkLanguageTag, checkLocalePhrases]
/**
 * These checks compare a locale's keys with the default locale's. They are skipped if a file of either locale failed to
 * load, because all of that file's keys would be reported as missing or surplus.
 */
const KEY_CHECKS: readonly LocaleCheck[] = [checkMissingKeys, checkSurplusAndEmptyKeys]

interface LoadResult {
  readonly project: Project
  readonly invalidFiles: Finding[]
  /** Holds the paths of the catalog files that failed to load entirely, for example because of a syntax error. */
  readonly unread: ReadonlySet<string>
}

export async function inspectCatalogs (
  config: CliConfig,
  cwd: string,
  reportProgress: ReportProgress
): Promise<Report> {
  const isIgnored = createIgnoreMatcher(config.ignore, config.dialect)
  reportProgress('Reading catalogs')
  const { project, invalidFiles, unread } = await loadLeniently(config)
  const isFullyLoaded = ({ files }: ProjectLocale): boolean => !files.some(({ path }) => unread.has(path))

  const localeFindings = project.locales.flatMap((locale, index) => {
    reportProgress('Checking locales', index + 1, project.locales.length)
    const canCompareKeys = isFullyLoaded(locale) && isFullyLoaded(project.reference)
    const checks = canCompareKeys ? [...CONTENT_CHECKS, ...KEY_CHECKS] : CONTENT_CHECKS
    return checks.flatMap(check => check(locale, project, config))
  })
  const findings = [...invalidFiles, ...checkDirectories(project, config), ...localeFindings]
  const coverage = project.locales.map((locale, index) => {
    reportProgress('Counting translations', index + 1, project.locales.length)
    return { locale: locale.tag, ...countTranslatedKeys(buildLintContext(locale, project, config)) }
  })
  return {
    coverage,
    findings: findings
      .filter(finding => !isIgnored(finding))
      .map(finding => ({ ...finding, file: relative(cwd, finding.file) }))
  }
}

/** Loads all catalogs, and collects the errors in their files as findings instead of throwing. */
async function loadLeniently (config: CliConfig): Promise<LoadResult> {
  const invalidFiles: Finding[] = []
  const unread = new Set<string>()
  const project = await readProject(config, ({ file, line, reason }, entry) => {
    // Skip an ICU syntax error here, because the phrase checks report it later under the rule `invalid-icu`.
    if (entry && findSyntaxProblem(entry.phrase, config.dialect) !== undefined) return
    if (!entry) unread.add(file)
    const location = { file, line, key: entry?.key, locale: entry?.document.file.tag }
    invalidFiles.push(createFinding(location, { rule: 'invalid-file', message: reason }))
  })
  return { project, invalidFiles, unread }
}

/**
 * Returns the findings that are reported once for the whole project: files that are not read, and phrases that seem to
 * use another library's syntax.
 */
function checkDirectories ({ ignored, unread, hint, reference }: Project, config: CliConfig): Finding[] {
  return [
    ...ignored.map(({ file, reason, remedy }) => {
      const message = `Its name ${reason}, so it is not read. ${remedy || hint}`.trimEnd()
      return createFinding({ file }, { rule: 'passed-over', message })
    }),
    ...describeUnsupportedFiles(unread)
      .map(({ file, message }) => createFinding({ file }, { rule: 'unread-format', message })),
    ...findForeignSyntax(reference, config.dialect).map(({ key, message }) =>
      createFinding(locateEntry(reference.entries.get(key) as Entry), { rule: 'foreign-syntax', message }))
  ]
}
