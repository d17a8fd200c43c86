import { type Document, parseDocument } from '../../../catalog/files/document.js'
import type { StoredPhrase } from '../../../message/message.js'
import { insertions, type MayNest } from './insert.js'
import { spellName } from './insert-block.js'
import { type Layout, layoutOf, quote } from './layout.js'
import { assertReadsBack } from './read-back.js'
import { replacements } from './replace.js'
import { applySplices, type Splice } from './splice.js'

/**
 * The text of a file with some phrases set, by their full keys, and every other character as it was.
 * The result is read back, so an edit that would touch anything else (through a YAML alias, say) is refused.
 * `null` adds a key that waits for its text. It never takes the place of one.
 */
export async function editDocument (
  original: Document,
  phrases: ReadonlyMap<string, StoredPhrase>,
  mayNest: MayNest = () => true
): Promise<string> {
  const layout = layoutOf(original)
  const document = original.root ? original : await withEmptyRoot(original, layout)
  const text = applySplices(document.text, splicesFor(document, phrases, layout, mayNest))
  await assertReadsBack(text, document, phrases)
  return text
}

/** Gives the keys a map to go into, below any comments. */
async function withEmptyRoot (document: Document, layout: Layout): Promise<Document> {
  const { file, text } = document
  const lines = linesOfEmptyRoot(file.rootKey, layout)
  if (lines.length === 0) return document
  const hasComments = text.trim() !== ''
  const before = hasComments ? text + layout.newline : text
  return await parseDocument(file, before + [...lines, ''].join(layout.newline))
}

function linesOfEmptyRoot (rootKey: string | undefined, { isYaml, indent }: Layout): string[] {
  if (rootKey === undefined) return isYaml ? [] : ['{}']
  return isYaml ? [`${spellName(rootKey)}:`] : ['{', `${indent}${quote(rootKey)}: {}`, '}']
}

function splicesFor (
  document: Document,
  phrases: ReadonlyMap<string, StoredPhrase>,
  layout: Layout,
  mayNest: MayNest
): Splice[] {
  const splices: Splice[] = []
  const newPhrases = new Map(phrases)
  for (const entry of document.entries) {
    const phrase = phrases.get(entry.key)
    if (phrase === undefined) continue
    if (phrase !== null) splices.push(...replacements(entry, phrase, layout))
    newPhrases.delete(entry.key)
  }
  return [...splices, ...insertions(document, newPhrases, layout, mayNest)]
}
