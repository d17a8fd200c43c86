import { memoize } from '../common/cache.js'
import { foldTag } from './tag.js'

export interface LanguageRange {
  /** The language range in lower case and with hyphens, such as `pt-br`, or the wildcard `*`. */
  readonly range: string
  /** The q-value, from 0 to 1. Higher values are preferred, and 0 means that the client refuses the language. */
  readonly weight: number
}

const MAX_LENGTH = 2048
const MAX_RANGES = 64

// Matches one comma-separated item of the header, such as `de-at;q=0.8`, and captures its range and q-value. It
// tolerates two mistakes that some clients make: a decimal comma (`q=0,8`) and a trailing semicolon.
const HEADER_ITEM = /(?:^|,)\s*(\*|[a-z][a-z\d-]*)(?:\s*;\s*q\s*=\s*([01],\d+|\d+(?:\.\d*)?|\.\d+))?[\s;]*(?=,|$)/g

/**
 * Truncates a header to about `MAX_LENGTH` characters. It cuts at a comma, because a partial item could name another
 * language: `fil` (Filipino) must not become `fi` (Finnish).
 */
export function truncateAcceptLanguage (header: string): string {
  return header.length <= MAX_LENGTH ? header : header.slice(0, header.lastIndexOf(',', MAX_LENGTH) + 1)
}

/**
 * Parses an `Accept-Language` header (RFC 9110 §12.5.4) and skips malformed items. Returns the ranges with the highest
 * q-value first. Ranges with equal q-values keep the header's order.
 */
export function parseAcceptLanguage (header: string): readonly LanguageRange[] {
  return parseWithCache(header)
}

/**
 * Caches only the most recent header. A new header is parsed twice in a row: once to choose the catalog, and once to
 * choose the locale for number and date formats.
 */
const parseWithCache = memoize(parse, 1)

function parse (header: string): LanguageRange[] {
  const ranges: LanguageRange[] = []
  const folded = foldTag(header)
  HEADER_ITEM.lastIndex = 0
  for (let item = HEADER_ITEM.exec(folded); item && ranges.length < MAX_RANGES; item = HEADER_ITEM.exec(folded)) {
    const weight = Number(item[2]?.replace(',', '.') ?? 1)
    if (weight <= 1) ranges.push({ range: item[1] as string, weight })
  }
  return ranges.sort((first, second) => second.weight - first.weight)
}
