import type Polyglot from 'node-polyglot'
import type { Format } from '../../message/reader-format.js'
import type { Dictionary, Translate } from '../../message/types/register.js'

/** A node-polyglot instance for one locale. */
export interface MultilingualPolyglot extends Omit<Polyglot, 't'> {
  /** Never escapes. */
  t: Translate
  /** As `t`, with the values HTML-escaped. */
  html: Translate
  /** The phrase's text, with the values between it untouched. */
  parts: Translate<unknown[]>
  /** The text that a reply would carry for this error, for a framework that formats errors itself. */
  errorMessage: (error: unknown) => string
  /** Numbers, dates and lists in this locale and time zone. */
  readonly format: Format
  /** The zone that dates print in. */
  readonly timeZone: string
  /** The same phrases, with dates in another zone. An unknown name changes nothing. */
  inZone: (name: string | null | undefined) => MultilingualPolyglot
  /** The nested phrases, with fallbacks filled in. */
  readonly dictionary: Dictionary
  readonly dir: 'ltr' | 'rtl'
}
