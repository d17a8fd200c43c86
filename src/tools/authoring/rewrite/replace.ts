import type { Entry } from '../../../catalog/files/document.js'
import type { Scalar } from '../../../catalog/files/tree.js'
import { FORM_DELIMITER, type Phrase, phraseText } from '../../../message/message.js'
import { formsOf, type Layout, quote } from './layout.js'
import type { Splice } from './splice.js'

/** Captures ` # note` from the first line of a YAML block scalar, `|- # note`. */
const BLOCK_HEADER_COMMENT = /^[|>][^\r\n#]*?([ \t]+#[^\r\n]*)/
const STARTS_WITH_LETTER = /^\p{L}/u
const CONTROL_CHARACTER = /\p{C}/u
/** Two words or more in harmless characters, which YAML cannot take for anything but text. */
const PLAIN_WORDS = /^\p{L}[\p{L}\p{M}\d .!?'-]* [\p{L}\p{M}\d.!?'-]+$/u

/** Gives an existing entry a new phrase. */
export function replacements (entry: Entry, phrase: Phrase, layout: Layout): Splice[] {
  const { scalars, document } = entry
  const text = phraseText(phrase)
  const wasIcu = entry.phrase !== null && typeof entry.phrase !== 'string'
  const becomesIcu = typeof phrase !== 'string' && !wasIcu
  const texts = scalars.length === 1 ? [text] : singularAndPlural(text)
  return scalars.map((scalar, position) => {
    const written = document.text.slice(scalar.start, scalar.end)
    const value = becomesIcu ? `{ "$icu": ${quote(text)} }` : spellLike(written, texts[position] as string, layout)
    const isEmptyYamlValue = written === ''
    return isEmptyYamlValue ? fillEmpty(document.text, scalar, value) : overwrite(written, scalar, value)
  })
}

/** The texts for `single_value` and `plural_value`: `a |||| b |||| c` gives `a` and `b |||| c`. */
function singularAndPlural (text: string): string[] {
  const [singular, ...plurals] = formsOf(text) as [string, ...string[]]
  return [singular, plurals.join(` ${FORM_DELIMITER} `)]
}

/** Keeps YAML's single quotes, or its lack of quotes, where the new text allows. */
function spellLike (written: string, text: string, { isYaml }: Layout): string {
  if (!isYaml) return quote(text)
  if (written.startsWith("'") && !CONTROL_CHARACTER.test(text)) return `'${text.replaceAll("'", "''")}'`
  const staysPlain = STARTS_WITH_LETTER.test(written) && PLAIN_WORDS.test(text)
  return staysPlain ? text : quote(text)
}

/** YAML needs a space after the colon, and one before a comment. */
function fillEmpty (fileText: string, { start, end }: Scalar, value: string): Splice {
  const spaceBefore = fileText[start - 1] === ' ' ? '' : ' '
  const spaceAfter = fileText[end] === '#' ? ' ' : ''
  return { start, end, insert: spaceBefore + value + spaceAfter }
}

/** Of a YAML block scalar, the comment on its first line and its last line break stay. */
function overwrite (written: string, { start }: Scalar, value: string): Splice {
  const comment = BLOCK_HEADER_COMMENT.exec(written)?.[1] ?? ''
  return { start, end: start + written.trimEnd().length, insert: value + comment }
}
