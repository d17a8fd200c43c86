import { readText } from '../../catalog/files/read.js'
import type { Syntax } from '../../message/keys.js'
import { hookNamedIn } from './bindings.js'
import { type Call, callAt } from './calls.js'
import { sitesInCode } from './code.js'
import { isTemplate } from './code-files.js'
import { loadParser, parseCode } from './parse.js'
import { sitesInTemplate } from './templates.js'

const TRANSLATING_NAMES = ['t', 'html', 'parts', 'rich', 'TranslatedError']

export async function findCalls (files: readonly string[], more: readonly string[], syntax: Syntax): Promise<Call[]> {
  const parser = await loadParser()
  const texts = new Map<string, string>()
  for (const file of files) texts.set(file, (await readText(file)).text)
  // Calls are told by their last name, so `i18n.__` is `__`.
  const names = new Set([...TRANSLATING_NAMES, ...more.map(name => name.trim().replace(/^.*\./, ''))])
  const vocabulary = { names, wrappedHook: hookNamedIn([...texts.values()]) }

  return [...texts].flatMap(([file, text]) => {
    const sites = isTemplate(file)
      ? sitesInTemplate(text, file, vocabulary, parser)
      : sitesInCode(parseCode(text, file, parser), vocabulary)
    return sites.map(site => callAt(site, file, syntax))
  })
}
