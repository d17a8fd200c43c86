// What a catalog tells translators about a phrase.
import { discover } from '../../../catalog/files/discover.js'
import type { Entry } from '../../../catalog/files/document.js'
import { readLocale } from '../../../catalog/files/read.js'
import type { Member, Node } from '../../../catalog/files/tree.js'
import type { CatalogStore } from '../../../catalog/store.js'
import { isFilled, phraseText } from '../../../message/message.js'
import { splitFormKey } from '../../../message/plurals/named-forms.js'
import type { Workspace } from '../workspace/index.js'
import { commentAbove, commentAfter } from './comments.js'

/** translatewiki documents each key under this locale. */
const NOTES_LOCALE = 'qqq'
const TEXT_FIELDS = ['$icu', 'value', 'single_value', 'plural_value']

export async function readNotes (catalogs: CatalogStore, keys: string[], workspace: Workspace): Promise<string[]> {
  const folders = [...workspace.reference.folders, ...workspace.own.folders]
  const entries = folders.flatMap(folder => keys.flatMap(key => folder.entries.get(key) ?? []))
  const notes = [...await documentation(catalogs, keys), ...entries.flatMap(notesAt)]
  return [...new Set(notes)].filter(note => note !== '')
}

async function documentation ({ folders, snapshot }: CatalogStore, keys: string[]): Promise<string[]> {
  const found = await Promise.all(folders.map(source => discover(source, { locales: [NOTES_LOCALE] })))
  // Notes are prose, which need not parse as phrases do.
  const { entries } = await readLocale(found.flatMap(({ files }) => files), snapshot.setup.dialect, () => {})
  return keys.map(key => entries.get(key)?.phrase).filter(isFilled).map(phraseText)
}

function notesAt (entry: Entry): string[] {
  const { document, key } = entry
  if (!document.root) return fieldNotes(entry.fields ?? {})
  const path = pathTo(entry.offset, document.root)
  const member = path.at(-1) as Member
  // A comment on a plural stands above the map of its forms.
  const isNestedForm = splitFormKey(key)?.category === member.name
  const comments = path.slice(isNestedForm ? -2 : -1).map(({ start }) => commentAbove(start, document))
  if (member.node.kind === 'scalar') return [...comments, commentAfter(member.node, document)]
  return [...comments, ...fieldNotes(valueOf(member.node) as object)]
}

/** The members from `node` down to the one that starts at `offset`. */
function pathTo (offset: number, node: Node): Member[] {
  for (const member of node.kind === 'scalar' ? [] : node.members) {
    if (member.start === offset) return [member]
    const below = pathTo(offset, member.node)
    if (below.length > 0) return [member, ...below]
  }
  return []
}

function valueOf (node: Node): unknown {
  if (node.kind === 'scalar') return node.text
  return Object.fromEntries(node.members.map(member => [member.name, valueOf(member.node)]))
}

/** Of a phrase that is an object, all that stands beside its text: `locations: cart.js, shop.js`. */
function fieldNotes (fields: object): string[] {
  return Object.entries(fields).filter(([name]) => !TEXT_FIELDS.includes(name)).flatMap(([name, value]) => {
    const texts = textsIn(value)
    return texts.length === 0 ? [] : `${name}: ${texts.join(', ')}`
  })
}

/** A module may hold anything, also a cycle. */
function textsIn (value: unknown, levels = 3): string[] {
  if (typeof value === 'number' || (typeof value === 'string' && value !== '')) return [String(value)]
  if (typeof value !== 'object' || value === null || levels === 0) return []
  return Object.values(value).flatMap(inner => textsIn(inner, levels - 1))
}
