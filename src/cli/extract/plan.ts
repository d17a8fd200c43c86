import { relative } from 'node:path'
import { neededFor } from '../../authoring/lint/keys/needed-keys.js'
import { documentFor, isSentence } from '../../authoring/rewrite/document-for.js'
import { syntaxProblem } from '../../catalog/dialect.js'
import type { Document } from '../../catalog/files/document.js'
import type { Config } from '../command.js'
import type { ProjectLocale } from '../project.js'
import { formKeysOf, type Use } from './resolve.js'

/** What one catalog file gains. */
export interface Addition {
  readonly document: Document
  readonly phrases: Map<string, string>
}

export interface Plan {
  readonly additions: readonly Addition[]
  /** Why some keys cannot be added. */
  readonly obstacles: readonly string[]
}

export interface Target {
  readonly own: ProjectLocale
  readonly reference: ProjectLocale
  readonly config: Config
  readonly cwd: string
}

const UNTRANSLATED = ''

/** What one locale gains. */
export function planAdditions (uses: readonly Use[], target: Target): Plan {
  const { own, reference, config } = target
  const groups = groupsOf([...own.entries.keys(), ...reference.entries.keys()])
  const additionsByPath = new Map<string, Addition>()
  const obstacles: string[] = []
  for (const use of uses.filter(use => !hasUse(use, target))) {
    const phrases = phrasesFor(use, target)
    const [firstKey = use.key] = phrases.keys()
    const document = documentFor(firstKey, config.folders, own.documents, reference.documents)
    const isGroup = groups.has(use.key) && !isSentence(use.key) && use.originals.length === 0
    const obstacle = isGroup ? 'It is a group of phrases.' : obstacleTo([...phrases.values()], document, target)
    if (obstacle !== undefined) {
      obstacles.push(`${use.key}  ${obstacle}`)
      continue
    }
    const addition = additionsByPath.get(document.file.path) ?? { document, phrases: new Map<string, string>() }
    for (const [key, text] of phrases) addition.phrases.set(key, text)
    additionsByPath.set(document.file.path, addition)
  }
  return { additions: [...additionsByPath.values()], obstacles }
}

export function hasUse ({ key, originals }: Use, { own, reference, config }: Target): boolean {
  return originals.some(original => own.entries.has(original)) ||
    formKeysOf(key, own, reference, config.dialect).length > 0
}

/** A plural with named forms gets those of the locale's own language. */
function phrasesFor (use: Use, { own, reference, config: { dialect } }: Target): Map<string, string> {
  const blank = (keys: readonly string[]): Map<string, string> => new Map(keys.map(key => [key, UNTRANSLATED]))
  const { key, written, originals, defaultTexts } = use
  if (originals.length > 0) {
    const needed = originals.flatMap(original => neededFor(original, { dialect, own, reference }))
    return blank(needed.filter(key => !own.entries.has(key)))
  }

  const hasForms = [...defaultTexts.keys()].some(suffix => suffix !== '')
  if (own !== reference) return blank(hasForms ? own.language.categories.map(form => `${key}_${form}`) : [key])
  if (defaultTexts.size === 0) return new Map([[key, isSentence(written) ? written : UNTRANSLATED]])
  return new Map([...defaultTexts].map(([suffix, text]) => [key + suffix, text]))
}

/** `a.b.c` gives `a` and `a.b`. */
function groupsOf (keys: readonly string[]): Set<string> {
  const groups = new Set<string>()
  for (const key of keys) {
    for (const dot of key.matchAll(/\./g)) groups.add(key.slice(0, dot.index))
  }
  return groups
}

function obstacleTo (texts: readonly string[], { file }: Document, { config, cwd }: Target): string | undefined {
  if (file.format === 'module') return `${relative(cwd, file.path)} is a module. Add it by hand.`
  const invalid = texts.map(text => syntaxProblem(text, config.dialect)).find(problem => problem !== undefined)
  return invalid === undefined ? undefined : `Its text ${invalid}.`
}
