export interface LanguageRange {
  /** Lower case and hyphenated, or `*`. */
  readonly range: string
  readonly weight: number
}

const MAX_LENGTH = 2048
const MAX_RANGES = 64

const ITEM = /^\s*(\*|[a-z][a-z\d-]*)\s*(?:;\s*q\s*=\s*(\d+(?:\.\d*)?|\.\d+)\s*)?$/
// Some clients format the weight in the user's locale.
const DECIMAL_COMMA = /(=\s*[01]),(?=\d)/g

/** Cuts a header to the part that is read. An item that the cut splits goes too: `fil` must not become `fi`. */
export function readablePart (header: string): string {
  return header.length <= MAX_LENGTH ? header : header.slice(0, header.lastIndexOf(',', MAX_LENGTH) + 1)
}

/** The well-formed ranges of an `Accept-Language` header (RFC 9110 §12.5.4), heaviest first, ties in order. */
export function parseAcceptLanguage (header: string): LanguageRange[] {
  const ranges: LanguageRange[] = []
  for (const item of header.toLowerCase().replaceAll('_', '-').replace(DECIMAL_COMMA, '$1.').split(',')) {
    const [, range, quality = '1'] = ITEM.exec(item) ?? []
    const weight = Number(quality)
    if (range === undefined || weight > 1) continue
    if (ranges.push({ range, weight }) === MAX_RANGES) break
  }
  return ranges.sort((first, second) => second.weight - first.weight)
}
