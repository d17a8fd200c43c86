// Compiles a phrase's source text into a renderable message, using the compiler of its syntax: Polyglot, ICU or
// i18next.
import type { AppFormats } from '../formats/app-formats.js'
import type { Syntax } from '../keys.js'
import { type Message, type Phrase, selectByValues, splitForms } from '../message.js'
import type { Language } from '../plurals/language.js'
import { createListedPlural } from '../plurals/listed-forms.js'
import type { AdmitValue } from '../repeats.js'
import type { Values } from '../values.js'
import { compilePolyglot, type Interpolation } from './template.js'

/**
 * The settings needed to compile a phrase. The browser client passes just these settings. The server passes a
 * `Dialect`, a larger object that includes them.
 */
export interface CompileSettings extends AppFormats {
  readonly syntax: Syntax
  readonly interpolation?: Interpolation
  /**
   * The compilers for ICU and i18next syntax, which are loaded only if the catalogs use them. The ICU compiler throws
   * on a syntax error.
   */
  readonly compilers?: { readonly icu?: Compiler, readonly i18next?: Compiler }
}

/**
 * Looks up the phrase that an i18next reference such as `$t(role.{{id}})` points to.
 * - `name` is the key with its placeholders filled in, such as `role.admin`.
 * - `fixed.start` is the part of the key before the first placeholder, here `role.`. User input cannot change it.
 * - `fixed.isWhole` is true if the key has no placeholder.
 */
export type FindReference =
  (name: string, values: Values, fixed: { start: string, isWhole: boolean }) => Message | undefined

/**
 * Optional callbacks for compiling a phrase. Which ones are set depends on where the text comes from:
 * - A catalog phrase is trusted. It gets `findReference` and `borrow`, which let it read other phrases.
 * - A default text passed to `t` may come from a client. It gets only `admit`, which limits the size of its output.
 */
export interface CompileHooks {
  readonly findReference?: FindReference
  /**
   * Returns the fallback locale's message for the same key. That message is used when a plural form is empty. For
   * example, the half-translated "Datei ||||" has a singular but no plural.
   */
  readonly borrow?: () => Message | undefined
  /**
   * Limits how much text the placeholders can print. It is set only when compiling untrusted text, such as a default
   * text passed to `t`.
   */
  readonly admit?: AdmitValue
}

export interface CompileContext extends CompileHooks, AppFormats, Pick<CompileSettings, 'interpolation'> {
  /**
   * The language that the phrase is written in, which determines its plural rules. Number and date formats follow the
   * user's preferences instead.
   */
  readonly language: Language
}

export type Compiler = (text: string, context: CompileContext) => Message

/** Compiles each `||||` plural form of a phrase separately. A phrase without plural forms returns one message. */
export function compileForms (
  phrase: Phrase,
  language: Language,
  settings: CompileSettings,
  hooks: CompileHooks = {}
): Message[] {
  const syntax = typeof phrase === 'string' ? settings.syntax : 'icu'
  const compiler = syntax === 'polyglot' ? compilePolyglot : settings.compilers?.[syntax] as Compiler
  const context = { ...settings, language, ...hooks }
  const texts = typeof phrase === 'string' ? splitForms(phrase) : [phrase.$icu]
  return texts.map(text => compiler(text, context))
}

/** Compiles a phrase into one message. If the phrase has `||||` plural forms, the message selects one by count. */
export function compile (
  phrase: Phrase,
  language: Language,
  settings: CompileSettings,
  hooks: CompileHooks = {}
): Message {
  const forms = compileForms(phrase, language, settings, hooks)
  const message = forms[0] as Message
  if (typeof phrase !== 'string') return message
  if (forms.length > 1) return createListedPlural(forms, splitForms(phrase), language, hooks.borrow)
  if (settings.syntax !== 'polyglot' || phrase === phrase.trim()) return message

  // Match node-polyglot, which trims a phrase whenever the call passes `smart_count`, even if it has no plural forms.
  const trimmed = compile(phrase.trim(), language, settings, hooks)
  return selectByValues([message], values => values.smart_count == null ? message : trimmed)
}
