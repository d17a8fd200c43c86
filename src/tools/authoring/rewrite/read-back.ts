import { type Document, parseDocument } from '../../../catalog/files/document.js'
import { EditRefused, getThrownMessage } from '../../../common/error-codes.js'
import { FORM_DELIMITER, getPhraseText, type StoredPhrase } from '../../../message/message.js'
import { splitTrimmedForms } from './layout.js'

/** Parses `editedText`, and throws unless it contains exactly the document's phrases with `changes` applied. */
export async function assertReadsBack (
  editedText: string,
  document: Document,
  changes: ReadonlyMap<string, StoredPhrase>
): Promise<void> {
  const edited = await parseDocument(document.file, editedText).catch((error: unknown) => {
    throw createRefusal(document, getThrownMessage(error))
  })
  const actual = mapKeysToTexts(edited)
  const expected = mapKeysToTexts(document)
  for (const [key, phrase] of changes) expected.set(key, normalizeText(phrase))

  for (const key of new Set([...expected.keys(), ...actual.keys()])) {
    if (expected.get(key) !== actual.get(key)) throw createRefusal(document, `it would affect "${key}"`)
  }
}

function createRefusal ({ file }: Document, cause: string): Error {
  return new EditRefused(
    `${file.path} is left as it is, since the edit would not read back as intended (${cause}). Edit it by hand.`
  )
}

function mapKeysToTexts ({ entries }: Document): Map<string, string> {
  return new Map(entries.map(({ key, phrase }) => [key, normalizeText(phrase)]))
}

/**
 * Returns a phrase's text without the spaces around its plural forms, so that `a |||| b` and `a||||b` compare equal.
 */
function normalizeText (phrase: StoredPhrase): string {
  const text = getPhraseText(phrase ?? '')
  return text.includes(FORM_DELIMITER) ? splitTrimmedForms(text).join(FORM_DELIMITER) : text
}
