import { listKeyCandidates } from '../../../../message/keys.js'
import { ORDINAL_SUFFIX } from '../../../../message/plurals/form-suffixes.js'
import type { PhraseList, Row, RecordedCall } from '../../protocol.js'

/** The catalog phrase that a recorded translation call used. */
export interface FoundPhrase {
  readonly phraseKey: string
  /**
   * The key of the plural form that the call displayed, such as `items.few`, or the plain key if there are no forms.
   */
  readonly rowKey: string
  readonly status: Row['status']
  /**
   * Whether the text still has to be translated, by the rules of `polylingual check`. A text inherited from a parent
   * locale counts as translated. For example, if `pt-BR` shows the `pt` text, `status` is `borrowed` but this is
   * `false`.
   */
  readonly needsTranslation: boolean
}

export function findPhraseOfCall (call: RecordedCall, list: PhraseList): FoundPhrase {
  const candidates = listKeyCandidates(call.key, list.keySettings)
  for (const key of candidates.flatMap(candidate => [candidate + (call.suffix ?? ''), candidate])) {
    const rows = list.rows.filter(row => row.key === key || row.form?.base === key)
    const shown = findShownRow(call, rows) ?? rows.at(-1)
    if (!shown) continue
    const phrase = list.phrases.find(({ rowKeys }) => rowKeys.includes(shown.key))
    const needsTranslation = shown.status !== 'translated' && phrase?.status !== 'inherited'
    return { phraseKey: phrase?.key ?? key, rowKey: shown.key, status: shown.status, needsTranslation }
  }
  const newKey = chooseNewKey(candidates, list)
  return { phraseKey: newKey, rowKey: newKey, status: 'missing', needsTranslation: true }
}

/**
 * Returns the row of the plural form that the call's `count` selects. If the call has no count, returns the row that is
 * not a plural form.
 */
function findShownRow ({ count, locale, suffix }: RecordedCall, rows: Row[]): Row | undefined {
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

/**
 * Chooses which key to create when a page uses a key that no catalog has. There can be several candidates: with the
 * default namespace `common`, `t('save')` looks up both `save` and `common.save`.
 *
 * A candidate is preferred if its namespace is already in use. So `common.save` is chosen if any existing key starts
 * with `common.`. If no candidate qualifies, the first one is chosen.
 */
function chooseNewKey (candidates: readonly string[], { rows }: PhraseList): string {
  const isInNamespace = (key: string): boolean =>
    key.includes('.') && rows.some(row => row.key.startsWith(key.slice(0, key.indexOf('.') + 1)))
  return candidates.find(isInNamespace) ?? candidates[0] as string
}
