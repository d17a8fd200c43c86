// Loads a catalog that is a JavaScript or TypeScript module, and loads it again after the file has changed.
import { createHash } from 'node:crypto'
import { readFile, realpath } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import { types } from 'node:util'
import { InvalidFile, getThrownMessage } from '../../common/error-codes.js'
import type { StoredPhrase } from '../../message/message.js'
import type { Dialect } from '../../message/syntaxes/dialect.js'
import { flatten, unwrapModule } from '../phrases/flatten.js'
import { isRecord } from '../../common/option-checks.js'
import type { CatalogFile } from './layout.js'
import type { Document } from './document.js'
import { isRootKey, type ResolveRootKey } from './root-key.js'

export async function importDocument (found: CatalogFile, dialect: Dialect, settle: ResolveRootKey): Promise<Document> {
  try {
    const exported = unwrapModule(await importCurrent(found))
    if (!isRecord(exported)) throw new Error('It must export its phrases as "default" or "phrases".')
    // If the module's only key is its locale, as with `{ en: { … } }` in `en.js`, read the phrases below that key.
    const [[name, inner] = [], ...others] = Object.entries(exported)
    const isSingle = name !== undefined && others.length === 0 && isRecord(inner)
    const file = isSingle ? await settle(found, name) : found
    return createModuleDocument(isSingle && isRootKey(name, file) ? inner : exported, file, dialect)
  } catch (cause) {
    const error = new InvalidFile(found.path, undefined, `The module did not load. ${getThrownMessage(cause)}`)
    throw Object.assign(error, { cause })
  }
}

function createModuleDocument (phrases: object, file: CatalogFile, dialect: Dialect): Document {
  const document: Document = { file, text: '', entries: [] }
  function add (key: string, phrase: StoredPhrase, fields?: object): void {
    document.entries.push({ key, phrase, document, offset: 0, scalars: [], fields })
  }
  // Keep phrases that do not parse. The caller validates the phrases of all files together, and reports them.
  const onInvalid = (key: string, _problem: string, phrase: StoredPhrase): void => { add(key, phrase) }
  flatten(phrases, { locale: file.tag, prefix: file.prefix, dialect, onInvalid }, add)
  return document
}

/**
 * The catalog modules that are known to be CommonJS, by path. They are first loaded with `import()`, and reloaded with
 * `require`. `exportsPhrases` records whether `import()` found a named export `phrases`, so that a reload uses the same
 * export as the first load.
 */
const commonJsFiles = new Map<string, { exportsPhrases: boolean }>()

/** Imports a module as it is on disk now, and not an older version from Node's cache. */
async function importCurrent (file: CatalogFile): Promise<unknown> {
  const path = await realpath(file.realPath)
  const code = await readFile(path)
  const require = createRequire(path)
  const forget = (): boolean => Reflect.deleteProperty(require.cache, path)
  forget()
  try {
    // Reload a CommonJS file with `require`. Unlike `import()`, it has a cache from which old versions can be deleted.
    const known = commonJsFiles.get(file.path)
    const required = known && code.includes('exports')
      ? toModuleNamespace(require(path), known.exportsPhrases)
      : undefined
    if (required) return required
    commonJsFiles.delete(file.path)
    forget()

    // `import()` caches each URL forever. With a hash of the content in the URL, a changed file is imported again,
    // while an unchanged file reuses its cached module and takes no more memory.
    const url = `${pathToFileURL(path).href}?version=${createHash('sha256').update(code).digest('hex')}`
    const namespace = await importIfPossible(url)
    /* c8 ignore next -- tested under Jest */
    if (!namespace) return toModuleNamespace(require(path), code.includes('exports.phrases'))
    if (path in require.cache) commonJsFiles.set(file.path, { exportsPhrases: 'phrases' in namespace })
    return namespace
  } finally {
    forget()
  }
}

/**
 * Converts the result of `require` to what `import()` returns for a CommonJS file: `{ default: exported, phrases }`.
 * Returns `undefined` if the file is an ES module. That happens if it was rewritten from CommonJS since the last load.
 */
function toModuleNamespace (exported: unknown, exportsPhrases: boolean): object | undefined {
  if (types.isModuleNamespaceObject(exported)) return undefined
  const phrases = exportsPhrases && isRecord(exported) ? exported.phrases : undefined
  return { __esModule: true, default: exported, phrases }
}

/** Imports a URL. Returns `undefined` where `import()` is unavailable, as in Jest, so the caller can use `require`. */
async function importIfPossible (url: string): Promise<object | undefined> {
  try {
    return await import(/* webpackIgnore: true */ /* @vite-ignore */ url) as object
  } catch (error) {
    /* c8 ignore next -- tested under Jest */
    if (String((error as { code?: unknown } | null)?.code).startsWith('ERR_VM_DYNAMIC_IMPORT')) return undefined
    throw error
  }
}
