import { relative } from 'node:path'
import { neededFor } from '../../../authoring/lint/keys/needed-keys.js'
import { documentFor, isSentence } from '../../../authoring/rewrite/document-for.js'
import { syntaxProblem } from '../../../../catalog/options/dialects.js'
import type { Document } from '../../../../catalog/files/document.js'
import { splitKey } from '../../../../message/keys.js'
import type { StoredPhrase } from '../../../../message/message.js'
import { keysStartingWith } from '../key-index.js'
import { formKeysOf, type Use } from './resolve.js'
import { hasSideEffect, type Phrases, type Target } from './side-effects.js'

/** What one catalog file gains. */
export interface Addition {
  readonly document: Document
  readonly phrases: Map<string, StoredPhrase>
}

export interface Plan {
  readonly additions: readonly Addition[]
  /** Why some keys cannot be added. */
  readonly obstacles: readonly string[]
  /** The keys that are better left missing. */
  readonly leftOut: readonly string[]
}

/** What one locale gains. */
export function planAdditions (uses: readonly Use[], target: Target): Plan {
  const { own, reference, config } = target
  const additionsByPath = new Map<string, Addition>()
  const gained = new Map<string, StoredPhrase>()
  const obstacles: string[] = []

  /** False if the key is better left missing. */
  function settle (use: Use): boolean {
    const phrases = phrasesFor(use, target)
    if (phrases.size === 0) return true
    const firstKey = keyThatChoosesFile(use, phrases)
    const document = documentFor(firstKey, config.folders, own.documents, reference.documents)
    const obstacle = isGroup(use, target) ? 'It is a group of phrases.' : obstacleTo(phrases, document, target)
    if (obstacle !== undefined) {
      obstacles.push(`${use.key}  ${obstacle}`)
      return true
    }
    if (hasSideEffect(use, phrases, gained, target)) return false
    const addition = additionsByPath.get(document.file.path) ?? { document, phrases: new Map<string, StoredPhrase>() }
    for (const [key, phrase] of phrases) {
      addition.phrases.set(key, phrase)
      gained.set(key, phrase)
    }
    additionsByPath.set(document.file.path, addition)
    return true
  }

  // A key may do no harm once a later one is there, and the next run would add it.
  let open = uses.filter(use => !hasUse(use, target))
  for (let before = Infinity; open.length < before;) {
    before = open.length
    open = open.filter(use => !settle(use))
  }
  return { additions: [...additionsByPath.values()], obstacles, leftOut: open.map(({ key }) => key) }
}

export function hasUse ({ key, originals }: Use, { own, reference, config: { dialect } }: Target): boolean {
  return originals.some(original => own.entries.has(original)) ||
    formKeysOf(key, own, { reference, dialect }).length > 0
}

/** A plural with named forms gets those of the locale's own language. */
function phrasesFor ({ key, originals, texts }: Use, { own, reference, config: { dialect } }: Target): Phrases {
  const untranslated = (keys: readonly string[]): Phrases => new Map(keys.map(key => [key, null]))
  // A call that names one form, as in `t('step_one')`, needs no other.
  if (originals.some(original => original !== key)) {
    const needed = originals.flatMap(original => neededFor(original, { dialect, own, reference }))
    return untranslated(needed.filter(key => !own.entries.has(key)))
  }

  if (own === reference && texts.size > 0) return new Map([...texts].map(([suffix, text]) => [key + suffix, text]))
  const hasForms = [...texts.keys()].some(suffix => suffix !== '')
  return untranslated(hasForms ? own.language.categories.map(form => `${key}_${form}`) : [key])
}

/** A sentence never names a new file, so one that has a namespace is replaced by a word. */
function keyThatChoosesFile ({ key, written }: Use, phrases: Phrases): string {
  if (key === written || !isSentence(key)) return [...phrases.keys()][0] as string
  const withoutNamespace = written.replace(/^[^\s:]+:/, '')
  return `${key.slice(0, -withoutNamespace.length)}word`
}

/** `Loading` is no group for `Loading...`. Nor is a phrase that the default locale has gained in this run. */
function isGroup ({ key, originals }: Use, { reference, config: { dialect } }: Target): boolean {
  const isPhrase = originals.length > 0 || formKeysOf(key, reference, { reference, dialect }).length > 0
  if (isPhrase || isSentence(key)) return false
  const depth = splitKey(key).length
  return keysStartingWith(`${key}.`, reference).some(below => splitKey(below).slice(0, depth).join('.') === key)
}

function obstacleTo (phrases: Phrases, { file }: Document, { config, cwd }: Target): string | undefined {
  if (file.format === 'module') return `${relative(cwd, file.path)} is a module. Add it by hand.`
  const problems = [...phrases.values()].map(phrase => syntaxProblem(phrase, config.dialect))
  const invalid = problems.find(problem => problem !== undefined)
  return invalid === undefined ? undefined : `Its text ${invalid}.`
}
