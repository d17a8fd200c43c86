import { InvalidFile } from '../../common/error-codes.js'
import type { StoredPhrase } from '../../message/message.js'
import {
  findTextFields, GROUP_KEY_TOO_LONG, joinTextFields, MAX_DEPTH, MAX_GROUP_KEY_LENGTH
} from '../phrases/flatten.js'
import type { CatalogFile } from './layout.js'
import { createLineFinder } from './encoding.js'
import { TEXT_FORMATS, type TextFormat } from './formats.js'
import { isRootKey, type ResolveRootKey } from './root-key.js'
import { type Fail, type Group, type Member, type Node, type Scalar, TOO_DEEP } from './tree.js'

/** One phrase in a catalog file, with its full key and its position in the file. */
export interface Entry {
  readonly key: string
  readonly phrase: StoredPhrase
  readonly document: Document
  readonly offset: number
  /**
   * The JSON or YAML nodes that contain the phrase's text. Normally there is one node.
   * A phrase that is written as an object with the fields `single_value` and `plural_value` has a node for each field.
   * For a phrase from a JavaScript module, the list is empty.
   */
  readonly scalars: readonly Scalar[]
  /** If a JavaScript module defines the phrase as an object, such as `{ value, locations }`, this is that object. */
  readonly fields?: object
}

/** A parsed catalog file, with its source text and its phrases. */
export interface Document {
  readonly file: CatalogFile
  /** The source text of a JSON or YAML file. It is `''` for a JavaScript module. */
  readonly text: string
  /** Returns the line number of an offset in `text`. Unset for a JavaScript module. */
  readonly lineAt?: (offset: number) => number
  /**
   * The syntax node that contains the phrases, normally the file's top-level node. If all phrases are nested under a
   * locale key, such as `en:`, it is that key's value. Unset for a JavaScript module and for an empty file.
   */
  root?: Group
  readonly entries: Entry[]
}

export function getEntryLine ({ document, offset }: Entry): number | undefined {
  return document.lineAt?.(offset)
}

/** Parses the text of a JSON or YAML catalog. Throws `FST_ML_INVALID_FILE`, with a line number, if it is invalid. */
export async function parseDocument (found: CatalogFile, text: string, settle?: ResolveRootKey): Promise<Document> {
  const lineAt = createLineFinder(text)
  const fail: Fail = (offset, reason) => { throw new InvalidFile(found.path, lineAt(offset), reason) }
  const { parse } = await TEXT_FORMATS[found.format as TextFormat].load()
  const top = parse(text, fail)
  const single = top && findSingleKey(top)
  const file = single && settle ? await settle(found, single) : found
  const document: Document = { file, text, lineAt, entries: [] }
  if (!top) return document
  // A file may be a list only if its path supplies a key prefix. The items of `en/days.json` get the keys `days.0`,
  // `days.1` and so on. A list in `en.json` has no prefix, and is rejected.
  if (top.kind === 'scalar' || (top.kind === 'list' && file.prefix === '')) {
    fail(top.start, 'The file must hold keys with their phrases.')
  }
  document.root = single && isRootKey(single, file) ? unwrapRootKey(top) : top
  addEntries(document, document.root, fail)
  return document
}

function addEntries (document: Document, root: Group, fail: Fail): void {
  function visitGroup (group: Group, keyStart: string, depth: number): void {
    // The parser has only checked the nesting as it is written. Expanding a YAML alias (`*name`) can add more levels.
    if (depth > MAX_DEPTH) fail(group.start, TOO_DEEP)
    for (const member of group.members) visitMember(member, keyStart + member.name, depth)
  }

  function visitMember ({ node, start: offset }: Member, key: string, depth: number): void {
    if (node.kind === 'scalar') {
      document.entries.push({ key, phrase: node.text, document, offset, scalars: [node] })
      return
    }
    const has = (field: string): boolean => findNodesByName(node, field).length > 0
    const fields = findTextFields(has, findNodesByName(node, 'locations')[0]?.kind === 'list')
    if (!fields) {
      if (key.length > MAX_GROUP_KEY_LENGTH) fail(offset, `The file ${GROUP_KEY_TOO_LONG}.`)
      visitGroup(node, key + '.', depth + 1)
      return
    }
    const scalars = fields.map(field => {
      const [value, repeat] = findNodesByName(node, field)
      return value?.kind === 'scalar' && !repeat ? value : fail(offset, `"${field}" of "${key}" must be a string.`)
    })
    const phrase = joinTextFields(fields, scalars.map(scalar => scalar.text))
    document.entries.push({ key, phrase, document, offset, scalars })
  }

  const { prefix } = document.file
  visitGroup(root, prefix === '' ? '' : prefix + '.', 1)
}

function findNodesByName (group: Group, name: string): Node[] {
  return group.members.filter(member => member.name === name).map(({ node }) => node)
}

function findSingleKey (top: Node): string | undefined {
  const [only, second] = top.kind === 'map' ? top.members : []
  if (!only || second) return undefined
  const { name, node } = only
  if (node.kind === 'map') return name
  // A new YAML file may contain only the line `en:`, with no value. Treat that like `en: {}`, so that phrases can be
  // added below the key.
  const isStillEmpty = node.start === node.end && (top as Group).blockIndent !== undefined
  return isStillEmpty ? name : undefined
}

function unwrapRootKey (top: Group): Group {
  const { node } = top.members[0] as Member
  if (node.kind === 'map') return node
  return { kind: 'map', members: [], start: node.start, end: node.end, blockIndent: `${top.blockIndent as string}  ` }
}
