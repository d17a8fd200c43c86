import type { AppFormats } from '../formats/app-formats.js'
import type { Syntax } from '../keys.js'
import { type Message, type Phrase, selectByValues, splitForms } from '../message.js'
import type { Language } from '../plurals/language.js'
import { pluralOfListedForms } from '../plurals/listed-forms.js'
import type { AdmitValue } from '../repeats.js'
import type { Values } from '../values.js'
import { compilePolyglot, type Interpolation } from './template.js'

/** The settings that compiling a phrase needs. The browser has only these, and the server a whole `Dialect`. */
export interface CompileSettings extends AppFormats {
  readonly syntax: Syntax
  readonly interpolation?: Interpolation
  /** Of the other syntaxes, which are loaded only where they are used. ICU's throws for text that does not parse. */
  readonly compilers?: { readonly icu?: Compiler, readonly i18next?: Compiler }
}

/** Finds the message that `$t(name)` stands for. `fixed` is the start of the name that no value has filled in. */
export type FindReference =
  (name: string, values: Values, fixed: { start: string, isWhole: boolean }) => Message | undefined

/** What a phrase may need of the catalogs around it. */
export interface Surroundings {
  readonly findReference?: FindReference
  /** The fallback locale's phrase for the same key. */
  readonly borrow?: () => Message | undefined
  /** Limits what a text from outside the catalogs may print. */
  readonly admit?: AdmitValue
}

export interface CompileContext extends Surroundings, AppFormats, Pick<CompileSettings, 'interpolation'> {
  /** The one that the phrase is written in. It decides plural forms, and the user's preferences all else. */
  readonly language: Language
}

export type Compiler = (text: string, context: CompileContext) => Message

/** A phrase's `||||` forms, or the phrase alone. */
export function compileForms (
  phrase: Phrase,
  language: Language,
  settings: CompileSettings,
  around: Surroundings = {}
): Message[] {
  const syntax = typeof phrase === 'string' ? settings.syntax : 'icu'
  const compiler = syntax === 'polyglot' ? compilePolyglot : settings.compilers?.[syntax] as Compiler
  const context = { ...settings, language, ...around }
  const texts = typeof phrase === 'string' ? splitForms(phrase) : [phrase.$icu]
  return texts.map(text => compiler(text, context))
}

export function compile (
  phrase: Phrase,
  language: Language,
  settings: CompileSettings,
  around: Surroundings = {}
): Message {
  const forms = compileForms(phrase, language, settings, around)
  const message = forms[0] as Message
  if (typeof phrase !== 'string') return message
  if (forms.length > 1) return pluralOfListedForms(forms, splitForms(phrase), language, around.borrow)
  if (settings.syntax !== 'polyglot' || phrase === phrase.trim()) return message

  // Polyglot trims any phrase that is given a `smart_count`.
  const trimmed = compile(phrase.trim(), language, settings, around)
  return selectByValues([message], values => values.smart_count == null ? message : trimmed)
}
