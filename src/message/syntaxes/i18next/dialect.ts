import type { CompileSettings } from '../compile.js'
import type { Dialect } from '../dialect.js'
import { findPlaceholders } from '../template.js'
import { compileI18next, getI18nextTokens, splitPlaceholder } from './compile.js'
import { findForm, listFormKeys, listNumberedKeys, stripPluralSuffix } from './form-keys.js'
import { BUILT_IN_FORMATS } from './formats.js'
import { addReferredKeys, findStaticReferences } from './reference-targets.js'
import { I18nextTranslator } from './translator.js'
import { withVersion4Keys } from './version-3.js'

export function createI18nextDialect (settings: CompileSettings): Dialect {
  const tokens = getI18nextTokens(settings.interpolation)
  const dialect: Dialect = {
    ...settings,
    compilers: { ...settings.compilers, i18next: compileI18next },
    Translator: I18nextTranslator,
    hasColonNamespaces: true,
    hasCallOptions: true,
    groupHidesFallback: true,
    tokens,
    placeholderFormats: {
      builtIn: [...BUILT_IN_FORMATS.keys()],
      find: text => findPlaceholders(text, tokens)
        .map(({ written, inside }) => ({ written, ...splitPlaceholder(inside) }))
    },
    suffixes: { findForm, listFormKeys, listNumberedKeys, stripPluralSuffix, withNamedForms: withVersion4Keys },
    references: {
      findStatic: (key, text) => findStaticReferences(key, text, dialect),
      addTargets: (keys, chain, allowed) => { addReferredKeys(keys, chain, allowed, dialect) }
    }
  }
  return dialect
}
