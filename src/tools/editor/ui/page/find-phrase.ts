import { keyCandidates } from '../../../../message/keys.js'
import { ORDINAL_SUFFIX } from '../../../../message/plurals/form-suffixes.js'
import type { PhraseList, Row, Use } from '../../protocol.js'

/** What stands behind a use. */
export interface Found {
  readonly phraseKey: string
  /** The form that it showed. */
  readonly rowKey: string
  readonly status: Row['status']
  /** As `check` counts: the text of a parent locale is borrowed, and yet no work is left. */
  readonly needsTranslation: boolean
}

export function findPhrase (use: Use, list: PhraseList): Found {
  const candidates = keyCandidates(use.key, list.keySettings)
  for (const key of candidates.flatMap(candidate => [candidate + (use.suffix ?? ''), candidate])) {
    const rows = list.rows.filter(row => row.key === key || row.form?.base === key)
    const shown = shownRow(use, rows) ?? rows.at(-1)
    if (!shown) continue
    const phrase = list.phrases.find(({ rowKeys }) => rowKeys.includes(shown.key))
    const needsTranslation = shown.status !== 'translated' && phrase?.status !== 'inherited'
    return { phraseKey: phrase?.key ?? key, rowKey: shown.key, status: shown.status, needsTranslation }
  }
  const newKey = keyToAdd(candidates, list)
  return { phraseKey: newKey, rowKey: newKey, status: 'missing', needsTranslation: true }
}

/** The row of the plural form that a use's count selects, or without a count the row that is no form. */
function shownRow ({ count, locale, suffix }: Use, rows: Row[]): Row | undefined {
  if (count === undefined) return rows.find(row => !row.form)
  const type = suffix?.endsWith(ORDINAL_SUFFIX) ? 'ordinal' : 'cardinal'
  const categories = [new Intl.PluralRules([locale, 'en'], { type }).select(count), 'other']
  if (count === 0) categories.unshift('zero')
  for (const category of categories) {
    const match = rows.find(row => row.form?.category === category)
    if (match) return match
  }
  return undefined
}

/** Of the spellings of a key that no catalog has, the first that falls in a namespace that exists. */
function keyToAdd (candidates: readonly string[], { rows }: PhraseList): string {
  const isInNamespace = (key: string): boolean =>
    key.includes('.') && rows.some(row => row.key.startsWith(key.slice(0, key.indexOf('.') + 1)))
  return candidates.find(isInNamespace) ?? candidates[0] as string
}
