import { types } from 'node:util'
import { DuplicateLocale, InvalidLocale, InvalidOption } from '../../errors.js'
import { isSameLocale, tagOfName } from '../../locale/spelling.js'
import { foldTag } from '../../locale/tag.js'
import type { CatalogFile } from '../files/discover.js'
import { isRecord } from '../option-checks.js'
import type { CatalogInput, Loader, Log } from '../settings.js'

/** Where one registration has a locale's phrases. */
export interface LocaleInput {
  readonly tag: string
  /** Its entry in the option `phrases`. */
  readonly given?: object | Loader
  readonly files: CatalogFile[]
}

export interface LocaleInputs {
  /** By folded tag. */
  readonly locales: ReadonlyMap<string, LocaleInput>
  /** Files of translations in a format that we do not read. */
  readonly unread: readonly string[]
}

/** The locales of `phrases` in their order, then those of `directory`. With `listed`, only those. */
export async function findLocaleInputs (
  { phrases, directory }: CatalogInput,
  listed: readonly string[] | undefined,
  log: Log
): Promise<LocaleInputs> {
  const inputs = inputsOfPhrases(phrases, listed)
  if (directory === undefined) return { locales: inputs, unread: [] }

  const { discover } = await import('../files/discover.js')
  const { files, passedOver, unread } = await discover(directory, listed)
  for (const { file, reason } of passedOver) log.warn({ file }, `${file} is passed over, as its name ${reason}.`)
  for (const file of files) {
    const input = inputs.get(foldTag(file.tag)) ?? { tag: file.tag, files: [] }
    if (input.tag !== file.tag) throw new DuplicateLocale(input.tag, file.path)
    input.files.push(file)
    inputs.set(foldTag(file.tag), input)
  }
  return { locales: inputs, unread }
}

function inputsOfPhrases (phrases: CatalogInput['phrases'], listed?: readonly string[]): Map<string, LocaleInput> {
  const inputs = new Map<string, LocaleInput>()
  for (const [name, given] of Object.entries(phrases)) {
    if (listed?.some(other => isSameLocale(other, name)) === false) continue
    const tag = tagOfName(name)
    if (tag === undefined) throw new InvalidLocale(name)
    if (typeof given !== 'function' && !isRecord(given)) {
      throw new InvalidOption(`phrases.${name}`, 'must be an object of phrases, or a function that loads one')
    }
    if (inputs.has(foldTag(tag))) {
      throw new DuplicateLocale(Object.keys(phrases).find(other => isSameLocale(other, name)) as string, name)
    }
    inputs.set(foldTag(tag), { tag, given, files: [] })
  }
  return inputs
}

/** The phrases that a module exports, or the value itself when it is no module. */
export function unwrapModule (value: unknown): unknown {
  if (!isRecord(value)) return value
  const isModule = types.isModuleNamespaceObject(value) || value.__esModule === true
  const looksLikeExports = Object.keys(value).every(name => name === 'default' || name === 'phrases')
  if (!isModule && !looksLikeExports) return value

  const exported = [value.phrases, value.default].find(isRecord)
  // CommonJS puts its `exports` under `default`, so there may be one more layer.
  if (isModule) return unwrapModule(exported)
  return exported ?? value
}
