import { relative } from 'node:path'
import { ignoredBy } from '../../authoring/lint/ignore.js'
import { tallyOf } from '../../authoring/lint/keys/coverage.js'
import { syntaxProblem } from '../../../catalog/options/dialects.js'
import type { Entry } from '../../../catalog/files/document.js'
import { findForeignSyntax } from '../../../catalog/files/foreign-syntax.js'
import { remarksOnUnread } from '../../../catalog/files/formats.js'
import type { Config, ReportProgress } from '../command.js'
import { contextOf, type Project, type ProjectLocale, readProject } from '../project.js'
import { faultyPhrases, unknownLanguage } from './content-checks.js'
import { missingKeys, surplusAndEmptyKeys } from './key-checks.js'
import { type Finding, findingAt, placeOf, type Report } from './report.js'

type LocaleCheck = (own: ProjectLocale, project: Project, config: Config) => Finding[]

const CONTENT_CHECKS: readonly LocaleCheck[] = [unknownLanguage, faultyPhrases]
/** Skipped where a file did not load, since every one of its keys would look missing or surplus. */
const KEY_CHECKS: readonly LocaleCheck[] = [missingKeys, surplusAndEmptyKeys]

interface Loaded {
  readonly project: Project
  readonly invalidFiles: Finding[]
  /** The paths of files from which nothing could be read. */
  readonly unread: ReadonlySet<string>
}

export async function inspect (config: Config, cwd: string, reportProgress: ReportProgress): Promise<Report> {
  const isIgnored = ignoredBy(config.ignore, config.dialect)
  reportProgress('Reading catalogs')
  const { project, invalidFiles, unread } = await loadLeniently(config)
  const isWhole = ({ files }: ProjectLocale): boolean => !files.some(({ path }) => unread.has(path))

  const localeFindings = project.locales.flatMap((locale, index) => {
    reportProgress('Checking locales', index + 1, project.locales.length)
    const canCompareKeys = isWhole(locale) && isWhole(project.reference)
    const checks = canCompareKeys ? [...CONTENT_CHECKS, ...KEY_CHECKS] : CONTENT_CHECKS
    return checks.flatMap(check => check(locale, project, config))
  })
  const findings = [...invalidFiles, ...folderFindings(project, config), ...localeFindings]
  const coverage = project.locales.map((locale, index) => {
    reportProgress('Counting translations', index + 1, project.locales.length)
    return { locale: locale.tag, ...tallyOf(contextOf(locale, project, config)) }
  })
  return {
    coverage,
    findings: findings
      .filter(finding => !isIgnored(finding))
      .map(finding => ({ ...finding, file: relative(cwd, finding.file) }))
  }
}

async function loadLeniently (config: Config): Promise<Loaded> {
  const invalidFiles: Finding[] = []
  const unread = new Set<string>()
  const project = await readProject(config, ({ file, line, reason }, entry) => {
    // Invalid ICU is reported with the other faults of its phrase.
    if (entry && syntaxProblem(entry.phrase, config.dialect) !== undefined) return
    if (!entry) unread.add(file)
    const place = { file, line, key: entry?.key, locale: entry?.document.file.tag }
    invalidFiles.push(findingAt(place, { rule: 'invalid-file', message: reason }))
  })
  return { project, invalidFiles, unread }
}

/** What is said once for the whole directory. */
function folderFindings ({ ignored, unread, hint, reference }: Project, config: Config): Finding[] {
  return [
    ...ignored.map(({ file, reason, remedy }) => {
      const message = `Its name ${reason}, so it is not read. ${remedy || hint}`.trimEnd()
      return findingAt({ file }, { rule: 'passed-over', message })
    }),
    ...remarksOnUnread(unread).map(({ file, message }) => findingAt({ file }, { rule: 'unread-format', message })),
    ...findForeignSyntax(reference, config.dialect).map(({ key, message }) =>
      findingAt(placeOf(reference.entries.get(key) as Entry), { rule: 'foreign-syntax', message }))
  ]
}
