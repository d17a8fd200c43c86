import { isMetadata } from '../../authoring/lint/keys/comparison.js'
import { formAt, ORDINAL } from '../../authoring/lint/keys/forms.js'
import type { Entry } from '../../catalog/files/document.js'
import { phraseText } from '../../message/message.js'
import type { Dialect } from '../../message/syntaxes/compile.js'
import { findReferences, referenceCandidates } from '../../message/syntaxes/i18next/references.js'
import { isPluginKey, type ProjectLocale } from '../project.js'
import type { Call } from './calls.js'
import { ANY_TEXT } from './expressions.js'
import { candidatesFor, type Use } from './resolve.js'

/** The entries of the default locale that no call and no other phrase asks for. */
export function unusedEntries (
  calls: readonly Call[],
  uses: readonly Use[],
  reference: ProjectLocale,
  dialect: Dialect
): Entry[] {
  const entries = [...reference.entries.values()]
  const shapes = new Set([
    ...uses.flatMap(({ originals }) => originals),
    ...calls.flatMap(call => call.shapes.filter(saysSomething).flatMap(shape => candidatesFor(shape, call, dialect))),
    ...entries.flatMap(entry => shapesReferredTo(entry, dialect))
  ])
  const patterns = [...shapes].filter(shape => shape.includes(ANY_TEXT)).map(patternOf)

  function isUsed (key: string): boolean {
    const base = formAt(key, { dialect, own: reference, reference })?.base.replace(ORDINAL, '') ?? key
    return [key, base].some(name => shapes.has(name) || patterns.some(pattern => pattern.test(name)))
  }
  return entries.filter(({ key }) => !isPluginKey(key) && !isMetadata(key) && !isUsed(key))
}

/** A key that is computed whole would make every key look used. */
function saysSomething (shape: string): boolean {
  return /[^.:]/.test(shape.replaceAll(ANY_TEXT, ''))
}

function patternOf (shape: string): RegExp {
  const literals = shape.split(ANY_TEXT).map(text => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'))
  return new RegExp(`^${literals.join('.*')}$`, 's')
}

/** The keys that i18next's `$t(name)` in a phrase may mean. */
function shapesReferredTo ({ key, phrase }: Entry, dialect: Dialect): string[] {
  const names = findReferences(phraseText(phrase ?? '')).map(({ name }) => name.replace(/\{\{.*?\}\}/g, ANY_TEXT))
  return names.filter(saysSomething).flatMap(name => referenceCandidates(name, key, { ...dialect, syntax: 'i18next' }))
}
