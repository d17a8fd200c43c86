import { basename, extname } from 'node:path'
import type { Fail, Node } from './tree.js'

/** A file format that is parsed from text, unlike a JavaScript module, which is imported. */
export type TextFormat = 'json' | 'yaml'
export type FileFormat = TextFormat | 'module'

interface TextFormatRow {
  readonly maxMebibytes: number
  /** Imports the format's parser when the first such file is read. `parse` returns `undefined` for an empty file. */
  readonly load: () => Promise<{ parse: (text: string, fail: Fail) => Node | undefined }>
}

export const TEXT_FORMATS: Readonly<Record<TextFormat, TextFormatRow>> = {
  json: { maxMebibytes: 32, load: () => import('./parsers/json.js') },
  // The limit for YAML is lower, because its parser needs about fifty times the file's size in memory.
  yaml: { maxMebibytes: 4, load: () => import('./parsers/yaml.js') }
}

const BY_EXTENSION = new Map<string, FileFormat>([
  ['.json', 'json'], ['.jsonc', 'json'],
  ['.yaml', 'yaml'], ['.yml', 'yaml'],
  ['.js', 'module'], ['.mjs', 'module'], ['.cjs', 'module'], ['.ts', 'module']
])

export function detectFileFormat (name: string): FileFormat | undefined {
  return /\.d\.ts$/i.test(name) ? undefined : BY_EXTENSION.get(extname(name).toLowerCase())
}

/**
 * Whether a file is named `index`. Such a file might be a list of other files instead of a catalog.
 * Returns false if a locale follows, as in `index.de.json`. That is an ordinary German catalog with the namespace
 * `index`.
 */
export function isIndexFile (path: string): boolean {
  return /^index\.(?![a-z]{2}([_-]\w+)*\.\w+$)/i.test(basename(path))
}

const FORMAT_NAMES = new Map([
  ['.po', 'gettext'], ['.mo', 'gettext'], ['.xlf', 'XLIFF'], ['.xliff', 'XLIFF'], ['.arb', "Flutter's ARB"],
  ['.properties', 'Java properties'], ['.ftl', 'Fluent'], ['.strings', "Apple's strings"], ['.resx', '.NET resources'],
  ['.json5', 'JSON5'], ['.toml', 'TOML']
])

/** Returns the name of a file's format if it is a known but unsupported translation format, such as gettext. */
export function detectUnsupportedFormat (path: string): string | undefined {
  return FORMAT_NAMES.get(extname(path).toLowerCase())
}

/** Returns one warning per unsupported format. For ten `.po` files, it names the first and counts the other nine. */
export function describeUnsupportedFiles (paths: readonly string[]): Array<{ file: string, message: string }> {
  const formats = new Set(paths.map(detectUnsupportedFormat))
  return [...formats].map(format => {
    const [file, ...others] = paths.filter(path => detectUnsupportedFormat(path) === format) as [string, ...string[]]
    const subject = others.length === 0 ? 'This file' : `This file, like ${others.length} more,`
    const message = `${subject} is in a format that is not read: ${format}. Convert it, or read it with a loader.`
    return { file, message }
  })
}
