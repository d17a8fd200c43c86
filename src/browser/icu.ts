import * as parser from '@formatjs/icu-messageformat-parser'
import type { Dialect } from '../message/syntaxes/compile.js'
import { compileIcu as compileWith } from '../message/syntaxes/icu.js'

// A module of its own, which the client imports only for catalogs with ICU phrases.
export const compileIcu: Dialect['compileIcu'] = (text, language) => compileWith(parser, text, language)
