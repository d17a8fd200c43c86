// Adapts the exports of `icu.js` for browser clients from older releases (contract versions 1 and 2), which may still
// be running in an open tab. They pass a time zone instead of a `Preferences` object, and call a message's `text` or
// `pieces` method instead of `render`.
import { renderToText } from '../message/message.js'
import type { Escaping } from '../message/output.js'
import type { Language } from '../message/plurals/language.js'
import { applyPreferenceChanges, type Preferences, createPreferences } from '../message/preferences.js'
import { I18nextTranslator as CurrentTranslator } from '../message/syntaxes/i18next/translator.js'
import { compileIcu as compileCurrent } from '../message/syntaxes/icu/compile.js'
import { renderToParts } from '../message/translator.js'
import type { Values } from '../message/values.js'

interface EarlierMessage {
  readonly variables: readonly string[]
  readonly constant?: string
  readonly text: (values: Values, timeZone?: string) => string
  readonly pieces: (values: Values, timeZone?: string) => Array<{ value: unknown }>
}

function toPreferences (given: Preferences | string | undefined, userLanguage: Language): Preferences {
  if (typeof given === 'object') return given
  return applyPreferenceChanges(createPreferences(userLanguage.locales[0] as string), { timeZone: given })
}

/**
 * Compiles an ICU message for an older client. Clients of contract version 1 pass no `userLanguage` and no time zone.
 */
export function compileIcu (text: string, language: Language, userLanguage = language): EarlierMessage {
  const message = compileCurrent(text, { language })
  return {
    variables: message.variables,
    constant: message.constant,
    text: (values, timeZone) => renderToText(message, values, toPreferences(timeZone, userLanguage)),
    pieces: (values, timeZone) =>
      renderToParts(message, values, toPreferences(timeZone, userLanguage)).map(value => ({ value }))
  }
}

/**
 * The i18next translator, adapted to work with both old and current browser clients. They differ in the `user`
 * argument: an old client (contract version 2) passes a time zone, and a current client passes a `Preferences` object.
 * Two separate classes would not work, because all clients import the same name, `I18nextTranslator`.
 */
export class I18nextTranslator extends CurrentTranslator {
  override t (key: string, values: unknown, more: unknown, user: Preferences | string, escaping?: Escaping): string {
    return super.t(key, values, more, toPreferences(user, this.language), escaping)
  }

  override parts (key: string, values: unknown, more: unknown, user: Preferences | string): unknown[] {
    return super.parts(key, values, more, toPreferences(user, this.language))
  }
}
