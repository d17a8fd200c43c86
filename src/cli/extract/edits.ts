import { editDocument } from '../../authoring/rewrite/edit.js'
import { saveDocument } from '../../authoring/rewrite/write.js'
import type { CatalogFile } from '../../catalog/files/discover.js'
import { parentsOf } from '../../locale/tag.js'
import type { Folder } from '../project.js'
import { type Addition, hasUse, planAdditions, type Target } from './plan.js'
import type { Use } from './resolve.js'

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
}

/** Unlike UTF-8, it keeps any string as it is. */
const LOSSLESS = 'utf16le'

/** Makes every edit in memory, so that one that is refused leaves all files as they were. */
export async function prepareEdits (uses: readonly Use[], folder: Folder, base: Omit<Target, 'own'>): Promise<Edits> {
  const { reference } = base
  const edits: Edit[] = []
  const obstacles = new Set<string>()
  for (const tag of folder.tags) {
    // A regional catalog takes from its parent what it does not override.
    const parents = parentsOf(tag, folder.tags)
    if (parents.length > 0 && tag !== reference.tag) continue
    let wanted = uses
    for (const parent of parents) {
      const own = await folder.read(parent)
      wanted = wanted.filter(use => !hasUse(use, { ...base, own }))
    }

    const plan = planAdditions(wanted, { ...base, own: tag === reference.tag ? reference : await folder.read(tag) })
    for (const obstacle of plan.obstacles) obstacles.add(obstacle)
    for (const addition of plan.additions) edits.push(await editOf(addition))
  }
  return { edits, obstacles: [...obstacles] }
}

async function editOf ({ document, phrases }: Addition): Promise<Edit> {
  const after = Buffer.from(await editDocument(document, phrases), LOSSLESS)
  return { file: document.file, keys: [...phrases.keys()], before: Buffer.from(document.text, LOSSLESS), after }
}

export async function saveEdit ({ file, before, after }: Edit): Promise<void> {
  await saveDocument({ file, text: before.toString(LOSSLESS) }, after.toString(LOSSLESS))
}
