import { editDocument } from '../../authoring/rewrite/edit.js'
import { saveDocument } from '../../authoring/rewrite/write.js'
import type { Command } from '../command.js'
import { readProject } from '../project.js'
import { findCalls } from './calls.js'
import { findCodeFiles } from './code-files.js'
import { formatOutcome } from './format.js'
import { planAdditions } from './plan.js'
import { unusedEntries } from './unused.js'

export const extract: Command = {
  help: `Usage: polylingual extract <sources…> --directory <directory> [options]

Finds the literal keys of t, html, parts, rich and TranslatedError in files and folders of JS, TS and JSX,
and adds them to the catalogs that lack them. It never changes or deletes a translation.

  --directory <path>  The catalogs
  --check             Write nothing, and fail if a key would be added`,
  flags: { check: { type: 'boolean' } },
  takesCodeFiles: true,

  async run ({ config, flags, positionals, cwd, print }) {
    const isDryRun = flags.check === true
    const codeFiles = await findCodeFiles(positionals, cwd)
    const project = await readProject(config)
    const calls = await findCalls(codeFiles)
    const plan = planAdditions(calls, project, config, cwd)

    // Every edit is made in memory first, so that one that is refused leaves all files as they were.
    const edits = await Promise.all(plan.additions.map(async ({ document, phrases }) => {
      return { document, text: await editDocument(document, phrases) }
    }))
    if (!isDryRun) {
      for (const { document, text } of edits) await saveDocument(document, text)
    }

    const unused = unusedEntries(calls, project.reference)
    for (const paragraph of formatOutcome({ codeFiles, calls, plan, unused, isDryRun }, cwd)) print(paragraph)

    const hasUnsavedEdits = isDryRun && edits.length > 0
    return plan.obstacles.length === 0 && !hasUnsavedEdits
  }
}
