import { readText } from '../../catalog/files/read.js'
import type { KeySettings } from '../../message/keys.js'
import { hookNamedIn } from './bindings.js'
import { type Call, callAt } from './calls.js'
import { sitesInCode } from './code.js'
import { isTemplate } from './code-files.js'
import { loadParser, parseCode } from './parse.js'
import { mayProvide, providedIn, strayPropAmong } from './providers.js'
import { sitesInTemplate } from './templates.js'

const TRANSLATING_NAMES = ['t', 'html', 'parts', 'rich', 'TranslatedError']

export async function findCalls (
  files: readonly string[],
  more: readonly string[],
  { syntax, defaultNamespace }: KeySettings
): Promise<Call[]> {
  const parser = await loadParser()
  const texts = new Map<string, string>()
  for (const file of files) texts.set(file, (await readText(file)).text)
  // Calls are told by their last name, so `i18n.__` is `__`.
  const names = new Set([...TRANSLATING_NAMES, ...more.map(name => name.trim().replace(/^.*\./, ''))])
  const wrappedHook = hookNamedIn([...texts.values()])
  const handedOut = [...texts].filter(([file, text]) => !isTemplate(file) && mayProvide(text))
    .flatMap(([file, text]) => providedIn(parseCode(text, file, parser), { names, wrappedHook }).bindings)
  const vocabulary = { names, wrappedHook, strayProp: strayPropAmong(handedOut, defaultNamespace) }

  return [...texts].flatMap(([file, text]) => {
    const sites = isTemplate(file)
      ? sitesInTemplate(text, file, vocabulary, parser)
      : sitesInCode(parseCode(text, file, parser), vocabulary, mayProvide(text))
    return sites.map(site => callAt(site, file, syntax))
  })
}
