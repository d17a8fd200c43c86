import { basename, extname } from 'node:path'
import type { Fail, Node } from './tree.js'

/** A format that is read as text. A `'module'` is imported instead. */
export type TextFormat = 'json' | 'yaml'
export type FileFormat = TextFormat | 'module'

interface TextFormatRow {
  readonly maxMebibytes: number
  /** Each parser loads with its first file. Its `parse` gives nothing for a file with no content. */
  readonly load: () => Promise<{ parse: (text: string, fail: Fail) => Node | undefined }>
}

export const TEXT_FORMATS: Readonly<Record<TextFormat, TextFormatRow>> = {
  json: { maxMebibytes: 32, load: () => import('./parsers/json.js') },
  // This parser needs some fifty times a file's size in memory.
  yaml: { maxMebibytes: 4, load: () => import('./parsers/yaml.js') }
}

const BY_EXTENSION = new Map<string, FileFormat>([
  ['.json', 'json'], ['.jsonc', 'json'],
  ['.yaml', 'yaml'], ['.yml', 'yaml'],
  ['.js', 'module'], ['.mjs', 'module'], ['.cjs', 'module'], ['.ts', 'module']
])

export function formatOf (name: string): FileFormat | undefined {
  return /\.d\.ts$/i.test(name) ? undefined : BY_EXTENSION.get(extname(name).toLowerCase())
}

/** Whether a file may only gather others. `index.de.json` is a plain catalog, in a layout that puts the locale last. */
export function isIndexFile (path: string): boolean {
  return /^index\.(?![a-z]{2}([_-]\w+)*\.\w+$)/i.test(basename(path))
}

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
