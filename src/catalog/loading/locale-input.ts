import { DuplicateLocale, InvalidLocale, InvalidOption } from '../../errors.js'
import { foldTag, hyphenate, isTag } from '../../locale/tag.js'
import type { CatalogFile } from '../files/discover.js'
import { isRecord } from '../is-record.js'
import type { CatalogInput, Loader, Log } from '../settings.js'

/** Where one registration has a locale's phrases. */
export interface LocaleInput {
  readonly tag: string
  /** Its entry in the option `phrases`. */
  readonly given?: object | Loader
  readonly files: CatalogFile[]
}

/** By folded tag. */
export type LocaleInputs = ReadonlyMap<string, LocaleInput>

/** The locales of `phrases` in their order, then those of `directory`. */
export async function findLocaleInputs ({ phrases, directory }: CatalogInput, log: Log): Promise<LocaleInputs> {
  const inputs = inputsOfPhrases(phrases)
  if (directory === undefined) return inputs

  const { discover } = await import('../files/discover.js')
  const { files, passedOver } = await discover(directory)
  for (const file of passedOver) log.warn({ file }, `${file} is passed over, as its name is no locale.`)
  for (const file of files) {
    const input = inputs.get(foldTag(file.tag)) ?? { tag: file.tag, files: [] }
    if (input.tag !== file.tag) throw new DuplicateLocale(input.tag, file.path)
    input.files.push(file)
    inputs.set(foldTag(file.tag), input)
  }
  return inputs
}

function inputsOfPhrases (phrases: CatalogInput['phrases']): Map<string, LocaleInput> {
  const inputs = new Map<string, LocaleInput>()
  for (const [name, given] of Object.entries(phrases)) {
    if (!isTag(name)) throw new InvalidLocale(name)
    if (typeof given !== 'function' && !isRecord(given)) {
      throw new InvalidOption(`phrases.${name}`, 'must be an object of phrases, or a function that loads one')
    }
    const firstSpelling = Object.keys(phrases).find(other => foldTag(other) === foldTag(name)) as string
    if (firstSpelling !== name) throw new DuplicateLocale(firstSpelling, name)
    inputs.set(foldTag(name), { tag: hyphenate(name), given, files: [] })
  }
  return inputs
}
