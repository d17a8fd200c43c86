import type { Entry } from '../../../../catalog/files/document.js'
import { phraseText } from '../../../../message/message.js'
import { findReferences, referenceCandidates } from '../../../../message/syntaxes/i18next/references.js'
import type { Call } from '../code/calls.js'
import { ANY_TEXT } from '../code/expressions.js'
import { candidatesFor, type Lookup } from './resolve.js'
import { ShapeSet } from './shape-set.js'

/** All that the code and the default locale's phrases may ask for. */
export interface Demand {
  readonly keys: ShapeSet
  /** The keys below a group that a call reads as a whole. */
  readonly groupMembers: ShapeSet
}

export function demandOf (calls: readonly Call[], lookup: Lookup): Demand {
  const keys = calls.flatMap(call => shapesAskedBy(call).flatMap(shape => keysFor(shape, call, lookup)))
  const members = calls.filter(call => call.readsGroup).flatMap(call =>
    call.shapes.filter(saysSomething).flatMap(shape => keysFor(shape, call, lookup)).map(key => `${key}.${ANY_TEXT}`))
  const referred = [...lookup.reference.entries.values()].flatMap(entry => keysReferredTo(entry, lookup))
  return { keys: new ShapeSet([...keys, ...members, ...referred]), groupMembers: new ShapeSet(members) }
}

/** i18next also follows `$t()` in a default text, and in a missing key. */
function shapesAskedBy ({ shapes, keys, defaultTexts }: Call): string[] {
  return [...shapes, ...[...keys, ...defaultTexts.values()].flatMap(referencesIn)]
}

function keysFor (shape: string, call: Call, lookup: Lookup): string[] {
  const candidates = candidatesFor(shape, call, lookup)
  // Of a key that is computed whole, only the namespaces that the call names are known. Those come first.
  const keys = saysSomething(shape) ? candidates : candidates.slice(0, call.namespaces.length).filter(saysSomething)
  return call.readsVariants ? keys.flatMap(key => [key, `${key}_${ANY_TEXT}`]) : keys
}

/** A key that is computed whole would make every key look used. */
function saysSomething (shape: string): boolean {
  return /[^.:]/.test(shape.replaceAll(ANY_TEXT, ''))
}

/** The shapes of the names in i18next's `$t(name)`. */
function referencesIn (text: string): string[] {
  return findReferences(text).map(({ name }) => name.replace(/\{\{.*?\}\}/g, ANY_TEXT)).filter(saysSomething)
}

function keysReferredTo ({ key, phrase }: Entry, { dialect }: Lookup): string[] {
  const names = referencesIn(phraseText(phrase ?? ''))
  return names.flatMap(name => referenceCandidates(name, key, { ...dialect, hasColonNamespaces: true }))
}
