// Where a locale's name stands in a path, for the option `layout`: `{namespace}/{locale}` or `messages-{locale}`.
import { escapeRegExp } from '../../message/escape.js'
import type { FileFormat } from './formats.js'

export interface Place {
  /** The locale as the path spells it. */
  readonly spelling: string
  /** As the path has it, such as `views/live`. Empty in a file that may hold any key. */
  readonly namespace: string
}

export interface CatalogFile extends Place {
  readonly path: string
  /** Where `path` led when the file was found. */
  readonly realPath: string
  /** The one of the option `directory` that holds it. */
  readonly directory: string
  readonly tag: string
  /** What its path puts in front of its keys, such as `views.live`. */
  readonly prefix: string
  readonly format: FileFormat
  /** Whether it is named `index`. Such a file may be no catalog, so its faults never stop the startup. */
  readonly isIndex?: boolean
  /** Whether the option `layout` found it. */
  readonly hasLayout?: boolean
  /** The default locale's files, whose keys tell a root key from a group. Unset for those files themselves. */
  readonly defaultFiles?: () => readonly CatalogFile[]
  /** The key that all its phrases are below, such as `pt` in `pt-BR.yml`. Set when the file is read. */
  readonly rootKey?: string
}

const DEFAULT_LAYOUT = '{locale}/{namespace}'
/** With what parts it from the rest. A file such as Rails's `en.yml` has neither. */
const NAMESPACE = /\{namespace\}[/._-]?(?=.)|[/._-]?\{namespace\}$/

/** In `sign-in-pt-BR`, only the letter case tells where the locale starts. So the usual spelling is tried first. */
const LOCALES = ['[a-z]{2,3}(?:[_-][A-Z][a-z]{3})?(?:[_-](?:[A-Z]{2}|\\d{3}))?', '[^/.]+']

/** Reads a path that has `/` between its folders and no extension. Gives nothing for one that does not fit. */
export function placeReader (layout: string): (path: string) => Place | undefined {
  const layouts = [layout, layout.replace(NAMESPACE, '')]
  // A Rails app may have `models/user/en.yml` beside `devise.en.yml`.
  if (layout === '{namespace}.{locale}') layouts.push('{namespace}/{locale}')
  const patterns = LOCALES.flatMap(locale => layouts.map(one => {
    const source = escapeRegExp(one)
      .replace('\\{locale\\}', `(?<spelling>${locale})`)
      .replace('\\{namespace\\}', '(?<namespace>.+?)')
    return new RegExp(`^${source}$`)
  }))
  return path => {
    const groups = patterns.map(pattern => pattern.exec(path)?.groups).find(found => found !== undefined)
    return groups && { spelling: groups.spelling as string, namespace: groups.namespace ?? '' }
  }
}

/** The path of a new file, without its extension. */
export function pathOf ({ spelling, namespace }: Place, layout = DEFAULT_LAYOUT): string {
  const fitting = namespace === '' ? layout.replace(NAMESPACE, '') : layout
  return fitting.replace('{locale}', () => spelling).replace('{namespace}', () => namespace)
}

/** What a namespace puts in front of its keys. macOS decomposes the accents in file names. */
export function prefixOf (namespace: string): string {
  return namespace.replaceAll('/', '.').normalize()
}
