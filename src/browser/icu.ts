// The entry point of `icu.js`, which holds the ICU and i18next compilers. The browser client imports it only if a
// catalog uses one of those syntaxes. `syntax-module.ts` describes the exports.
import { compileI18next } from '../message/syntaxes/i18next/compile.js'
import { compileIcu } from '../message/syntaxes/icu/compile.js'

export { compileIcu, I18nextTranslator } from './earlier-clients.js'

export const contractVersions = [1, 2, 3]

export const compilers = { icu: compileIcu, i18next: compileI18next }

const warned = new Set<string>()

function onUnsupported (name: string): void {
  if (!warned.has(name)) console.warn(`i18next's ${name} is not supported here, and is ignored.`)
  warned.add(name)
}

export const reports = { onFormatError: console.error, onUnsupported }
