import { type Document, parseDocument } from '../../../catalog/files/document.js'
import type { StoredPhrase } from '../../../message/message.js'
import { buildInsertions, type CanNest } from './insert.js'
import { formatYamlKey } from './insert-block.js'
import { detectFileStyle, type FileStyle, quoteString } from './layout.js'
import { assertReadsBack } from './read-back.js'
import { buildReplacements } from './replace.js'
import { applySplices, type Splice } from './splice.js'

/**
 * Returns a catalog file's text with the given phrases added or replaced. The rest of the text stays as it is.
 * `phrases` maps full keys, such as `shop.cart.title`, to their new phrases. A `null` phrase adds the key as
 * untranslated, and never replaces an existing text.
 *
 * As a safeguard, the new text is parsed again. This function throws if the edit also changed another phrase, as can
 * happen when a YAML alias (`*name`) shares the edited value.
 */
export async function editDocument (
  original: Document,
  phrases: ReadonlyMap<string, StoredPhrase>,
  canNest: CanNest = () => true
): Promise<string> {
  const style = detectFileStyle(original)
  const document = original.root ? original : await addEmptyRoot(original, style)
  const text = applySplices(document.text, buildSplices(document, phrases, style, canNest))
  await assertReadsBack(text, document, phrases)
  return text
}

/** Adds an empty root object to a file that is empty or has only comments, so that keys can be inserted into it. */
async function addEmptyRoot (document: Document, style: FileStyle): Promise<Document> {
  const { file, text } = document
  const lines = renderEmptyRoot(file.rootKey, style)
  if (lines.length === 0) return document
  const hasComments = text.trim() !== ''
  const before = hasComments ? text + style.newline : text
  return await parseDocument(file, before + [...lines, ''].join(style.newline))
}

function renderEmptyRoot (rootKey: string | undefined, { isYaml, indent }: FileStyle): string[] {
  if (rootKey === undefined) return isYaml ? [] : ['{}']
  return isYaml ? [`${formatYamlKey(rootKey)}:`] : ['{', `${indent}${quoteString(rootKey)}: {}`, '}']
}

function buildSplices (
  document: Document,
  phrases: ReadonlyMap<string, StoredPhrase>,
  style: FileStyle,
  canNest: CanNest
): Splice[] {
  const splices: Splice[] = []
  const newPhrases = new Map(phrases)
  for (const entry of document.entries) {
    const phrase = phrases.get(entry.key)
    if (phrase === undefined) continue
    if (phrase !== null) splices.push(...buildReplacements(entry, phrase, style))
    newPhrases.delete(entry.key)
  }
  return [...splices, ...buildInsertions(document, newPhrases, style, canNest)]
}
