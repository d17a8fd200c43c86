import { extname } from 'node:path'

const FORMAT_NAMES = new Map([
  ['.po', 'gettext'], ['.mo', 'gettext'], ['.xlf', 'XLIFF'], ['.xliff', 'XLIFF'], ['.arb', "Flutter's ARB"],
  ['.properties', 'Java properties'], ['.ftl', 'Fluent'], ['.strings', "Apple's strings"], ['.resx', '.NET resources'],
  ['.json5', 'JSON5'], ['.toml', 'TOML']
])

/** The name of a format that translations are kept in and that we do not read. */
export function unreadFormatOf (path: string): string | undefined {
  return FORMAT_NAMES.get(extname(path).toLowerCase())
}

/** One remark for each format, on its first file. */
export function remarksOnUnread (paths: readonly string[]): Array<{ file: string, message: string }> {
  const formats = new Set(paths.map(unreadFormatOf))
  return [...formats].map(format => {
    const [file, ...others] = paths.filter(path => unreadFormatOf(path) === format) as [string, ...string[]]
    const subject = others.length === 0 ? 'This file' : `This file, like ${others.length} more,`
    const message = `${subject} is in a format that is not read: ${format}. Convert it, or read it with a loader.`
    return { file, message }
  })
}
