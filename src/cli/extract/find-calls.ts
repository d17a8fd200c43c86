import { readText } from '../../catalog/files/read.js'
import { type Call, callsIn, TRANSLATING_NAMES } from './calls.js'
import { isTemplate } from './code-files.js'
import { loadParser, parseCode } from './parse.js'
import { callsInTemplate } from './templates.js'

export async function findCalls (files: readonly string[], moreNames: readonly string[]): Promise<Call[]> {
  // Calls are told by their last name, so `i18n.__` is `__`.
  const names = new Set([...TRANSLATING_NAMES, ...moreNames.map(name => name.trim().replace(/^.*\./, ''))])
  const parser = await loadParser()
  const calls: Call[][] = []
  for (const file of files) {
    const { text } = await readText(file)
    if (isTemplate(file)) calls.push(callsInTemplate(text, file, names, parser))
    else calls.push(callsIn(parseCode(text, file, parser), file, names))
  }
  return calls.flat()
}
