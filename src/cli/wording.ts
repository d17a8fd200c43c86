/** `1 key`, `2 keys`. */
export function counted (count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

/** `en.json:3`, or the file alone where no line is known, as in a module. */
export function fileAndLine (file: string, line: number | undefined): string {
  return line === undefined ? file : `${file}:${line}`
}
