import { isSameLocale, tagOfName } from '../../locale/spelling.js'
import { isTag } from '../../locale/tag.js'

export type Verdict = 'read' | 'not listed' | 'passed over'

/** What becomes of a name at the top of a directory, given the names beside it and the option `locales`. */
export function judgeName (name: string, beside: readonly string[], listed: readonly string[] | undefined): Verdict {
  if (listed && !isListedSpelling(name, beside, listed)) return 'not listed'
  if (isTag(name)) return 'read'
  if (tagOfName(name) === undefined) return 'passed over'
  if (listed?.includes(name)) return 'read'
  // `de_DE@euro` gives way to `de_DE`, and is no reason to refuse the directory.
  const givesWay = beside.some(other => isSameLocale(other, name) && (isTag(other) || other < name))
  return givesWay ? 'passed over' : 'read'
}

function isListedSpelling (name: string, beside: readonly string[], listed: readonly string[]): boolean {
  const spelling = listed.find(other => isSameLocale(other, name))
  return spelling === name || (spelling !== undefined && !beside.includes(spelling))
}
