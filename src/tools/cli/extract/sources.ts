import { readText } from '../../../catalog/files/read.js'
import type { Dialect } from '../../../message/syntaxes/dialect.js'
import type { ReportProgress } from '../command.js'
import { type Binding, hookNamedIn } from './code/bindings.js'
import { type Call, callAt } from './code/calls.js'
import { scanCode } from './code/scan.js'
import { isTemplate } from './code-files.js'
import type { Vocabulary } from './code/meanings.js'
import { loadParser, parseCode } from './code/parse.js'
import { mayProvide, strayPropAmong } from './code/providers.js'
import { scanTemplate } from './templates/scan.js'

const TRANSLATING_NAMES = ['t', 'html', 'parts', 'rich', 'TranslatedError']

/** What one source file says about keys. */
export interface SourceFile {
  readonly calls: readonly Call[]
  /** The strings that may reach `t` by a way that we cannot follow, as in `{ message: 'name.required' }`. */
  readonly literals: ReadonlySet<string>
  /** The binding of every `t` that the file hands to a component. */
  readonly handedOut: readonly Binding[]
}

export async function readSources (
  files: readonly string[],
  more: readonly string[],
  dialect: Dialect,
  reportProgress: ReportProgress
): Promise<SourceFile[]> {
  const parser = await loadParser()
  const texts = new Map<string, string>()
  for (const file of files) {
    reportProgress('Reading source files', texts.size + 1, files.length)
    texts.set(file, (await readText(file)).text)
  }
  // Calls are told by their last name, so `i18n.__` is `__`.
  const names = new Set([...TRANSLATING_NAMES, ...more.map(name => name.trim().replace(/^.*\./, ''))])
  const wrappedHook = hookNamedIn([...texts.values()])
  const scanned = new Map<string, SourceFile>()

  function scan (file: string, text: string, vocabulary: Vocabulary): void {
    reportProgress('Finding keys in source files', scanned.size + 1, files.length)
    const { sites, literals, handedOut } = isTemplate(file)
      ? scanTemplate(text, file, vocabulary, parser)
      : scanCode(parseCode(text, file, parser), vocabulary, mayProvide(text))
    scanned.set(file, { calls: sites.map(site => callAt(site, file, dialect)), literals, handedOut })
  }

  // The files that may hand out a `t` go first, because they decide what a `t` in props means in every file.
  for (const [file, text] of texts) {
    if (mayProvide(text)) scan(file, text, { names, wrappedHook })
  }
  const handedOut = [...scanned.values()].flatMap(source => source.handedOut)
  const strayProp = strayPropAmong(handedOut, dialect.defaultNamespace)
  // Those files were scanned as if it meant the default namespace. Their syntax trees are too large to keep.
  if (strayProp) scanned.clear()
  for (const [file, text] of texts) {
    if (!scanned.has(file)) scan(file, text, { names, wrappedHook, strayProp })
  }
  return files.map(file => scanned.get(file) as SourceFile)
}
