// The `polylingual extract` command. It scans the source files for translation calls, looks up their keys in the
// catalogs, adds the missing keys, and reports the unused keys.
import type { Command } from '../command.js'
import { openCatalogs } from '../project.js'
import { findCodeFiles } from './code-files.js'
import { collectRequiredKeys } from './plan/required-keys.js'
import { prepareEdits, saveEdit } from './plan/edits.js'
import { formatOutcome } from './format.js'
import { assertNoMisreadKeys } from './plan/misread.js'
import { addSentenceTexts } from './plan/sentence-keys.js'
import { resolveUses } from './plan/resolve.js'
import { readSources } from './sources.js'
import { findUnusedEntries } from './plan/unused.js'

export const extract: Command = {
  help: `Usage: polylingual extract <sources…> --directory <directory> [options]

Finds the literal keys of t, html, parts, rich, TranslatedError, <Trans> and <FormattedMessage>
in JS, TS, JSX and templates, and adds them to the catalogs that lack them. A key that has no
text yet is written as null. It never changes or deletes a translation.

  --directory <path>  The catalogs
  --functions <a,b>   More names of functions that translate
  --check             Write nothing, and fail if a key would be added
  --all               Print every list in full, not just its start`,
  flags: { check: { type: 'boolean' }, all: { type: 'boolean' }, functions: { type: 'string', multiple: true } },
  takesCodeFiles: true,

  async run ({ config, flags, positionals, cwd, print, reportProgress }) {
    const isDryRun = flags.check === true
    const functions = (flags.functions as string[] | undefined)?.join().split(',') ?? config.functions
    reportProgress('Listing source files')
    const { codeFiles, unsupportedFileCount } = await findCodeFiles(positionals, cwd)
    reportProgress('Reading catalogs')
    const folder = await openCatalogs(config)
    const reference = await folder.read(folder.tags[0])
    const sources = await readSources(codeFiles, functions, config.dialect, reportProgress)
    const calls = sources.flatMap(source => source.calls)
    reportProgress('Looking up keys')
    const lookup = { reference, dialect: config.dialect }
    const uses = await addSentenceTexts(resolveUses(calls, lookup), calls, folder, lookup)
    assertNoMisreadKeys(uses, lookup, flags.syntax !== undefined)

    const requiredKeys = collectRequiredKeys(calls, lookup)
    const target = { reference, requiredKeys, config, cwd }
    const { edits, blockedKeyLines, skippedKeys } = await prepareEdits(uses, calls, folder, target, reportProgress)
    if (!isDryRun) {
      reportProgress('Writing catalogs')
      for (const edit of edits) await saveEdit(edit)
    }

    reportProgress('Finding unused keys')
    const unused = findUnusedEntries(uses, requiredKeys, sources, lookup)
    const outcome = {
      codeFiles, unsupportedFileCount, calls, uses, edits, blockedKeyLines, skippedKeys, unused, isDryRun
    }
    for (const paragraph of formatOutcome(outcome, { cwd, showAll: flags.all === true })) print(paragraph)

    const hasUnsavedEdits = isDryRun && edits.length > 0
    return blockedKeyLines.length === 0 && !hasUnsavedEdits
  }
}
