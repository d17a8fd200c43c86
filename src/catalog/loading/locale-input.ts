import { DuplicateLocale, emitWarning, InvalidLocale, InvalidOption } from '../../common/error-codes.js'
import { isSameLocale, guessTagFromName, parseLocaleName } from '../../locale/spelling.js'
import { foldTag } from '../../locale/tag.js'
import type { CatalogFile } from '../files/discover.js'
import type { IgnoredIndex } from '../files/index-files.js'
import { isRecord } from '../../common/option-checks.js'
import type { CatalogInput, CatalogSettings, Loader, Log } from '../options/settings.js'

/** The sources of one locale's phrases in one plugin registration, before they are read. */
export interface LocaleInput {
  readonly tag: string
  /** The locale's value in the option `phrases`: an object of phrases, or a function that loads them. */
  readonly phrasesOption?: object | Loader
  readonly files: CatalogFile[]
}

export interface LocaleInputs {
  /** The sources of each locale, keyed by normalized (lowercase) tag. */
  readonly locales: ReadonlyMap<string, LocaleInput>
  /** The paths of translation files in an unsupported format, such as `.po`. */
  readonly unread: readonly string[]
  /** Whether any file or folder was ignored because its name is not a usable locale. */
  readonly hasIgnored?: boolean
}

/**
 * Finds the sources of every locale: first the entries of the option `phrases`, then the files in `directory`. If the
 * option `locales` is set, other locales are left out. On a reload, `beforeReload` is the previous result.
 */
export async function findLocaleInputs (
  { phrases, folders }: CatalogInput,
  settings: CatalogSettings,
  log: Log,
  beforeReload?: LocaleInputs
): Promise<LocaleInputs> {
  const inputs = readPhrasesOption(phrases, settings.locales)
  if (folders.directories.length === 0) return { locales: inputs, unread: [] }

  const { discover } = await import('../files/discover.js')
  const { files, ignored, ignoredIndexes, unread } = await discover(folders, settings)
  if (beforeReload) throwIfIndexBroke(ignoredIndexes, beforeReload)
  // Do not warn about an ignored `en/index.js` if the option `phrases` has `en`. The app probably imports that file
  // itself and passes it in `phrases`.
  else warnAboutIgnoredIndexes(ignoredIndexes.filter(({ tag }) => !inputs.has(foldTag(tag))))
  for (const { file, reason, remedy } of ignored) {
    log.warn({ file }, `${file} is ignored, because its name ${reason}. ${remedy}`.trimEnd())
  }
  for (const file of files) {
    const input = inputs.get(foldTag(file.tag)) ?? { tag: file.tag, files: [] }
    if (input.tag !== file.tag && file.isIndex !== true) throw new DuplicateLocale(input.tag, file.path)
    input.files.push(file)
    inputs.set(foldTag(file.tag), input)
  }
  return { locales: inputs, unread, hasIgnored: ignored.length > 0 }
}

function warnAboutIgnoredIndexes ([first, ...others]: readonly IgnoredIndex[]): void {
  if (!first) return
  const more = others.length === 0 ? '' : ` "polylingual check" lists ${others.length} more such files.`
  emitWarning('FST_ML_WARN_IGNORED_INDEX', `${first.file}: ${first.message}${more}`)
}

/**
 * Fails a reload if an `index` file that was loaded before no longer parses. A broken `index` file is normally just
 * ignored, but that would remove its phrases from the running app. A failed reload keeps the old phrases in use.
 */
function throwIfIndexBroke (ignored: readonly IgnoredIndex[], { locales }: LocaleInputs): void {
  for (const { file, tag, error } of ignored) {
    if (error && locales.get(foldTag(tag))?.files.some(({ path }) => path === file)) throw error
  }
}

function readPhrasesOption (phrases: CatalogInput['phrases'], listed?: readonly string[]): Map<string, LocaleInput> {
  const inputs = new Map<string, LocaleInput>()
  for (const [name, given] of Object.entries(phrases)) {
    if (name.includes('/')) throw new InvalidLocale(name, explainPathAsLocale(name))
    if (listed?.some(other => isSameLocale(other, name)) === false) continue
    const tag = parseLocaleName(name)
    if (tag === undefined) {
      throw new InvalidLocale(name, `Key each catalog by a tag such as "${guessTagFromName(name) ?? 'en'}" or "pt-BR".`)
    }
    if (typeof given !== 'function' && !isRecord(given)) {
      throw new InvalidOption(`phrases.${name}`, 'must be an object of phrases, or a function that loads one')
    }
    if (inputs.has(foldTag(tag))) {
      throw new DuplicateLocale(Object.keys(phrases).find(other => isSameLocale(other, name)) as string, name)
    }
    inputs.set(foldTag(tag), { tag, phrasesOption: given, files: [] })
  }
  return inputs
}

/**
 * Returns the advice for a key of `phrases` that is a file path and not a locale. Vite's `import.meta.glob` produces
 * such keys, so the advice includes code that converts them.
 */
function explainPathAsLocale (path: string): string {
  const [folder = '', file = ''] = path.split('/').slice(-2)
  const isLocale = (name: string): boolean => /^[a-z]{2}([_.-]|$)/.test(name)
  const start = 'If this is the result of import.meta.glob, key it by locale: '
  if (isLocale(file) || !isLocale(folder)) {
    return start + 'Object.fromEntries(Object.entries(modules)' +
      ".map(([path, catalog]) => [path.split('/').pop().split('.')[0], catalog]))"
  }
  return start + 'with { eager: true }, const phrases = {}; for (const [path, catalog] of Object.entries(modules)) { ' +
    "const [locale, file] = path.split('/').slice(-2); (phrases[locale] ??= {})[file.split('.')[0]] = catalog.default }"
}
