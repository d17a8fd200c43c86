// Replaces the text of an existing phrase in a JSON or YAML catalog file.
import type { Entry } from '../../../catalog/files/document.js'
import type { Scalar } from '../../../catalog/files/tree.js'
import { FORM_DELIMITER, type Phrase, getPhraseText } from '../../../message/message.js'
import { type FileStyle, quoteString, splitTrimmedForms } from './layout.js'
import type { Splice } from './splice.js'

/** Captures the comment on the first line of a YAML block scalar, such as ` # note` in `|- # note`. */
const BLOCK_HEADER_COMMENT = /^[|>][^\r\n#]*?([ \t]+#[^\r\n]*)/
const STARTS_WITH_LETTER = /^\p{L}/u
const CONTROL_CHARACTER = /\p{C}/u
/** Matches two or more words without special characters. YAML always reads such a text as a string, even unquoted. */
const PLAIN_WORDS = /^\p{L}[\p{L}\p{M}\d .!?'-]* [\p{L}\p{M}\d.!?'-]+$/u

/** Returns the text edits that replace an existing entry's phrase. */
export function buildReplacements (entry: Entry, phrase: Phrase, style: FileStyle): Splice[] {
  const { scalars, document } = entry
  const text = getPhraseText(phrase)
  const wasIcu = entry.phrase !== null && typeof entry.phrase !== 'string'
  const becomesIcu = typeof phrase !== 'string' && !wasIcu
  const texts = scalars.length === 1 ? [text] : splitSingularAndPlural(text)
  return scalars.map((scalar, position) => {
    const written = document.text.slice(scalar.start, scalar.end)
    const value = becomesIcu ? `{ "$icu": ${quoteString(text)} }` : quoteLike(written, texts[position] as string, style)
    const isEmptyYamlValue = written === ''
    return isEmptyYamlValue ? fillEmpty(document.text, scalar, value) : overwrite(written, scalar, value)
  })
}

/**
 * Splits a plural into the two texts for a catalog file's `single_value` and `plural_value` fields. The first form
 * becomes `single_value`, and all other forms become `plural_value`. So `a |||| b |||| c` gives `a` and `b |||| c`.
 */
function splitSingularAndPlural (text: string): string[] {
  const [singular, ...plurals] = splitTrimmedForms(text) as [string, ...string[]]
  return [singular, plurals.join(` ${FORM_DELIMITER} `)]
}

/**
 * Formats a new text in the quoting style of the old value, `written`. In YAML, a single-quoted or unquoted value keeps
 * its style if that is safe for the new text. All other values get double quotes.
 */
function quoteLike (written: string, text: string, { isYaml }: FileStyle): string {
  if (!isYaml) return quoteString(text)
  if (written.startsWith("'") && !CONTROL_CHARACTER.test(text)) return `'${text.replaceAll("'", "''")}'`
  const staysPlain = STARTS_WITH_LETTER.test(written) && PLAIN_WORDS.test(text)
  return staysPlain ? text : quoteString(text)
}

/**
 * Returns the text edit that fills in an empty YAML value, turning `title:` into `title: "Hi"`. It adds the spaces that
 * YAML requires after the colon and before a comment.
 */
function fillEmpty (fileText: string, { start, end }: Scalar, value: string): Splice {
  const spaceBefore = fileText[start - 1] === ' ' ? '' : ' '
  const spaceAfter = fileText[end] === '#' ? ' ' : ''
  return { start, end, insert: spaceBefore + value + spaceAfter }
}

/** Returns the text edit that replaces an existing value. */
function overwrite (written: string, { start }: Scalar, value: string): Splice {
  // A multi-line YAML value can have a comment on its first line, as in `|- # note`. Keep that comment.
  const comment = BLOCK_HEADER_COMMENT.exec(written)?.[1] ?? ''
  // A multi-line YAML value includes its final line break. End the edit before that line break, to keep it.
  return { start, end: start + written.trimEnd().length, insert: value + comment }
}
