import { formOf } from '../../authoring/lint/reference.js'
import { isFilled } from '../../message/message.js'
import { translates } from '../../message/plurals/named-forms.js'
import type { Project, ProjectLocale } from '../project.js'
import type { Coverage } from './report.js'

export function coverageOf (own: ProjectLocale, project: Project): Coverage {
  const total = keysToTranslate(own, project).length
  return { locale: own.tag, translated: total - untranslatedKeys(own, project).length, total }
}

/** The keys that neither the locale nor one of its parents translates. */
export function untranslatedKeys (own: ProjectLocale, project: Project): string[] {
  const catalogs = [own, ...project.parentsOf(own)]
  return keysToTranslate(own, project).filter(key => !catalogs.some(catalog => translates(catalog, key)))
}

function keysToTranslate (own: ProjectLocale, { reference }: Project): string[] {
  const keys = new Set<string>()
  for (const { key, phrase } of reference.entries.values()) {
    // What is blank in the default cannot be translated yet.
    if (own !== reference && !isFilled(phrase)) continue
    // A plural counts once, however many forms the language has.
    keys.add(formOf(reference, key)?.base ?? key)
  }
  return [...keys]
}
