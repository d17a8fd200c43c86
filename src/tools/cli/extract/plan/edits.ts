import { editDocument } from '../../../authoring/rewrite/edit.js'
import { saveDocument } from '../../../authoring/rewrite/write.js'
import type { CatalogFile } from '../../../../catalog/files/discover.js'
import { parentsOf } from '../../../../locale/tag.js'
import type { ReportProgress } from '../../command.js'
import type { Folder, ProjectLocale } from '../../project.js'
import type { Call } from '../code/calls.js'
import { type Addition, hasUse, type Plan, planAdditions } from './additions.js'
import { resolveUses, type Use } from './resolve.js'
import { mayNestAt, type Target } from './side-effects.js'

/** The texts are buffers, which lie outside the heap: a large project's would not fit there. */
export interface Edit {
  readonly file: CatalogFile
  readonly keys: readonly string[]
  readonly before: Buffer
  readonly after: Buffer
}

export interface Edits {
  readonly edits: readonly Edit[]
  readonly obstacles: readonly string[]
  readonly leftOut: readonly string[]
}

/** Unlike UTF-8, it keeps any string as it is. */
const LOSSLESS = 'utf16le'

/** Makes every edit in memory, so that one that is refused leaves all files as they were. */
export async function prepareEdits (
  uses: readonly Use[],
  calls: readonly Call[],
  folder: Folder,
  base: Omit<Target, 'own'>,
  reportProgress: ReportProgress
): Promise<Edits> {
  const edits: Edit[] = []
  const obstacles = new Set<string>()
  const leftOut = new Set<string>()
  async function prepare (wanted: readonly Use[], target: Target): Promise<Plan> {
    reportProgress('Comparing locales', folder.tags.indexOf(target.own.tag) + 1, folder.tags.length)
    const plan = planAdditions(wanted, target)
    for (const obstacle of plan.obstacles) obstacles.add(obstacle)
    for (const key of plan.leftOut) leftOut.add(key)
    for (const addition of plan.additions) edits.push(await editOf(addition, target))
    return plan
  }

  // A regional catalog takes from its parent what it does not override.
  const [defaultTag, ...otherTags] = folder.tags
  let notInherited = uses
  for (const parent of parentsOf(defaultTag, folder.tags)) {
    const own = await folder.read(parent)
    notInherited = notInherited.filter(use => !hasUse(use, { ...base, own }))
  }
  const { additions } = await prepare(notInherited, { ...base, own: base.reference })

  // The others follow the default locale as it will be, where a new key may have made a plural of an old one.
  const reference = withAdditions(base.reference, additions)
  const withNewText = new Map(uses.filter(use => use.originals.length === 0 && use.texts.size > 0)
    .map(use => [use.key, use]))
  const wanted = resolveUses(calls, { reference, dialect: base.config.dialect })
    .map(use => withNewText.get(use.key) ?? use)
  for (const tag of otherTags.filter(tag => parentsOf(tag, folder.tags).length === 0)) {
    await prepare(wanted, { ...base, reference, own: await folder.read(tag) })
  }
  return { edits, obstacles: [...obstacles], leftOut: [...leftOut] }
}

function withAdditions (locale: ProjectLocale, additions: readonly Addition[]): ProjectLocale {
  const entries = new Map(locale.entries)
  for (const { document, phrases } of additions) {
    for (const [key, phrase] of phrases) entries.set(key, { key, phrase, document, offset: 0, scalars: [] })
  }
  const get: typeof locale.phrases.get = key =>
    locale.entries.has(key) ? locale.phrases.get(key) : entries.get(key)?.phrase
  return { ...locale, entries, phrases: { get, keys: () => entries.keys() } }
}

async function editOf ({ document, phrases }: Addition, target: Target): Promise<Edit> {
  const after = Buffer.from(await editDocument(document, phrases, key => mayNestAt(key, target)), LOSSLESS)
  return { file: document.file, keys: [...phrases.keys()], before: Buffer.from(document.text, LOSSLESS), after }
}

export async function saveEdit ({ file, before, after }: Edit): Promise<void> {
  await saveDocument({ file, text: before.toString(LOSSLESS) }, after.toString(LOSSLESS))
}
