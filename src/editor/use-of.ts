import { countOf, stringify, toValues } from '../message/values.js'
import { longestText } from './longest-text.js'
import type { Use } from './protocol.js'

/** Describes a call by its arguments and by what it gave. */
export function useOf (
  call: Pick<Use, 'locale' | 'method'> & { key: unknown, values: unknown },
  rendering: string | unknown[]
): Use {
  const { locale, method } = call
  const values = toValues(call.values)
  const context = typeof values.context === 'string' ? `_${values.context}` : ''
  const suffix = context + (values.ordinal === true ? '_ordinal' : '')
  const key = stringify(call.key)
  return { key, locale, method, count: countOf(values), suffix: suffix || undefined, text: longestText(rendering) }
}
