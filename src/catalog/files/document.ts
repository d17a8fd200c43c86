import { InvalidFile } from '../../errors.js'
import { foldTag } from '../../locale/tag.js'
import type { Phrase } from '../../message/message.js'
import { MAX_DEPTH, phraseOfFields, textFields } from '../loading/flatten.js'
import type { CatalogFile } from './discover.js'
import { lineFinder } from './lines.js'
import { type Fail, type Group, type Node, type Scalar, TOO_DEEP } from './tree.js'

export interface Entry {
  readonly key: string
  readonly phrase: Phrase | null
  readonly document: Document
  readonly offset: number
  /** Where its text stands: two places for `single_value` and `plural_value`, none in a module. */
  readonly scalars: readonly Scalar[]
}

/** One catalog file as it was read. */
export interface Document {
  readonly file: CatalogFile
  /** `''` for a module. */
  readonly text: string
  /** Unset for a module. */
  readonly lineAt?: (offset: number) => number
  /** What holds the phrases, below a root key if there is one. Unset for a module and for a file with no content. */
  root?: Group
  readonly entries: Entry[]
}

export function lineOf ({ document, offset }: Entry): number | undefined {
  return document.lineAt?.(offset)
}

/** Parses the text of a JSON or YAML file. Each parser loads with its first file. */
export async function parseDocument (file: CatalogFile, text: string): Promise<Document> {
  const lineAt = lineFinder(text)
  const fail: Fail = (offset, reason) => { throw new InvalidFile(file.path, lineAt(offset), reason) }
  const { parse } = file.format === 'yaml' ? await import('./yaml.js') : await import('./json.js')
  const document: Document = { file, text, lineAt, entries: [] }
  const top = parse(text, fail)
  if (!top) return document
  if (top.kind === 'scalar' || (top.kind === 'list' && file.prefix === '')) fail(top.start, 'The file must hold keys with their phrases.')

  function visit (group: Group, keyStart: string, depth: number): void {
    // Aliases nest deeper than the text does.
    if (depth > MAX_DEPTH) fail(group.start, TOO_DEEP)
    for (const { name, start: offset, node } of group.members) {
      const key = keyStart + name
      if (node.kind === 'scalar') {
        document.entries.push({ key, phrase: node.text, document, offset, scalars: [node] })
        continue
      }
      const fields = textFields(field => memberOf(node, field) !== undefined, memberOf(node, 'locations')?.kind === 'list')
      if (!fields) {
        visit(node, key + '.', depth + 1)
        continue
      }
      const scalars = fields.map(field => {
        const [{ node: value }, repeat] = node.members.filter(member => member.name === field) as [{ node: Node }, unknown]
        return value.kind === 'scalar' && !repeat ? value : fail(offset, `"${field}" of "${key}" must be one text.`)
      })
      document.entries.push({ key, phrase: phraseOfFields(fields, scalars.map(scalar => scalar.text)), document, offset, scalars })
    }
  }

  document.root = belowLocaleKey(top, file)
  visit(document.root, file.prefix === '' ? '' : file.prefix + '.', 1)
  return document
}

function memberOf (group: Group, name: string): Node | undefined {
  return group.members.find(member => member.name === name)?.node
}

/** Rails puts a file's phrases under one key, its locale. */
function belowLocaleKey (top: Group, file: CatalogFile): Group {
  const [only, second] = top.members
  if (!only || second || foldTag(only.name) !== foldTag(file.tag)) return top
  const { node } = only
  if (node.kind === 'map') return node
  const isStillEmpty = node.start === node.end && top.blockIndent !== undefined
  return isStillEmpty ? { kind: 'map', members: [], start: node.start, end: node.end, blockIndent: top.blockIndent + '  ' } : top
}
