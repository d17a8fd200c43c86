import { type Document, parseDocument } from '../../../catalog/files/document.js'
import type { StoredPhrase } from '../../../message/message.js'
import { buildInsertions, type CanNest } from './insert.js'
import { formatYamlKey } from './insert-block.js'
import { detectFileStyle, type FileStyle, quoteString } from './layout.js'
import { assertReadsBack } from './read-back.js'
import { buildReplacements } from './replace.js'
import { applySplices, type Splice } from './splice.js'

/**
 * Returns a catalog file's text with the given phrases added or replaced, and all other text unchanged. `phrases` maps
 * full keys to phrases. A `null` phrase adds an untranslated key, and never replaces an existing text.
 * The result is parsed again, and the function throws if any other phrase changed, for example through a YAML alias.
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
