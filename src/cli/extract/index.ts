import { readText } from '../../catalog/files/read.js'
import type { Command } from '../command.js'
import { openFolder } from '../project.js'
import { type Call, callsIn, TRANSLATING_NAMES } from './calls.js'
import { findCodeFiles, isTemplate } from './code-files.js'
import { prepareEdits, saveEdit } from './edits.js'
import { formatOutcome } from './format.js'
import { refuseMisreadKeys } from './misread.js'
import { loadParser, parseCode } from './parse.js'
import { resolveUses } from './resolve.js'
import { callsInTemplate } from './templates.js'
import { unusedEntries } from './unused.js'

export const extract: Command = {
  help: `Usage: polylingual extract <sources…> --directory <directory> [options]

Finds the literal keys of t, html, parts, rich and TranslatedError in JS, TS, JSX and templates,
and adds them to the catalogs that lack them. It never changes or deletes a translation.

  --directory <path>  The catalogs
  --functions <a,b>   More names of functions that translate
  --check             Write nothing, and fail if a key would be added`,
  flags: { check: { type: 'boolean' }, functions: { type: 'string', multiple: true } },
  takesCodeFiles: true,

  async run ({ config, flags, positionals, cwd, print }) {
    const isDryRun = flags.check === true
    const functions = (flags.functions as string[] | undefined)?.join().split(',') ?? config.functions
    const codeFiles = await findCodeFiles(positionals, cwd)
    const folder = await openFolder(config)
    const reference = await folder.read(folder.tags[0])
    const calls = await findCalls(codeFiles, functions)
    const uses = resolveUses(calls, reference, config.dialect)
    refuseMisreadKeys(uses, reference)

    const { edits, obstacles } = await prepareEdits(uses, folder, { reference, config, cwd })
    if (!isDryRun) {
      for (const edit of edits) await saveEdit(edit)
    }

    const unused = unusedEntries(calls, uses, reference, config.dialect)
    const outcome = { codeFiles, calls, edits, obstacles, unused, isDryRun }
    for (const paragraph of formatOutcome(outcome, cwd)) print(paragraph)

    const hasUnsavedEdits = isDryRun && edits.length > 0
    return obstacles.length === 0 && !hasUnsavedEdits
  }
}

async function findCalls (files: readonly string[], moreNames: readonly string[]): Promise<Call[]> {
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
