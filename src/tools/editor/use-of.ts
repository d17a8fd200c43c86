import { ORDINAL_SUFFIX } from '../../message/plurals/form-suffixes.js'
import { countOf, stringify, toValues } from '../../message/values.js'
import type { Use } from './protocol.js'

/** Describes a call by its arguments and by what it gave. */
export function useOf (
  call: Pick<Use, 'locale' | 'method'> & { key: unknown, values: unknown },
  rendering: string | unknown[]
): Use {
  const { locale, method } = call
  const values = toValues(call.values)
  const context = typeof values.context === 'string' ? `_${values.context}` : ''
  const suffix = context + (values.ordinal === true ? ORDINAL_SUFFIX : '')
  const key = stringify(call.key)
  return { key, locale, method, count: countOf(values), suffix: suffix || undefined, text: longestText(rendering) }
}

/** Stands in for a part that is not text, such as an element. */
const GAP = '\0'

const isText = (part: unknown): boolean => typeof part === 'string' || typeof part === 'number'

/**
 * The longest run of a rendering that is plain text, by which the editor finds it on a page.
 * `['Hi ', <b />, ', you have ', 3]` gives `', you have 3'`.
 */
export function longestText (rendering: string | unknown[]): string {
  const parts = [rendering].flat()
  const text = parts.map(part => isText(part) ? part : GAP).join('')
  const longestFirst = text.split(GAP).sort((first, second) => second.length - first.length)
  return longestFirst[0] as string
}
