import { escapeHtml } from '../../message/escape.js'
import { joinPieces } from '../../message/pieces.js'
import type { Language } from '../../message/plurals/language.js'
import { createFormat, type Format } from '../../message/reader-format.js'
import type { Render, Translator } from '../../message/translator.js'

/** The members of a Polyglot that depend on its time zone. All zones share the translator, and so its phrases. */
export interface Zoned {
  readonly timeZone: string
  readonly t: Render<string>
  readonly parts: Render<unknown[]>
  readonly html: Render<string>
  readonly format: Format
}

export function membersInZone (translator: Translator, language: Language, timeZone: string): Zoned {
  return {
    timeZone,
    t: (key, values, more) => translator.t(key, values, more, timeZone),
    parts: (key, values, more) => translator.parts(key, values, more, timeZone),
    // Only a catalog's own markup is trusted: what stands in for a missing key is escaped whole.
    html (key, values, more) {
      const pieces = translator.piecesOf(key, values, more, timeZone)
      if (pieces) return joinPieces(pieces, escapeHtml)
      // `onMissingKey` may give `null` or a promise, which a page should not show as a word.
      const standIn: unknown = translator.t(key, values, more, timeZone)
      return escapeHtml(standIn instanceof Promise ? key : standIn ?? '')
    },
    format: createFormat(language, timeZone)
  }
}
