// Helps users who type a number in their local notation. Validators only parse JavaScript's notation, so they reject
// the German `0,5` and the American `1,000`.
import type { Format } from '../../../message/formats/index.js'
import type { Issue } from './issue.js'

/**
 * Tells the user how to retype a number that was rejected for its local notation. For the German input `0,5`, the
 * returned issue has the message "Write the number as 0.5." Other issues are returned unchanged.
 *
 * The suggested `0.5` is user input, so it must not be cached. It goes into `params`, because a message with `params`
 * is never cached.
 */
export function addNotationAdvice (issue: Issue, format: Format): Issue {
  if (!issue.rejectedNumber) return issue
  const { text, mustBeWhole } = issue.rejectedNumber
  const number = parseLocalNumber(text, format)
  if (!number) return issue
  const { whole, fraction } = number
  // Ask for a whole number if an integer field got a fraction. Suggesting `1.5` for `1,5` would fail again.
  if (mustBeWhole && /[1-9]/.test(fraction)) return { ...issue, variant: 'types.integer' }
  const example = mustBeWhole || fraction === '' ? whole : `${whole}.${fraction}`
  if (example === text.trim()) return issue
  return { ...issue, variant: 'decimalPoint', params: { ...issue.params, example } }
}

/**
 * Parses a number in the user's notation. For German, `-1.234,5` returns `{ whole: '-1234', fraction: '5' }`. Returns
 * `undefined` if the text is not such a number, or if its group separators are misplaced, as in `1.2,5`.
 */
function parseLocalNumber (text: string, format: Format): { whole: string, fraction: string } | undefined {
  const usersDigits = Array.from(format.number(9876543210, { useGrouping: false })).reverse()
  const normalize = (written: string): string => normalizeTypography(written)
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

/**
 * Replaces the typographic spaces, apostrophes and minus signs that `Intl` prints with the ASCII characters that users
 * type, and removes invisible text-direction marks.
 */
function normalizeTypography (text: string): string {
  return text.replace(/\p{Cf}/gu, '').trim().replace(/\s/g, ' ').replaceAll('\u2019', "'").replace('\u2212', '-')
}
