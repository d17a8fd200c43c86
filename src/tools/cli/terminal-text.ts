// Formats counts, file locations and untrusted text for the CLI's output.

/** Formats a count with an English noun, such as `1 key` or `2 keys`. */
export function formatCount (count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

/**
 * Formats a location as `en.json:3`. Returns only the file if the line is unknown, as it is for a JavaScript catalog.
 */
export function formatFileAndLine (file: string, line: number | undefined): string {
  return line === undefined ? file : `${file}:${line}`
}

/**
 * Shortens a long text by replacing its middle with `…`. Both ends are kept, because a message starts with its subject
 * and often ends with advice.
 */
export function shortenMiddle (text: string, maxLength: number): string {
  // Split the text into code points, so that the cut never separates the two halves of a surrogate pair.
  const characters = Array.from(text)
  if (characters.length <= maxLength) return text
  const half = Math.floor((maxLength - 1) / 2)
  return `${characters.slice(0, half).join('')}…${characters.slice(-half).join('')}`
}

/** Matches control characters, line breaks, and the Unicode bidirectional controls that reorder the text of a line. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu
const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }

/**
 * Escapes a text so that it prints safely on one line. It escapes control characters, which a terminal would interpret,
 * and a leading `::`, which GitHub Actions would run as a workflow command.
 */
export function escapeForTerminal (text: string): string {
  return text.replace(UNPRINTABLE, escapeCharacter).replace(/(?<=^\s*):(?=:)/, escapeCharacter)
}

function escapeCharacter (character: string): string {
  return SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
}
