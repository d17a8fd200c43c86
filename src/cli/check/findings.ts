import { relative } from 'node:path'
import { type Entry, lineOf } from '../../catalog/files/document.js'
import { type Problem, SEVERITIES } from '../../authoring/lint/finding.js'
import { checkPhrase } from '../../authoring/lint/phrase.js'
import { formOf, referencePhrases } from '../../authoring/lint/reference.js'
import { syntaxProblem } from '../../catalog/dialect.js'
import { documentFor } from '../../authoring/rewrite/write.js'
import { isKnownLanguage } from '../../locale/display.js'
import { isFilled } from '../../message/message.js'
import { namedForms, splitFormKey, translates } from '../../message/plurals/named-forms.js'
import type { Config } from '../command.js'
import { type Project, type ProjectLocale, readProject } from '../project.js'

export interface Finding extends Problem {
  readonly severity: 'error' | 'warning'
  readonly locale?: string
  readonly file: string
  readonly line?: number
  readonly key?: string
}

export interface Coverage {
  readonly locale: string
  readonly translated: number
  readonly total: number
}

export interface Report {
  readonly coverage: Coverage[]
  readonly findings: Finding[]
}

type Add = (problem: Problem, place: Omit<Finding, keyof Problem | 'severity'>) => void

export async function inspect (config: Config, cwd: string): Promise<Report> {
  const findings: Finding[] = []
  const add: Add = (problem, place) => { findings.push({ severity: SEVERITIES[problem.rule], ...problem, ...place, file: relative(cwd, place.file) }) }
  const unread = new Set<string>()
  const project = await readProject(config, ({ file, line, reason }, entry) => {
    // Invalid ICU is reported with the other faults of its phrase.
    if (entry && syntaxProblem(entry.phrase, config.dialect) !== undefined) return
    if (!entry) unread.add(file)
    add({ rule: 'invalid-file', message: reason }, { file, line, key: entry?.key, locale: entry?.document.file.tag })
  })
  for (const file of project.passedOver) add({ rule: 'passed-over', message: 'Its name is no locale, so it is not read.' }, { file })

  const isWhole = ({ files }: ProjectLocale): boolean => !files.some(({ path }) => unread.has(path))
  const coverage = project.locales.map(locale => {
    // A file that did not load would make every one of its keys look missing or surplus.
    const addIfSure: Add = isWhole(locale) && isWhole(project.reference) ? add : () => undefined
    checkPhrases(locale, project, config, add)
    return checkKeys(locale, project, config, addIfSure)
  })
  return { coverage, findings }
}

function placeOf (entry: Entry): Parameters<Add>[1] {
  const { tag, path } = entry.document.file
  return { locale: tag, file: path, line: lineOf(entry), key: entry.key }
}

function checkPhrases (own: ProjectLocale, { reference }: Project, { dialect }: Config, add: Add): void {
  if (!isKnownLanguage(own.tag)) {
    const message = `"${own.tag}" is no known language, so no browser asks for it. Is it a country's code?`
    add({ rule: 'unknown-language', message }, { locale: own.tag, file: own.files[0]?.path as string })
  }
  for (const entry of own.entries.values()) {
    const { key, phrase } = entry
    if (!isFilled(phrase)) continue
    for (const problem of checkPhrase(key, phrase, { dialect, own, reference })) add(problem, placeOf(entry))
    const form = formOf(own, key)
    if (!form) continue
    const forms = namedForms(own, form.base)
    // Once for a plural, at its first form.
    if ([...forms.values()].find(formKey => isFilled(own.phrases.get(formKey))) !== key) continue
    // i18next catalogs often have the singular under the plain key.
    const lacking = own.language.categories.filter(category => !forms.has(category) && !(category === 'one' && isFilled(own.phrases.get(form.base))))
    if (lacking.length > 0) add({ rule: 'too-few-forms', message: `It has no form for: ${lacking.join(', ')}.` }, { ...placeOf(entry), key: form.base })
  }
}

function checkKeys (own: ProjectLocale, project: Project, { directory }: Config, add: Add): Coverage {
  const { reference } = project
  const sources = [own, ...project.parentsOf(own)]
  // A plural counts once, however many forms the language has. What is blank in the default cannot be translated yet.
  const keys = new Set([...reference.entries.keys()].filter(key => own === reference || isFilled(reference.phrases.get(key)))
    .map(key => formOf(reference, key)?.base ?? key))
  const untranslated = [...keys].filter(key => !sources.some(source => translates(source, key)))

  for (const key of untranslated) {
    if (own.entries.has(key) || namedForms(own, key).size > 0 || own.documents.length === 0) continue
    add({ rule: 'missing-key', message: 'It is missing.' }, { locale: own.tag, key, file: documentFor(key, directory, own.documents, reference.documents).file.path })
  }
  for (const entry of own.entries.values()) {
    const { key, phrase } = entry
    const isKnown = reference.entries.has(key) || referencePhrases(reference, key).length > 0 || reference.entries.has(splitFormKey(key)?.base ?? key)
    // These override texts that Fastify and Ajv bring in English, so an English default has no need of them.
    if (!isKnown && !/^(validation|fastify)\./.test(key)) add({ rule: 'surplus-key', message: 'The default locale does not have it.' }, placeOf(entry))
    else if (!isFilled(phrase) && isAwaited(entry, own, reference)) add({ rule: 'empty-key', message: 'It is empty.' }, placeOf(entry))
  }
  return { locale: own.tag, translated: keys.size - untranslated.length, total: keys.size }
}

/** A blank is meant where it pads a list, as before the first month, and is reported once where the default has it too. */
function isAwaited ({ key, phrase }: Entry, own: ProjectLocale, reference: ProjectLocale): boolean {
  if (phrase === null && key.endsWith('.0')) return false
  return own === reference || referencePhrases(reference, key).length > 0
}
