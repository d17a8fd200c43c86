// Converts between file paths and their locale and namespace, for a `layout` such as `{namespace}/{locale}`.
import { escapeRegExp } from '../../message/escape.js'
import type { FileFormat } from './formats.js'

/** The locale and namespace that a catalog file's path stands for. */
export interface LayoutMatch {
  /** The locale exactly as it is spelled in the path, such as `pt_BR`. */
  readonly spelling: string
  /** The namespace as it is written in the path, such as `views/live`. It is `''` for a file such as `en.json`. */
  readonly namespace: string
}

export interface CatalogFile extends LayoutMatch {
  readonly path: string
  /** The file's path with symbolic links resolved, as of the time when the file was found. */
  readonly realPath: string
  /** The folder from the option `directory` that contains this file. */
  readonly directory: string
  readonly tag: string
  /** The prefix of all keys in the file, such as `views.live` for `en/views/live.json`. */
  readonly prefix: string
  readonly format: FileFormat
  /**
   * Whether the file is named `index`. Such a file might be just a list of other files, so an error in it causes a
   * warning instead of stopping the startup.
   */
  readonly isIndex?: boolean
  /** Whether the app has set the option `layout`. */
  readonly hasLayout?: boolean
  /**
   * Returns the default locale's files. Unset if this file belongs to the default locale.
   * They settle an ambiguity: if `it-IT.json` nests everything under `it`, that key could mean Italian, or could be a
   * group of phrases about IT. It is taken for a group if the default locale has the key `it` too.
   */
  readonly defaultFiles?: () => readonly CatalogFile[]
  /** The locale key that wraps all phrases in the file, such as `pt:` in `pt-BR.yml`. Set when the file is read. */
  readonly rootKey?: string
}

const DEFAULT_LAYOUT = '{locale}/{namespace}'
/**
 * Matches `{namespace}` and its separator in a layout. Removing the match gives the layout for files that have no
 * namespace: `{namespace}.{locale}` becomes `{locale}`, which matches Rails's `en.yml`.
 */
const NAMESPACE = /\{namespace\}[/._-]?(?=.)|[/._-]?\{namespace\}$/

/**
 * The regular expressions that stand in for `{locale}` in a layout. A strict one is tried first, which requires the
 * conventional letter case, as in `pt-BR`. A loose one, which accepts any name, is tried second.
 * The order matters for `sign-in-pt-BR` in the layout `{namespace}-{locale}`. The strict expression finds the locale
 * `pt-BR`, whereas the loose one would find `in-pt-BR`.
 */
const LOCALES = ['[a-z]{2,3}(?:[_-][A-Z][a-z]{3})?(?:[_-](?:[A-Z]{2}|\\d{3}))?', '[^/.]+']

/**
 * Creates a function that extracts the locale and namespace from a path, or returns `undefined` if the path does not
 * match the layout. The path must be relative, use `/` as its separator, and have no extension.
 */
export function createLayoutMatcher (layout: string): (path: string) => LayoutMatch | undefined {
  const layouts = [layout, layout.replace(NAMESPACE, '')]
  // Rails apps mix two kinds of paths: `devise.en.yml` and `models/user/en.yml`. Accept both.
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

/** Builds the relative path, without an extension, of the file for a locale and namespace in a layout. */
export function buildCatalogPath ({ spelling, namespace }: LayoutMatch, layout = DEFAULT_LAYOUT): string {
  const fitting = namespace === '' ? layout.replace(NAMESPACE, '') : layout
  return fitting.replace('{locale}', () => spelling).replace('{namespace}', () => namespace)
}

/**
 * Converts a namespace such as `views/live` to the key prefix `views.live`. The result is normalized to Unicode NFC,
 * because macOS may store accented letters in file names in decomposed form.
 */
export function toKeyPrefix (namespace: string): string {
  return namespace.replaceAll('/', '.').normalize()
}
