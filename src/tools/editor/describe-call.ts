import { ORDINAL_SUFFIX } from '../../message/plurals/form-suffixes.js'
import { readCount, stringify, toValues } from '../../message/values.js'
import type { RecordedCall } from './protocol.js'

/**
 * Builds the record of a translation call from its arguments and its result. Both the server and the browser use it.
 */
export function describeCall (
  call: Pick<RecordedCall, 'locale' | 'method'> & { key: unknown, values: unknown },
  rendering: string | unknown[]
): RecordedCall {
  const { locale, method } = call
  const values = toValues(call.values)
  const context = typeof values.context === 'string' ? `_${values.context}` : ''
  const suffix = context + (values.ordinal === true ? ORDINAL_SUFFIX : '')
  const key = stringify(call.key)
  const text = findLongestText(rendering)
  return { key, locale, method, count: readCount(values), suffix: suffix || undefined, text }
}

/**
 * Marks where a non-text item, such as a React element, was in the array that `parts()` returned. For example,
 * `['Hi ', <b />, '!']` is joined to `'Hi \0!'`, which can then be split into pieces of plain text.
 */
const GAP = '\0'

const isText = (part: unknown): boolean => typeof part === 'string' || typeof part === 'number'

/**
 * Returns the longest run of plain text in the result of a translation call. The editor searches the page for this
 * text. For example, `['Hi ', <b />, ', you have ', 3]` returns `', you have 3'`.
 */
export function findLongestText (rendering: string | unknown[]): string {
  const parts = [rendering].flat()
  const text = parts.map(part => isText(part) ? part : GAP).join('')
  const longestFirst = text.split(GAP).sort((first, second) => second.length - first.length)
  return longestFirst[0] as string
}
