// The contract between the client and `icu.js`, which the client imports later and only if it needs it. During a
// rolling deploy, the two files may come from different releases.
import type { Compiler } from '../message/syntaxes/compile.js'
import type { Translator, TranslatorOptions } from '../message/translator.js'

/**
 * The version of the contract that this client speaks. It covers `SyntaxModule` and all types that pass through it:
 * `Message`, `Output`, `Preferences`, `Language`, `CompileContext` and the public members of `Translator`.
 *
 * If you change one of those so that a released file would misread it, raise this number, and add an adapter for the
 * earlier version to `earlier-clients.ts`. `test/compatibility/rolling-deploy.chromium.ts` tries each released file.
 */
export const CONTRACT_VERSION = 3

/** What `icu.js` exports. */
export interface SyntaxModule {
  /** The versions that it serves. The first release of version 3 did not have this export. */
  readonly contractVersions?: readonly number[]
  readonly compilers: { readonly icu: Compiler, readonly i18next: Compiler }
  readonly I18nextTranslator: typeof Translator
  readonly reports: Pick<TranslatorOptions, 'onFormatError' | 'onUnsupported'>
}

/** Throws for a module that this client cannot use, because it would print wrong texts. */
export function checkContract (module: Partial<SyntaxModule>): SyntaxModule {
  const { contractVersions = module.compilers ? [3] : [] } = module
  if (contractVersions.includes(CONTRACT_VERSION)) return module as SyntaxModule
  throw new Error('icu.js is from another release than the client. Try again, or reload the page.')
}
