// The plugin does not load a module named `index`, such as `en/index.js`. This file checks whether any phrases go
// missing as a result, so that the user can be warned. It searches the source text with regular expressions and never
// runs the module, which may be application code. A module that is written in an unusual way gets no warning.
import { escapeRegExp } from '../../message/escape.js'
import { isLocale } from './layout-hint.js'

/** Property names that describe a catalog and are not phrases, as in `{ locale: 'en', dir: 'ltr' }`. */
export const METADATA_FIELDS = new Set([
  '$schema', '@metadata', 'locale', 'language', 'lang', 'code', 'name', 'nativeName', 'displayName', 'dir', 'direction',
  'rtl', 'flag', 'version', 'author', 'authors', 'translators', 'updated', 'updatedAt', 'files', 'namespaces'
])
/**
 * Property names that other libraries wrap a whole catalog in. They are not part of a phrase's key: in
 * `{ translation: { shop: { title } } }`, the key is `shop.title`.
 */
const WRAPPER_KEYS = new Set(['translation', 'translations', 'messages', 'resources', 'phrases'])

/**
 * Only this many characters of a module are searched, to limit the time that the regular expressions take.
 * That is enough, because the imports and the first phrases are at the top of a module.
 */
const MAX_SAMPLE_LENGTH = 20_000
/**
 * Matches a string literal (captured) or a comment. Replacing each match with `$1` removes the comments and keeps the
 * strings. Strings must be matched so that the `//` in `'https://…'` is not mistaken for a comment.
 */
const STRING_OR_COMMENT = /('(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`[^`]*`)|\/\/.*|\/\*[^]*?\*\//g
/** Matches `with { type: 'json' }` and the options of `import.meta.glob()`, whose strings are not phrases. */
const LOADER_OPTIONS = /\b(?:with|assert):? *\{[^}]*\}|import\.meta\.glob[^)]*\)/g
/** Matches the assignment of a flat object (no nested objects), such as `const meta = { dir: 'ltr' }`. */
const NAMED_FLAT_OBJECT = /(?:\b(?:const|let|var) |\bexports\.)[^=\n]{1,100}=\s*(\{[^{}]*\})/g
/** Matches a property whose value is a string or a list of strings, such as `title: 'Home'` or `days: ['Monday']`. */
const PHRASE_PROPERTY = /[{,]\s*([\p{L}\d_$]+|'[^'\n]*'|"[^"\n]*")\s*:[\s[]*['"`]/gu
/** Matches `{` or `}`. If a property name comes before the `{`, as in `app: {`, that name is captured. */
const BRACE = /(?:(?<=[{,])\s*['"]?([\w$-]+)['"]? *:\s*)?\{|\}/g
/** Matches a call such as `Object.assign({}, a)` or `deepMerge(a, b)`, and captures the arguments. */
const MERGE_CALL = /(?:Object\.assign|merge\w{0,20})\(((?:[^(){}]|\{[^{}]*\}|\([^()]*\))*)\)/gi

/** Matches a quoted import path: either a relative path (`'./shop.js'`) or any JSON or YAML file (`'pkg/en.json'`). */
const PATH = String.raw`['"](?<path>\.[^'"]*|[^'"\n]*\.(?:json|ya?ml))['"]`
/** Matches a file that is imported into a variable: `import shop from './shop.js'` or `const shop = require(…)`. */
const BINDINGS = [
  new RegExp(String.raw`import (?:\* as )?(?<name>[\w$]+) from ${PATH}`, 'g'),
  new RegExp(String.raw`(?:const|let|var) (?<name>[\w$]+) *= *require\(${PATH}\)`, 'g')
]
/**
 * Matches code that imports and exports a file in one step, such as `shop: require('./shop.js')` or
 * `export { default as shop } from './shop.js'`. The capture group `name` is `shop` in both. It is unset if the export
 * has no name, as in `...require('./shop.js')`.
 */
const DIRECT_EXPORTS = [
  new RegExp(String.raw`(?:(?<name>[\w$-]+)['"]? *:|\.\.\.|module\.exports *=) *require\(${PATH}\)`, 'g'),
  new RegExp(String.raw`export (?:\{ *default|\*)(?: as (?<name>[\w$]+))?(?: *\})? from ${PATH}`, 'g')
]
const REQUIRE_CALL = new RegExp(String.raw`require\(${PATH}\)`)

/** A file that the `index` module imports, and the variable or property that holds the file's content. */
interface FileReference {
  /** The name of the variable or property, such as `store` in `{ store: shop }`. Unset for `{ ...shop }`. */
  readonly name: string | undefined
  readonly path: string
  /** The position of the reference in the module's code, counted after the comments have been stripped. */
  readonly index: number
}

/**
 * The plugin does not load `index` modules. This returns a warning if skipping the module makes a difference:
 * - The module contains phrases of its own.
 * - The module changes keys. With `export default { store: shop }`, the app expects the key `store.title`. But the
 *   plugin reads `shop.json` directly, which gives `shop.title`.
 * The warning is the end of a sentence about the module, such as "holds phrases. Move them …".
 * @param namespaces The catalog files in the module's folder, such as `shop` for `shop.json`.
 */
export function findLossInModule (source: string, namespaces: readonly string[]): string | undefined {
  const code = source.slice(0, MAX_SAMPLE_LENGTH).replace(STRING_OR_COMMENT, '$1').replace(LOADER_OPTIONS, '')
  const variables = findReferences(BINDINGS, code)
  const exported = [...findReferences(DIRECT_EXPORTS, code), ...variables.flatMap(one => findVariableUses(one, code))]
  if (listStringProperties(exported.length > 0 ? removeMetadata(code) : code).length > 0) {
    return 'holds phrases. Move them to a file that is named after their folder, such as error.js for error/index.js.'
  }

  const remedy = "Here a file's path is the prefix of its keys, so rename or move that file."
  const merged = findMergedFile(code, variables)
  if (merged !== undefined) return `merges ${merged} with other phrases. ${remedy}`

  for (const { name, path, index } of exported) {
    const keys = [...listEnclosingKeys(code, index), ...name === undefined ? [] : [name]]
    if (path.startsWith('.')) {
      if (isSameNamespace(keys, toNamespace(path))) continue
      return `gives ${path} ${keys.length === 0 ? 'no namespace' : `the namespace "${keys.join('.')}"`}. ${remedy}`
    }
    // The path is not relative, but it could be a bundler's alias, such as `@/locales/en/shop.json`. If it is exported
    // as `shop` and this folder has a `shop.json`, assume that they are the same file, which the plugin loads anyway.
    if (namespaces.some(namespace => isSameNamespace(keys, namespace))) continue
    return `adds the phrases of ${path}. Copy that file to this folder, or export it from a module with another name.`
  }
  return undefined
}

function listStringProperties (code: string): string[] {
  return [...code.matchAll(PHRASE_PROPERTY)].map(([, name]) => (name as string).replace(/['"]/g, ''))
}

/** Removes declarations such as `const meta = { locale: 'en', dir: 'ltr' }`, whose strings are all metadata. */
function removeMetadata (code: string): string {
  return code.replace(NAMED_FLAT_OBJECT, (declaration, object: string) =>
    listStringProperties(object).every(name => METADATA_FIELDS.has(name)) ? '' : declaration)
}

function findReferences (patterns: readonly RegExp[], code: string): FileReference[] {
  return patterns
    .flatMap(pattern => [...code.matchAll(pattern)])
    .map(({ groups, index }) => ({ name: groups?.name, path: groups?.path as string, index }))
}

/** Finds each place that exports an imported variable: `{ store: shop }`, `{ shop }` or `{ ...shop }`. */
function findVariableUses ({ name: variable, path }: FileReference, code: string): FileReference[] {
  const use = `${escapeRegExp(variable as string)}(?=\\s*(?:[,;}]|$))`
  const forms = [String.raw`([\w$-]+)['"]? *: *${use}`, String.raw`[{,]\s*(${use})`, `(?:\\.{3}|export default )${use}`]
  return forms
    .flatMap(form => [...code.matchAll(new RegExp(form, 'gm'))])
    .map(({ 0: match, 1: name, index }) => ({ name, path, index: index + match.length }))
}

/**
 * Finds an imported file whose keys the module merges into another object, and returns its path.
 * After `import shop from './shop.js'`, the call `merge(shop, cart)` gives `./shop.js`.
 * `merge({ shop })` gives `undefined`, because there the file's keys stay nested under `shop`.
 */
function findMergedFile (code: string, variables: readonly FileReference[]): string | undefined {
  return [...code.matchAll(MERGE_CALL)]
    .flatMap(([, list]) => (list as string).replace(/\{[^{}]*\}/g, '').split(','))
    .map(argument =>
      variables.find(({ name }) => name === argument.trim())?.path ?? REQUIRE_CALL.exec(argument)?.groups?.path)
    .find(path => path !== undefined)
}

/**
 * Lists the names of the nested objects around a position in the code, outermost first. For the position of `shop` in
 * `{ en: { app: { shop } } }`, the result is `['en', 'app']`.
 */
function listEnclosingKeys (code: string, offset: number): string[] {
  const openObjects: Array<string | undefined> = []
  for (const [token, key] of code.slice(0, offset).matchAll(BRACE)) {
    if (token === '}') openObjects.pop()
    else openObjects.push(key)
  }
  return openObjects.filter(key => key !== undefined)
}

/**
 * Whether nested property names spell a file's namespace. For example, `['admin', 'users']` matches `admin/users`.
 * Leading names that only wrap the catalog are skipped: locales and `WRAPPER_KEYS`. So i18next's
 * `['en', 'translation', 'shop']` matches `shop`.
 */
function isSameNamespace (keys: readonly string[], namespace: string): boolean {
  if (keys.join('/') === namespace) return true
  const [first = '', ...rest] = keys
  return (WRAPPER_KEYS.has(first) || isLocale(first)) && isSameNamespace(rest, namespace)
}

/** Converts a relative import path to a namespace. Both `./shop.json` and `./shop/index.js` become `shop`. */
function toNamespace (path: string): string {
  return path.replace(/^\.\/|(\/index)?(\.(jsonc?|ya?ml|[cm]?[jt]s))?$/g, '')
}
