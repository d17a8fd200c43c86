import { polylingual } from '../../tools/cli/helpers.js'
import { buildApp, folderOf, watchWarnings } from '../../helpers.js'

/** Starts an app on a folder of `files`. The messages of its warnings have paths relative to that folder. */
export async function start (t, files, options = {}) {
  const directory = folderOf(t, files)
  const readWarnings = watchWarnings(t)
  const app = await buildApp(t, { directory, ...options })
  const warnings = (await readWarnings())
    .map(({ code, message }) => `${code} ${message.replaceAll(`${directory}/`, '').replaceAll(directory, '.')}`)
  return { app, directory, warnings, en: app.multilingual.polyglot('en') }
}

export async function check (directory, flags = '') {
  const { output } = await polylingual(directory, `check . --json ${flags}`)
  return JSON.parse(output).findings
}
