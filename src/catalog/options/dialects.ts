// Lists the supported phrase syntaxes. The code for ICU and for i18next is loaded only if the app uses that syntax.
import type { KeySettings, Syntax } from '../../message/keys.js'
import { splitForms, type StoredPhrase } from '../../message/message.js'
import type { Compiler, CompileSettings } from '../../message/syntaxes/compile.js'
import type { Dialect } from '../../message/syntaxes/dialect.js'
import type * as Icu from '../../message/syntaxes/icu/index.js'
import { getPolyglotTokens } from '../../message/syntaxes/template.js'
import { Translator } from '../../message/translator.js'

type DialectSettings = CompileSettings & Pick<KeySettings, 'defaultNamespace'>

interface SyntaxEntry {
  readonly load: (settings: DialectSettings) => Dialect | Promise<Dialect>
  /**
   * Whether the syntax supports `interpolation.escapeValue`. This flag is here, and not in the result of `load`,
   * because the options are validated before `load` is called.
   */
  readonly canEscapeValues?: boolean
}

export const SYNTAXES: Readonly<Record<Syntax, SyntaxEntry>> = {
  polyglot: { load: createPolyglotDialect },
  icu: { load: settings => ({ ...settings, Translator, isIcu: true, tokens: { prefix: '{', suffix: '}' } }) },
  i18next: {
    load: async settings => (await import('../../message/syntaxes/i18next/dialect.js')).createI18nextDialect(settings),
    canEscapeValues: true
  }
}

export function isSyntax (name: unknown): name is Syntax {
  return typeof name === 'string' && Object.hasOwn(SYNTAXES, name)
}

export function createPolyglotDialect (settings: DialectSettings): Dialect {
  const tokens = getPolyglotTokens(settings.interpolation)
  return { ...settings, Translator, isDefault: true, prefersListedForms: true, rejectsBareBraces: true, tokens }
}

export async function loadDialect (given: DialectSettings): Promise<Dialect> {
  const { syntax, interpolation, defaultNamespace, formats, onFormatError } = given
  // Provide ICU's compiler for every syntax, because any catalog may contain an ICU phrase, written as `{ $icu: … }`.
  const icu: Compiler = (text, context) => loadIcu().compileIcu(text, context)
  return SYNTAXES[syntax].load({ syntax, interpolation, defaultNamespace, formats, onFormatError, compilers: { icu } })
}

let loadedIcu: typeof Icu | undefined

/**
 * Loads the ICU code on first use. It uses `require` and not `import()`, because `polyglot.extend()` may add the app's
 * first ICU phrase, and that method cannot wait for a promise.
 */
export function loadIcu (): typeof Icu {
  return (loadedIcu ??= require('../../../dist/icu.cjs') as typeof Icu)
}

/** Returns the reason why a phrase does not parse, or `undefined` if it is valid. Only ICU can have syntax errors. */
export function findSyntaxProblem (phrase: StoredPhrase | undefined, dialect: Dialect): string | undefined {
  if (phrase == null) return undefined
  if (typeof phrase !== 'string') return loadIcu().findIcuProblem(phrase.$icu, dialect)
  if (!dialect.isIcu || !phrase.includes('{')) return undefined
  return splitForms(phrase).map(form => loadIcu().findIcuProblem(form, dialect)).find(problem => problem !== undefined)
}
