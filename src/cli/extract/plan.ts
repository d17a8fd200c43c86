import { relative } from 'node:path'
import { documentFor } from '../../authoring/rewrite/document-for.js'
import { isSentence } from '../../authoring/rewrite/is-sentence.js'
import { syntaxProblem } from '../../catalog/dialect.js'
import type { Document } from '../../catalog/files/document.js'
import { namedForms } from '../../message/plurals/named-forms.js'
import type { Config } from '../command.js'
import { hasKey, type Project, type ProjectLocale } from '../project.js'
import type { Call } from './calls.js'

/** What one catalog file gains. */
interface Addition {
  readonly document: Document
  readonly phrases: Map<string, string>
}

export interface Plan {
  readonly additions: readonly Addition[]
  /** Why some keys cannot be added. */
  readonly obstacles: readonly string[]
}

/** A key that one locale lacks. */
interface NewKey {
  readonly key: string
  readonly text: string
  readonly locale: ProjectLocale
  readonly document: Document
  /** Whether other keys stand below it, as `a.b` does below `a`. */
  readonly isGroup: boolean
}

const UNTRANSLATED = ''

export function planAdditions (calls: readonly Call[], project: Project, config: Config, cwd: string): Plan {
  const defaultTexts = defaultTextsOf(calls)
  const newKeys = project.locales.flatMap(locale => newKeysOf(locale, defaultTexts, project, config))

  const additionsByPath = new Map<string, Addition>()
  const obstacles = new Set<string>()
  for (const newKey of newKeys) {
    const { key, text, locale, document } = newKey
    const obstacle = obstacleTo(newKey, config, cwd)
    if (obstacle !== undefined) {
      obstacles.add(`${key}  ${obstacle}`)
      continue
    }
    const addition = additionsByPath.get(document.file.path) ?? { document, phrases: new Map<string, string>() }
    for (const keyToWrite of keysToWrite(key, locale, project.reference)) addition.phrases.set(keyToWrite, text)
    additionsByPath.set(document.file.path, addition)
  }
  return { additions: [...additionsByPath.values()], obstacles: [...obstacles] }
}

/** Each key in use, with the first default text that a call gives for it. */
type DefaultTexts = ReadonlyMap<string, string | undefined>

function defaultTextsOf (calls: readonly Call[]): DefaultTexts {
  const texts = new Map<string, string | undefined>()
  for (const { keys, defaultText } of calls) {
    for (const key of keys) {
      if (key !== '') texts.set(key, texts.get(key) ?? defaultText)
    }
  }
  return texts
}

function newKeysOf (locale: ProjectLocale, defaultTexts: DefaultTexts, project: Project, config: Config): NewKey[] {
  const { reference } = project
  const parents = project.parentsOf(locale)
  // A regional catalog takes from its parent what it does not override.
  if (parents.length > 0 && locale !== reference) return []

  const catalogs = [locale, ...parents]
  const groups = groupsOf([...locale.entries.keys(), ...reference.entries.keys()])
  const newKeys: NewKey[] = []
  for (const [key, defaultText] of defaultTexts) {
    if (catalogs.some(catalog => hasKey(catalog, key))) continue
    const text = locale === reference ? referenceText(key, defaultText) : UNTRANSLATED
    const document = documentFor(key, config.directory, locale.documents, reference.documents)
    const isGroup = groups.has(key) && !isSentence(key) && !hasKey(reference, key)
    newKeys.push({ key, text, locale, document, isGroup })
  }
  return newKeys
}

/** `a.b.c` gives `a` and `a.b`. */
function groupsOf (keys: readonly string[]): Set<string> {
  const groups = new Set<string>()
  for (const key of keys) {
    for (const dot of key.matchAll(/\./g)) groups.add(key.slice(0, dot.index))
  }
  return groups
}

function referenceText (key: string, defaultText: string | undefined): string {
  if (defaultText !== undefined) return defaultText
  return isSentence(key) ? key : UNTRANSLATED
}

function obstacleTo ({ text, document, isGroup }: NewKey, { dialect }: Config, cwd: string): string | undefined {
  if (isGroup) return 'It is a group of phrases.'
  if (document.file.format === 'module') return `${relative(cwd, document.file.path)} is a module. Add it by hand.`
  const invalid = syntaxProblem(text, dialect)
  return invalid === undefined ? undefined : `Its text ${invalid}.`
}

/** A plural with named forms gets those of the locale's own language. */
function keysToWrite (key: string, { language }: ProjectLocale, reference: ProjectLocale): string[] {
  if (reference.entries.has(key)) return [key]
  const [formKey] = namedForms(reference, key).values()
  if (formKey === undefined) return [key]
  const separator = formKey.charAt(key.length)
  return language.categories.map(category => key + separator + category)
}
