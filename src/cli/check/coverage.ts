import { type Comparison, isMetadata } from '../../authoring/lint/keys/comparison.js'
import { withoutContext } from '../../authoring/lint/keys/contexts.js'
import { formAt, keysOf, ofDefault } from '../../authoring/lint/keys/forms.js'
import { plainKeyOf } from '../../authoring/lint/keys/originals.js'
import { isFilled } from '../../message/message.js'
import type { Config } from '../command.js'
import type { Project, ProjectLocale } from '../project.js'
import { contextOf } from './context.js'
import type { Coverage } from './report.js'

export function coverageOf (own: ProjectLocale, project: Project, config: Config): Coverage {
  const total = keysToTranslate(contextOf(own, project, config)).length
  return { locale: own.tag, translated: total - untranslatedKeys(own, project, config).length, total }
}

/** The keys that neither the locale nor one of its parents translates. */
export function untranslatedKeys (locale: ProjectLocale, project: Project, config: Config): string[] {
  const context = contextOf(locale, project, config)
  const comparisons = [context.own, ...context.parents].map(own => ({ ...context, own }))
  return keysToTranslate(context).filter(key => !comparisons.some(comparison => translates(key, comparison)))
}

function translates (key: string, comparison: Comparison): boolean {
  const keys = keysOf(key, comparison)
  // A plain phrase stands for an ordinal, unless it translates a plain original.
  const plainKey = plainKeyOf(key, comparison)
  if (plainKey !== undefined && keysOf(plainKey, ofDefault(comparison)).length === 0) keys.push(plainKey)
  return keys.some(one => isFilled(comparison.own.phrases.get(one)))
}

function keysToTranslate (comparison: Comparison): string[] {
  const { own, reference } = comparison
  const inDefault = ofDefault(comparison)
  const keys = new Set<string>()
  for (const key of reference.phrases.keys()) {
    // What is blank in the default cannot be translated yet.
    if (isMetadata(key) || (own !== reference && !isFilled(reference.phrases.get(key)))) continue
    // A key counts once, however many forms and contexts the language has for it.
    const base = formAt(key, inDefault)?.base ?? key
    keys.add(withoutContext(base, inDefault) ?? base)
  }
  return [...keys]
}
