// Computes the new text of every catalog file that gains keys, and saves it.
import { editDocument } from '../../../authoring/rewrite/edit.js'
import { saveDocument } from '../../../authoring/rewrite/write.js'
import type { CatalogFile } from '../../../../catalog/files/discover.js'
import { listParentTags } from '../../../../locale/tag.js'
import type { ReportProgress } from '../../command.js'
import type { CatalogReader, ProjectLocale } from '../../project.js'
import type { TranslationCall } from '../code/calls.js'
import { type AdditionPlan, type FileAddition, hasEntryForUse, planAdditions } from './additions.js'
import { type KeyUse, resolveUses } from './resolve.js'
import { canNestAt, type TargetLocale } from './side-effects.js'

/**
 * Holds a catalog file's text before and after its keys are added. The texts are stored as buffers, outside the
 * JavaScript heap, because all the catalogs of a large project would not fit in the heap.
 */
export interface FileEdit {
  readonly file: CatalogFile
  readonly keys: readonly string[]
  readonly before: Buffer
  readonly after: Buffer
}

export interface PreparedEdits {
  readonly edits: readonly FileEdit[]
  readonly blockedKeyLines: readonly string[]
  readonly skippedKeys: readonly string[]
}

/**
 * The encoding of the buffers in `FileEdit`. Any JavaScript string survives a round trip through UTF-16, whereas UTF-8
 * would replace an unpaired surrogate with U+FFFD.
 */
const LOSSLESS_ENCODING = 'utf16le'

/**
 * Computes the edits for all locales in memory, and writes nothing. The caller saves them afterwards, so an error in
 * one locale cannot leave the catalogs half updated.
 */
export async function prepareEdits (
  uses: readonly KeyUse[],
  calls: readonly TranslationCall[],
  folder: CatalogReader,
  base: Omit<TargetLocale, 'own'>,
  reportProgress: ReportProgress
): Promise<PreparedEdits> {
  const edits: FileEdit[] = []
  const blockedKeyLines = new Set<string>()
  const skippedKeys = new Set<string>()
  async function prepare (wanted: readonly KeyUse[], target: TargetLocale): Promise<AdditionPlan> {
    reportProgress('Comparing locales', folder.tags.indexOf(target.own.tag) + 1, folder.tags.length)
    const plan = planAdditions(wanted, target)
    for (const line of plan.blockedKeyLines) blockedKeyLines.add(line)
    for (const key of plan.skippedKeys) skippedKeys.add(key)
    for (const addition of plan.additions) edits.push(await buildFileEdit(addition, target))
    return plan
  }

  // If the default locale is regional, such as `en-GB`, it inherits phrases from its parent locale, `en`. Do not add a
  // key to `en-GB` if `en` already has it.
  const [defaultTag, ...otherTags] = folder.tags
  let notInherited = uses
  for (const parent of listParentTags(defaultTag, folder.tags)) {
    const own = await folder.read(parent)
    notInherited = notInherited.filter(use => !hasEntryForUse(use, { ...base, own }))
  }
  const { additions } = await prepare(notInherited, { ...base, own: base.reference })

  // Plan the other locales as if the default locale's new keys were already written. A new key can change which entries
  // the other locales need. For example, adding `item_one` next to `item_other` makes both of them forms of one plural.
  const reference = applyAdditions(base.reference, additions)
  const withNewText = new Map(uses.filter(use => use.existingKeys.length === 0 && use.texts.size > 0)
    .map(use => [use.key, use]))
  const wanted = resolveUses(calls, { reference, dialect: base.config.dialect })
    .map(use => withNewText.get(use.key) ?? use)
  for (const tag of otherTags.filter(tag => listParentTags(tag, folder.tags).length === 0)) {
    await prepare(wanted, { ...base, reference, own: await folder.read(tag) })
  }
  return { edits, blockedKeyLines: [...blockedKeyLines], skippedKeys: [...skippedKeys] }
}

function applyAdditions (locale: ProjectLocale, additions: readonly FileAddition[]): ProjectLocale {
  const entries = new Map(locale.entries)
  for (const { document, phrases } of additions) {
    for (const [key, phrase] of phrases) entries.set(key, { key, phrase, document, offset: 0, scalars: [] })
  }
  const get: typeof locale.phrases.get = key =>
    locale.entries.has(key) ? locale.phrases.get(key) : entries.get(key)?.phrase
  return { ...locale, entries, phrases: { get, keys: () => entries.keys() } }
}

async function buildFileEdit ({ document, phrases }: FileAddition, target: TargetLocale): Promise<FileEdit> {
  const after = Buffer.from(await editDocument(document, phrases, key => canNestAt(key, target)), LOSSLESS_ENCODING)
  const before = Buffer.from(document.text, LOSSLESS_ENCODING)
  return { file: document.file, keys: [...phrases.keys()], before, after }
}

export async function saveEdit ({ file, before, after }: FileEdit): Promise<void> {
  await saveDocument({ file, text: before.toString(LOSSLESS_ENCODING) }, after.toString(LOSSLESS_ENCODING))
}
