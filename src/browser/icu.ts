// The syntaxes beyond the default one, which the client imports only for catalogs that use them.
import * as parser from '@formatjs/icu-messageformat-parser'
import type { Dialect } from '../message/syntaxes/compile.js'
import { compileIcu as compileWith } from '../message/syntaxes/icu/compile.js'

export { compileI18next } from '../message/syntaxes/i18next/compile.js'
export { I18nextTranslator } from '../message/syntaxes/i18next/translator.js'

export const compileIcu: Dialect['compileIcu'] =
  (text, language, formatLanguage) => compileWith(parser, text, language, formatLanguage)
