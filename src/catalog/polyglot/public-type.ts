import type Polyglot from 'node-polyglot'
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
  /** The nested phrases, with fallbacks filled in. */
  readonly dictionary: Dictionary
  readonly dir: 'ltr' | 'rtl'
}
