import { memoize } from '../common/cache.js'
import { foldTag } from './tag.js'

export interface LanguageRange {
  /** Lower case and hyphenated, or `*`. */
  readonly range: string
  readonly weight: number
}

const MAX_LENGTH = 2048
const MAX_RANGES = 64

// One whole item between commas. Some clients write the weight with a decimal comma, or end with a stray semicolon.
const ITEM = /(?:^|,)\s*(\*|[a-z][a-z\d-]*)(?:\s*;\s*q\s*=\s*([01],\d+|\d+(?:\.\d*)?|\.\d+))?[\s;]*(?=,|$)/g

/** Cuts a header to the part that is read. An item that the cut splits goes too: `fil` must not become `fi`. */
export function readablePart (header: string): string {
  return header.length <= MAX_LENGTH ? header : header.slice(0, header.lastIndexOf(',', MAX_LENGTH) + 1)
}

/** The well-formed ranges of an `Accept-Language` header (RFC 9110 §12.5.4), heaviest first, ties in order. */
export function parseAcceptLanguage (header: string): readonly LanguageRange[] {
  return lastParsed(header)
}

/** A new header is read twice in a row: for the catalog, and for the format locale. */
const lastParsed = memoize(parse, 1)

function parse (header: string): LanguageRange[] {
  const ranges: LanguageRange[] = []
  const folded = foldTag(header)
  ITEM.lastIndex = 0
  for (let item = ITEM.exec(folded); item && ranges.length < MAX_RANGES; item = ITEM.exec(folded)) {
    const weight = Number(item[2]?.replace(',', '.') ?? 1)
    if (weight <= 1) ranges.push({ range: item[1] as string, weight })
  }
  return ranges.sort((first, second) => second.weight - first.weight)
}
