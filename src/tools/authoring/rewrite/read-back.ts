import { type Document, parseDocument } from '../../../catalog/files/document.js'
import { EditRefused, messageOf } from '../../../common/error-codes.js'
import { FORM_DELIMITER, phraseText, type StoredPhrase } from '../../../message/message.js'
import { formsOf } from './layout.js'

/** Refuses `editedText` unless it holds the document's phrases with exactly the given changes. */
export async function assertReadsBack (
  editedText: string,
  document: Document,
  changes: ReadonlyMap<string, StoredPhrase>
): Promise<void> {
  const edited = await parseDocument(document.file, editedText).catch((error: unknown) => {
    throw refusal(document, messageOf(error))
  })
  const actual = textsByKey(edited)
  const expected = textsByKey(document)
  for (const [key, phrase] of changes) expected.set(key, comparable(phrase))

  for (const key of new Set([...expected.keys(), ...actual.keys()])) {
    if (expected.get(key) !== actual.get(key)) throw refusal(document, `it would affect "${key}"`)
  }
}

function refusal ({ file }: Document, cause: string): Error {
  return new EditRefused(
    `${file.path} is left as it is, since the edit would not read back as intended (${cause}). Edit it by hand.`
  )
}

function textsByKey ({ entries }: Document): Map<string, string> {
  return new Map(entries.map(({ key, phrase }) => [key, comparable(phrase)]))
}

/** Spaces around plural forms do not count: `a |||| b` equals `a||||b`. */
function comparable (phrase: StoredPhrase): string {
  const text = phraseText(phrase ?? '')
  return text.includes(FORM_DELIMITER) ? formsOf(text).join(FORM_DELIMITER) : text
}
