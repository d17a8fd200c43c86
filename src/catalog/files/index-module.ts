// An `index` module is never run, since it may be application code. Its source text shows what ignoring it loses.
import { escapeRegExp } from '../../message/escape.js'

/** Bounds the time that the patterns take. Imports and the first phrases stand at the top of a module. */
const MAX_SAMPLE_LENGTH = 20_000
/** Strings are captured, so that the `//` of a URL is not taken for a comment. */
const STRING_OR_COMMENT = /('(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`[^`]*`)|\/\/.*|\/\*[^]*?\*\//g
/** These have strings as property values, but no phrases. */
const LOADER_OPTIONS = /\b(?:with|assert):? *\{[^}]*\}|import\.meta\.glob[^)]*\)/g
/** `title: 'Home'` or `days: ['Monday']`. */
const PHRASE_PROPERTY = /[{,]\s*(?:[\p{L}\d_$]+|'[^'\n]*'|"[^"\n]*")\s*:[\s[]*['"`]/u

const PATH = String.raw`['"](?<path>\.[^'"]*)['"]`
/** `import shop from './shop.js'` and `const shop = require('./shop.js')`. */
const BINDINGS = [
  new RegExp(String.raw`import (?:\* as )?(?<name>[\w$]+) from ${PATH}`, 'g'),
  new RegExp(String.raw`(?:const|let|var) (?<name>[\w$]+) *= *require\(${PATH}\)`, 'g')
]
/** `shop: require('./shop.js')` and `export { default as shop } from './shop.js'`. Some forms give no name. */
const DIRECT_EXPORTS = [
  new RegExp(String.raw`(?:(?<name>[\w$-]+)['"]? *:|\.\.\.|module\.exports *=) *require\(${PATH}\)`, 'g'),
  new RegExp(String.raw`export (?:\{ *default|\*)(?: as (?<name>[\w$]+))?(?: *\})? from ${PATH}`, 'g')
]

/** Completes "This module …" with the loss and its remedy. Gives nothing if each file keeps its own name. */
export function findLossInModule (source: string): string | undefined {
  const code = source.slice(0, MAX_SAMPLE_LENGTH).replace(STRING_OR_COMMENT, '$1').replace(LOADER_OPTIONS, '')
  if (PHRASE_PROPERTY.test(code)) {
    return 'holds phrases. Move them to a file that is named after their folder, such as error.js for error/index.js.'
  }
  const renamed = findExportedFiles(code).find(({ name, path }) => name !== namespaceOf(path))
  if (!renamed) return undefined
  const given = renamed.name === undefined ? 'no namespace' : `the namespace "${renamed.name}"`
  return `gives ${renamed.path} ${given}. Here a file's path is the prefix of its keys, so rename or move that file.`
}

interface ExportedFile {
  /** Unset if the file's keys are spread into the module's own. */
  readonly name: string | undefined
  readonly path: string
}

function findExportedFiles (code: string): ExportedFile[] {
  const matchesOf = (patterns: RegExp[]): ExportedFile[] => patterns
    .flatMap(pattern => [...code.matchAll(pattern)])
    .map(({ groups }) => ({ name: groups?.name, path: groups?.path as string }))
  const bound = matchesOf(BINDINGS)
    .flatMap(({ name, path }) => findExportedNames(name as string, code).map(name => ({ name, path })))
  return [...matchesOf(DIRECT_EXPORTS), ...bound]
}

/** The names under which a variable is exported: `{ store: shop }`, `{ shop }`, or none for `{ ...shop }`. */
function findExportedNames (variable: string, code: string): Array<string | undefined> {
  const use = `${escapeRegExp(variable)}(?=\\s*(?:[,;}]|$))`
  const forms = [String.raw`([\w$-]+)['"]? *: *${use}`, String.raw`[{,]\s*(${use})`, `(?:\\.{3}|export default )${use}`]
  return forms.flatMap(form => [...code.matchAll(new RegExp(form, 'gm'))].map(([, name]) => name))
}

/** `./shop.json` and `./shop/index.js` both give `shop`. */
function namespaceOf (path: string): string {
  return path.replace(/^\.\/|(\/index)?(\.(jsonc?|ya?ml|[cm]?[jt]s))?$/g, '')
}
