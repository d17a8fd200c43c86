/** `1 key`, `2 keys`. */
export function counted (count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

/** `en.json:3`, or the file alone where no line is known, as in a module. */
export function fileAndLine (file: string, line: number | undefined): string {
  return line === undefined ? file : `${file}:${line}`
}

/** Cuts the middle out of a long text, because its start names the subject and its end often has the advice. */
export function shorten (text: string, maxLength: number): string {
  // Cutting between code points keeps every surrogate pair whole.
  const characters = Array.from(text)
  if (characters.length <= maxLength) return text
  const half = Math.floor((maxLength - 1) / 2)
  return `${characters.slice(0, half).join('')}…${characters.slice(-half).join('')}`
}

/** Control characters, line breaks, and the marks that reorder a line. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu
const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }

/** One line that neither a terminal nor a CI runner takes for a command, as GitHub's does one that starts with `::`. */
export function printable (text: string): string {
  return text.replace(UNPRINTABLE, escaped).replace(/(?<=^\s*):(?=:)/, escaped)
}

function escaped (character: string): string {
  return SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
}
