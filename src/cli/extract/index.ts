import { relative } from 'node:path'
import { syntaxProblem } from '../../catalog/dialect.js'
import { type Document, lineOf } from '../../catalog/files/document.js'
import { editDocument } from '../../authoring/rewrite/edit.js'
import { isSentence } from '../../authoring/rewrite/insert.js'
import { documentFor, saveDocument } from '../../authoring/rewrite/write.js'
import { referenceCandidates, referencesIn } from '../../message/syntaxes/i18next.js'
import { phraseText } from '../../message/message.js'
import { namedForms, splitFormKey } from '../../message/plurals/named-forms.js'
import { type Call, findCalls } from './calls.js'
import { type Command, type Config, counted } from '../command.js'
import { type Project, type ProjectLocale, readProject } from '../project.js'
import { findSources } from './code-files.js'

interface Plan {
  /** By the file's path. */
  readonly additions: Map<string, { document: Document, phrases: Map<string, string> }>
  /** Why some keys cannot be added. */
  readonly obstacles: Set<string>
}

export const extract: Command = {
  help: `Usage: polylingual extract <sources…> --directory <directory> [options]

Finds the literal keys of t, html, parts, rich and TranslatedError in files and folders of JS, TS and JSX,
and adds them to the catalogs that lack them. It never changes or deletes a translation.

  --directory <path>  The catalogs
  --check             Write nothing, and fail if a key would be added`,
  flags: { check: { type: 'boolean' } },
  takesSources: true,

  async run ({ config, flags, positionals, cwd, print }) {
    const sources = await findSources(positionals, cwd)
    const project = await readProject(config)
    const calls = await findCalls(sources)
    const { additions, obstacles } = plan(calls, project, config, cwd)

    // Every edit is made in memory first, so that one that is refused leaves all files as they were.
    const edits = await Promise.all([...additions.values()].map(async ({ document, phrases }) => ({ document, text: await editDocument(document, phrases) })))
    for (const { document, text } of flags.check ? [] : edits) await saveDocument(document, text)

    const section = (title: string, lines: string[]): void => {
      if (lines.length > 0) print([`${title}:`, ...lines].join('\n  ') + '\n')
    }
    section(flags.check ? 'To be added' : 'Added', [...additions].map(([path, { phrases }]) => `${relative(cwd, path)}  ${[...phrases.keys()].join(', ')}`))
    section('Cannot be added', [...obstacles])
    section('Calls whose key cannot be read', calls.filter(({ keys }) => keys.length === 0).map(({ file, line }) => `${relative(cwd, file)}:${line}`))
    section('Keys that these sources do not use', unusedKeys(calls, project.reference, cwd))
    print(`${counted(new Set(calls.flatMap(call => call.keys)).size, 'key')} in ${counted(sources.length, 'source file')}. ${counted(edits.length, 'catalog file')} ${flags.check ? 'to change' : 'changed'}.`)
    return obstacles.size === 0 && !(flags.check && edits.length > 0)
  }
}

function plan (calls: Call[], project: Project, { directory, dialect }: Config, cwd: string): Plan {
  const { reference } = project
  const result: Plan = { additions: new Map(), obstacles: new Set() }
  const texts = new Map<string, string | undefined>()
  for (const { keys, defaultText } of calls) {
    for (const key of keys.filter(key => key !== '')) texts.set(key, texts.get(key) ?? defaultText)
  }

  for (const locale of project.locales) {
    const sources = [locale, ...project.parentsOf(locale)]
    const groups = new Set([locale, reference].flatMap(({ entries }) => [...entries.keys()].flatMap(key => [...key.matchAll(/\./g)].map(dot => key.slice(0, dot.index)))))
    for (const [key, given] of texts) {
      // A regional catalog takes from its parent what it does not override.
      if ((sources.length > 1 && locale !== reference) || sources.some(source => has(source, key))) continue
      const text = locale === reference ? given ?? (isSentence(key) ? key : '') : ''
      const document = documentFor(key, directory, locale.documents, reference.documents)
      const { path, format } = document.file
      const invalid = syntaxProblem(text, dialect)
      if (groups.has(key) && !isSentence(key) && !has(reference, key)) result.obstacles.add(`${key}  It is a group of phrases.`)
      else if (format === 'module') result.obstacles.add(`${key}  ${relative(cwd, path)} is a module. Add it by hand.`)
      else if (invalid !== undefined) result.obstacles.add(`${key}  Its text ${invalid}.`)
      else {
        const addition = result.additions.get(path) ?? { document, phrases: new Map<string, string>() }
        for (const name of keysFor(key, locale, reference)) addition.phrases.set(name, text)
        result.additions.set(path, addition)
      }
    }
  }
  return result
}

function has (locale: ProjectLocale, key: string): boolean {
  return locale.entries.has(key) || namedForms(locale, key).size > 0
}

/** A plural with named forms gets those of the locale's own language. */
function keysFor (key: string, { language }: ProjectLocale, reference: ProjectLocale): string[] {
  const [model] = reference.entries.has(key) ? [] : namedForms(reference, key).values()
  return model === undefined ? [key] : language.categories.map(category => key + model.charAt(key.length) + category)
}

function unusedKeys (calls: Call[], reference: ProjectLocale, cwd: string): string[] {
  const entries = [...reference.entries.values()]
  const used = new Set([
    ...calls.flatMap(call => call.keys),
    ...entries.flatMap(({ key, phrase }) => referencesIn(phraseText(phrase ?? '')).flatMap(name => referenceCandidates(name, key)))
  ])
  // The plugin reads `validation` and `fastify` itself.
  const starts = ['validation.', 'fastify.', ...calls.filter(({ keys, keyStart }) => keys.length === 0 && keyStart !== '').map(call => call.keyStart)]
  return entries
    .filter(({ key }) => !used.has(key) && !used.has(splitFormKey(key)?.base ?? key) && !starts.some(start => key.startsWith(start)))
    .map(entry => `${[relative(cwd, entry.document.file.path), lineOf(entry)].filter(Boolean).join(':')}  ${entry.key}`)
}
