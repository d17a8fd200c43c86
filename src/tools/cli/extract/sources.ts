// Reads and scans all the source files and templates that were given to `extract`.
import { readText } from '../../../catalog/files/read.js'
import type { Dialect } from '../../../message/syntaxes/dialect.js'
import type { ReportProgress } from '../command.js'
import { detectHookPackage, type KeyBinding } from './code/bindings.js'
import { analyzeCall, type TranslationCall } from './code/calls.js'
import { scanCode } from './code/scan.js'
import { isTemplate } from './code-files.js'
import type { ScanSettings } from './code/value-resolver.js'
import { loadParser, parseCode } from './code/parse.js'
import { canContainProvider, inferUntracedPropBinding } from './code/providers.js'
import { scanTemplate } from './templates/scan.js'

const BUILT_IN_FUNCTIONS = ['t', 'html', 'parts', 'rich', 'TranslatedError']

/** Holds the translation calls and the possible keys that were found in one source file. */
export interface SourceFile {
  readonly calls: readonly TranslationCall[]
  /**
   * Holds the file's string literals. Any of them may be a key that reaches `t` indirectly, as in
   * `{ message: 'name.required' }`, so a catalog key that equals a literal is not reported as unused.
   */
  readonly literals: ReadonlySet<string>
  /**
   * react-i18next's `withTranslation` and `<Translation>` each pass a `t` function to a component. This lists the
   * namespaces and key prefix of each such `t` in the file. For example, `withTranslation('shop')` adds an item with
   * the namespace `shop`.
   */
  readonly providedBindings: readonly KeyBinding[]
}

export async function readSources (
  files: readonly string[],
  customFunctions: readonly string[],
  dialect: Dialect,
  reportProgress: ReportProgress
): Promise<SourceFile[]> {
  const parser = await loadParser()
  const texts = new Map<string, string>()
  for (const file of files) {
    reportProgress('Reading source files', texts.size + 1, files.length)
    texts.set(file, (await readText(file)).text)
  }
  // Calls are matched by the last part of the function's name, so `--functions i18n.__` is reduced to `__`.
  const names = new Set([...BUILT_IN_FUNCTIONS, ...customFunctions.map(name => name.trim().replace(/^.*\./, ''))])
  const wrappedHook = detectHookPackage([...texts.values()])
  const scanned = new Map<string, SourceFile>()

  function scan (file: string, text: string, settings: ScanSettings): void {
    reportProgress('Finding keys in source files', scanned.size + 1, files.length)
    const { callSites, literals, providedBindings } = isTemplate(file)
      ? scanTemplate(text, file, settings, parser)
      : scanCode(parseCode(text, file, parser), settings, canContainProvider(text))
    const calls = callSites.map(callSite => analyzeCall(callSite, file, dialect))
    scanned.set(file, { calls, literals, providedBindings })
  }

  // Scan in two passes, because a component's `props.t` can get its namespace from another file, as with
  // `withTranslation('shop')(Cart)`. The first pass scans the files that mention `withTranslation` or `Translation`.
  for (const [file, text] of texts) {
    if (canContainProvider(text)) scan(file, text, { names, wrappedHook })
  }
  const providedBindings = [...scanned.values()].flatMap(source => source.providedBindings)
  const untracedPropBinding = inferUntracedPropBinding(providedBindings, dialect.defaultNamespace)
  // The second pass scans the remaining files.
  // `untracedPropBinding` is set if the first pass found a key prefix or a non-default namespace. A `props.t` in any
  // file might then use that prefix or namespace, so the files of the first pass must be scanned again. They are also
  // parsed again, because keeping their ASTs would take too much memory.
  if (untracedPropBinding) scanned.clear()
  for (const [file, text] of texts) {
    if (!scanned.has(file)) scan(file, text, { names, wrappedHook, untracedPropBinding })
  }
  return files.map(file => scanned.get(file) as SourceFile)
}
