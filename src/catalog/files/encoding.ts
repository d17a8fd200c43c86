import { isUtf8 } from 'node:buffer'
// `TextDecoder` is imported because Jest's jsdom environment does not have it as a global.
import { TextDecoder } from 'node:util'
import { InvalidFile } from '../../common/error-codes.js'

export interface Encoding {
  readonly charset: 'utf-8' | 'utf-16le' | 'utf-16be'
  /** The byte-order mark (BOM) at the start of the file, or `''`. It is kept so that saving the file can restore it. */
  readonly mark: string
}

/**
 * Decodes a UTF-8 or UTF-16 file. Throws for any other encoding, such as Windows-1252, because the bytes alone do not
 * reliably show which encoding it is.
 */
export function decode (bytes: Buffer, path: string): { text: string, encoding: Encoding } {
  const charset = detectCharset(bytes)
  const whole = new TextDecoder(charset, { ignoreBOM: true }).decode(bytes)
  const text = whole.replace(/^\uFEFF+/, '')
  const encoding = { charset, mark: whole.slice(0, whole.length - text.length) }
  const refuseAt = (character: string, reason: string): never => {
    throw new InvalidFile(path, createLineFinder(text)(text.indexOf(character)), `${reason} Save it as UTF-8.`)
  }
  if (text.includes('\0')) refuseAt('\0', 'The file holds NUL characters, as UTF-32 and binary files do.')
  const isValid = charset === 'utf-8' ? isUtf8(bytes) : encode(text, encoding).equals(bytes)
  // The decoder replaces invalid bytes with U+FFFD, so the first U+FFFD gives the line number for the error.
  if (!isValid) refuseAt('\uFFFD', `The file is not valid ${charset.toUpperCase()}, and may be in a legacy code page.`)
  return { text, encoding }
}

export function encode (text: string, { charset, mark }: Encoding): Buffer {
  const bytes = Buffer.from(mark + text, charset === 'utf-8' ? 'utf8' : 'utf16le')
  return charset === 'utf-16be' ? bytes.swap16() : bytes
}

function detectCharset (bytes: Buffer): Encoding['charset'] {
  const [first, second] = bytes
  // Detect UTF-16 by its byte-order mark, or else by a zero byte. A catalog normally starts with an ASCII character
  // such as `{`, which is `7B 00` in UTF-16LE and `00 7B` in UTF-16BE.
  if ((first === 0xFF && second === 0xFE) || second === 0) return 'utf-16le'
  if ((first === 0xFE && second === 0xFF) || first === 0) return 'utf-16be'
  return 'utf-8'
}

/**
 * Creates a function that returns the line number of an offset in a text. The line breaks are indexed once, because
 * `polylingual check` may ask for the line of every key in a large file.
 */
export function createLineFinder (text: string): (offset: number) => number {
  let breaks: number[] | undefined
  return offset => {
    breaks ??= Array.from(text.matchAll(/\r\n?|\n/g), match => match.index)
    let [low, high] = [0, breaks.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if ((breaks[middle] as number) < offset) low = middle + 1
      else high = middle
    }
    return low + 1
  }
}
