// Validators read only JavaScript's notation of a number, so they refuse a German's `0,5` and an American's `1,000`.
import type { Format } from '../../../message/formats/index.js'
import type { Issue } from './issue.js'

/**
 * If a refused text is a number in the user's own notation, the issue gets the sentence that says how to write it.
 * That number goes into `params`, which keeps the sentence out of the cache.
 */
export function withNotationAdvice (issue: Issue, format: Format): Issue {
  if (!issue.refusedNumber) return issue
  const { text, mustBeWhole } = issue.refusedNumber
  const number = parseUsersNotation(text, format)
  if (!number) return issue
  const { whole, fraction } = number
  // A decimal point would not help, since the field refuses 1.5 too.
  if (mustBeWhole && /[1-9]/.test(fraction)) return { ...issue, variant: 'types.integer' }
  const example = mustBeWhole || fraction === '' ? whole : `${whole}.${fraction}`
  if (example === text.trim()) return issue
  return { ...issue, variant: 'decimalPoint', params: { ...issue.params, example } }
}

/** For German, `-1.234,5` gives `-1234` and `5`. Groups must stand where `Intl` puts them, unlike in `1.2,5`. */
function parseUsersNotation (text: string, format: Format): { whole: string, fraction: string } | undefined {
  const usersDigits = Array.from(format.number(9876543210, { useGrouping: false })).reverse()
  const normalize = (written: string): string => asOnKeyboard(written)
    .replace(/\p{Nd}/gu, digit => usersDigits.includes(digit) ? String(usersDigits.indexOf(digit)) : digit)
  const decimalSeparator = normalize(format.number(1.5)).charAt(1)

  const [signed, fraction = '', ...rest] = normalize(text).split(decimalSeparator) as [string, ...string[]]
  const grouped = signed.replace(/^[+-]/, '')
  const digits = grouped.replace(/\D/g, '')
  if (rest.length > 0 || !/^\d*$/.test(fraction)) return undefined
  const hasValidGroups = grouped === digits ||
    grouped === normalize(format.number(BigInt(digits), { useGrouping: true }))
  if (!hasValidGroups) return undefined
  return { whole: (signed.startsWith('-') ? '-' : '') + (digits || '0'), fraction }
}

/** `Intl` prints typographic spaces, apostrophes and minus signs, and marks for the direction of text. */
function asOnKeyboard (text: string): string {
  return text.replace(/\p{Cf}/gu, '').trim().replace(/\s/g, ' ').replaceAll('\u2019', "'").replace('\u2212', '-')
}
