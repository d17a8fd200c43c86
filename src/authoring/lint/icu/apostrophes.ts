import type { Phrase } from '../../../message/message.js'
import type { Problem } from '../finding.js'
import type { Subject } from '../subject.js'
import { icuText } from './elements.js'

/** `''`, or what an apostrophe quotes as ICU reads it: up to the next lone one, or to the end. */
const QUOTE = /''|'([{}<>](?:''|[^'])*)(')?/g
/** `l'#` in a plural's branch, where the apostrophe quotes `#` too. `C'#'` is meant. */
const ELIDED_POUND = /,\s*(?:plural|selectordinal)\s*,.*\p{L}'#(?!')/su
/** The start of a placeholder or a tag. Captures its name. */
const OPENING = /^(?:\{\s*([\p{L}\d_]+)\s*\}?|<\/?([a-z\d][\w-]*)>?)/iu

interface Quote {
  readonly opening: string
  readonly name: string
  /** It follows a letter, as in `l'`, or never ends. */
  readonly looksUnmeant: boolean
}

export function swallowingApostrophes (subject: Subject): Problem[] {
  const { phrase, originals, expectedVariables, usedVariables, isOriginal } = subject
  const quotes = quotesIn(phrase, subject)
  if (quotes.length === 0) return []
  const quotedInOriginal = isOriginal ? [] : originals.flatMap(one => quotesIn(one, subject)).map(({ name }) => name)
  const losesVariable = (name: string): boolean => expectedVariables.includes(name) && !usedVariables.includes(name)
  return quotes
    .filter(({ name, looksUnmeant }) => losesVariable(name) || (looksUnmeant && !quotedInOriginal.includes(name)))
    .map(({ opening }) => ({
      rule: 'swallowing-apostrophe',
      message: `The apostrophe before ${opening} is dropped, and turns what follows into plain text. ` +
        `Write ''${opening} or ’${opening}.`
    }))
}

function quotesIn (phrase: Phrase, { dialect }: Subject): Quote[] {
  const text = icuText(phrase, dialect) ?? ''
  const pound = ELIDED_POUND.test(text) ? [{ opening: '#', name: '#', looksUnmeant: true }] : []
  const others = [...text.matchAll(QUOTE)].flatMap(({ index, 1: quoted = '', 2: end }) => {
    const [opening, variable, tag] = OPENING.exec(quoted) ?? []
    if (opening === undefined) return []
    const followsLetter = /\p{Script=Latin}|\p{Script=Greek}|\p{Script=Cyrillic}/u.test(text.charAt(index - 1))
    return { opening, name: variable ?? `<${tag as string}>`, looksUnmeant: followsLetter || end === undefined }
  })
  return [...others, ...pound]
}
