// Collects the notes for translators about a phrase. They come from comments in the catalog file, from extra fields
// such as `description`, and from the pseudo-locale `qqq`, whose catalog holds a description of each key.
import { discover } from '../../../catalog/files/discover.js'
import type { Entry } from '../../../catalog/files/document.js'
import { readLocale } from '../../../catalog/files/read.js'
import type { Member, Node } from '../../../catalog/files/tree.js'
import type { CatalogStore } from '../../../catalog/store.js'
import { isFilled, getPhraseText } from '../../../message/message.js'
import { splitFormKey } from '../../../message/plurals/named-forms.js'
import type { Workspace } from '../workspace/index.js'
import { readCommentAbove, readCommentAfter } from './comments.js'

/** The pseudo-locale in which translatewiki.net catalogs keep a description of each key. */
const NOTES_LOCALE = 'qqq'
const TEXT_FIELDS = ['$icu', 'value', 'single_value', 'plural_value']

export async function readNotes (catalogs: CatalogStore, keys: string[], workspace: Workspace): Promise<string[]> {
  const folders = [...workspace.reference.folders, ...workspace.own.folders]
  const entries = folders.flatMap(folder => keys.flatMap(key => folder.entries.get(key) ?? []))
  const notes = [...await readNotesCatalog(catalogs, keys), ...entries.flatMap(readEntryNotes)]
  return [...new Set(notes)].filter(note => note !== '')
}

async function readNotesCatalog ({ folders, snapshot }: CatalogStore, keys: string[]): Promise<string[]> {
  const found = await Promise.all(folders.map(source => discover(source, { locales: [NOTES_LOCALE] })))
  // Ignore errors, because the notes are free text and do not have to be valid phrases.
  const { entries } = await readLocale(found.flatMap(({ files }) => files), snapshot.setup.dialect, () => {})
  return keys.map(key => entries.get(key)?.phrase).filter(isFilled).map(getPhraseText)
}

function readEntryNotes (entry: Entry): string[] {
  const { document, key } = entry
  if (!document.root) return formatFieldNotes(entry.fields ?? {})
  const path = findMemberPath(entry.offset, document.root)
  const member = path.at(-1) as Member
  // For a nested plural form such as `items: { one: … }`, also read the comment above the parent key `items`.
  const isNestedForm = splitFormKey(key)?.category === member.name
  const comments = path.slice(isNestedForm ? -2 : -1).map(({ start }) => readCommentAbove(start, document))
  if (member.node.kind === 'scalar') return [...comments, readCommentAfter(member.node, document)]
  return [...comments, ...formatFieldNotes(convertNodeToValue(member.node) as object)]
}

/**
 * Returns the chain of properties from the root of the file down to the property that starts at `offset`. In
 * `{ items: { one: … } }`, the offset of `one` gives the properties `[items, one]`. Returns `[]` if no property starts
 * there.
 */
function findMemberPath (offset: number, node: Node): Member[] {
  for (const member of node.kind === 'scalar' ? [] : node.members) {
    if (member.start === offset) return [member]
    const below = findMemberPath(offset, member.node)
    if (below.length > 0) return [member, ...below]
  }
  return []
}

function convertNodeToValue (node: Node): unknown {
  if (node.kind === 'scalar') return node.text
  return Object.fromEntries(node.members.map(member => [member.name, convertNodeToValue(member.node)]))
}

/**
 * Turns the metadata of a phrase that is stored as an object into notes for the translator. For example,
 * `{ value: 'Buy', locations: ['cart.js', 'shop.js'] }` gives the note `locations: cart.js, shop.js`. Fields that hold
 * the phrase's own text, such as `value`, are skipped.
 */
function formatFieldNotes (fields: object): string[] {
  return Object.entries(fields).filter(([name]) => !TEXT_FIELDS.includes(name)).flatMap(([name, value]) => {
    const texts = collectTexts(value)
    return texts.length === 0 ? [] : `${name}: ${texts.join(', ')}`
  })
}

/**
 * Collects the strings and numbers nested in `value`. The depth is limited, because a catalog that is a JavaScript
 * module may contain a circular reference.
 */
function collectTexts (value: unknown, levels = 3): string[] {
  if (typeof value === 'number' || (typeof value === 'string' && value !== '')) return [String(value)]
  if (typeof value !== 'object' || value === null || levels === 0) return []
  return Object.values(value).flatMap(inner => collectTexts(inner, levels - 1))
}
