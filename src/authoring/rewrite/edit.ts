import { EditRefused, messageOf } from '../../errors.js'
import { FORM_DELIMITER, type Phrase, phraseText } from '../../message/message.js'
import { type Document, type Entry, parseDocument } from '../../catalog/files/document.js'
import { insertions, type Layout, layoutOf, quote, type Splice } from './insert.js'
import type { Scalar } from '../../catalog/files/tree.js'

/**
 * The text of a file with some phrases set, by their full keys, and every other character as it was.
 * The result is read back, so an edit that would touch anything else (through a YAML alias, say) is refused.
 */
export async function editDocument (original: Document, phrases: ReadonlyMap<string, Phrase>): Promise<string> {
  const { file } = original
  const layout = layoutOf(original)
  const document = original.root || layout.isYaml ? original : await parseDocument(file, `${original.text}${original.text.trim() && layout.newline}{}${layout.newline}`)
  const present = new Set(document.entries.map(({ key }) => key))
  const splices = [
    ...document.entries.filter(({ key }) => phrases.has(key)).flatMap(entry => replacements(entry, phrases.get(entry.key) as Phrase, layout)),
    ...insertions(document, new Map([...phrases].filter(([key]) => !present.has(key))), layout)
  ]

  let text = ''
  let position = 0
  for (const { start, end, insert } of splices.sort((first, second) => first.start - second.start)) {
    text += document.text.slice(position, start) + insert
    position = end
  }
  text += document.text.slice(position)

  const refuse = (cause: string): never => {
    throw new EditRefused(`${file.path} is left as it is, since the edit would not read back as intended (${cause}). Edit it by hand.`)
  }
  const edited = await parseDocument(file, text).catch((error: unknown) => refuse(messageOf(error)))
  const [expected, actual] = [new Map([...textsOf(document), ...[...phrases].map(([key, phrase]) => [key, comparable(phrase)] as const)]), textsOf(edited)]
  for (const key of new Set([...expected.keys(), ...actual.keys()])) {
    if (expected.get(key) !== actual.get(key)) refuse(`it would affect "${key}"`)
  }
  return text
}

function formsOf (text: string): string[] {
  return text.split(FORM_DELIMITER).map(form => form.trim())
}

function comparable (phrase: Phrase | null): string {
  const text = phraseText(phrase ?? '')
  return text.includes(FORM_DELIMITER) ? formsOf(text).join(FORM_DELIMITER) : text
}

function textsOf ({ entries }: Document): Map<string, string> {
  return new Map(entries.map(({ key, phrase }) => [key, comparable(phrase)]))
}

function replacements ({ scalars, document, phrase: before }: Entry, phrase: Phrase, layout: Layout): Splice[] {
  const text = phraseText(phrase)
  const becomesIcu = typeof phrase !== 'string' && (before === null || typeof before === 'string')
  const [first, ...rest] = formsOf(text) as [string, ...string[]]
  const texts = scalars.length === 1 ? [text] : [first, rest.join(` ${FORM_DELIMITER} `)]
  return scalars.map((scalar, position) => replacement(document.text, scalar, written =>
    becomesIcu ? `{ "$icu": ${quote(text)} }` : spell(texts[position] as string, written, layout)))
}

function replacement (source: string, { start, end }: Scalar, rewrite: (written: string) => string): Splice {
  const written = source.slice(start, end)
  const insert = rewrite(written)
  // An empty YAML value has no place yet.
  if (written === '') return { start, end, insert: (source[start - 1] === ' ' ? '' : ' ') + insert + (source[end] === '#' ? ' ' : '') }
  // A YAML block scalar may have a comment on its first line, and ends with its line break.
  const comment = /^[|>][^\r\n#]*?([ \t]+#[^\r\n]*)/.exec(written)?.[1] ?? ''
  return { start, end: start + written.trimEnd().length, insert: insert + comment }
}

/** Keeps YAML's single quotes, or its lack of quotes, where the new text allows. */
function spell (text: string, written: string, { isYaml }: Layout): string {
  if (isYaml && written.startsWith("'") && !/\p{C}/u.test(text)) return `'${text.replaceAll("'", "''")}'`
  const staysPlain = isYaml && /^\p{L}/u.test(written) && /^\p{L}[\p{L}\p{M}\d .!?'-]* [\p{L}\p{M}\d.!?'-]+$/u.test(text)
  return staysPlain ? text : quote(text)
}
