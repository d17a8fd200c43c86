// Defines the contract between the browser client and `icu.js`, the module with the ICU and i18next compilers that the
// client imports on demand. During a rolling deploy, the two files may come from different releases.
import type { Compiler } from '../message/syntaxes/compile.js'
import type { Translator, TranslatorOptions } from '../message/translator.js'

/**
 * The version of the interface that this client expects from `icu.js`. It covers `SyntaxModule` and all types that pass
 * through it: `Message`, `Output`, `Preferences`, `Language`, `CompileContext` and the public members of `Translator`.
 *
 * If you change one of these types incompatibly, increase this number and add an adapter for the previous version to
 * `earlier-clients.ts`. `test/compatibility/rolling-deploy.chromium.ts` tests against each released file.
 */
export const CONTRACT_VERSION = 3

/** Describes the exports of `icu.js`, the module that the client imports for ICU and i18next catalogs. */
export interface SyntaxModule {
  /**
   * The values of `CONTRACT_VERSION` that this `icu.js` works with, such as `[1, 2, 3]`. The earliest `icu.js` for
   * version 3 did not export this list yet, so it is optional.
   */
  readonly contractVersions?: readonly number[]
  readonly compilers: { readonly icu: Compiler, readonly i18next: Compiler }
  readonly I18nextTranslator: typeof Translator
  readonly reports: Pick<TranslatorOptions, 'onFormatError' | 'onUnsupported'>
}

/**
 * Returns the imported `icu.js` if it supports this client's contract version. Otherwise it throws, because an
 * incompatible module would render incorrect text.
 */
export function checkContract (module: Partial<SyntaxModule>): SyntaxModule {
  const { contractVersions = module.compilers ? [3] : [] } = module
  if (contractVersions.includes(CONTRACT_VERSION)) return module as SyntaxModule
  throw new Error('icu.js is from another release than the client. Try again, or reload the page.')
}
