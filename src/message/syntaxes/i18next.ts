import { dateFormat, numberFormat } from '../formats.js'
import type { Language } from '../plurals/language.js'
import type { Message, Values } from '../message.js'
import { messageOfPieces } from '../pieces.js'
import { type Placeholder, Template } from './template.js'
import { ownValue, readValue } from '../values.js'

export const I18NEXT_TOKENS = { prefix: '{{', suffix: '}}' }
const REFERENCE = /\$t\(([^(),]+)\)/

/** Finds the message that `$t(name)` stands for. */
export type FindReference = (name: string) => Message | undefined

export function compileI18next (source: string, language: Language, findReference: FindReference): Message {
  const runs = source.split(REFERENCE).map((run, position) => position % 2 === 0
    ? new Template(run, I18NEXT_TOKENS, inside => placeholder(inside, language))
    : reference(run.trim(), findReference))
  if (runs.length === 1) return runs[0] as Message
  return messageOfPieces(runs.flatMap(run => run.variables), values => runs.flatMap(run => run.pieces(values)))
}

export function referencesIn (source: string): string[] {
  return source.split(REFERENCE).filter((_, position) => position % 2 === 1).map(name => name.trim())
}

/**
 * The keys that `$t(name)` may mean in the phrase at `key`. i18next reads the name within the phrase's
 * namespace, which here is some start of its key.
 */
export function referenceCandidates (name: string, key: string): string[] {
  const path = name.replace(/^([^\s:]+):(?=\S)/, (_, namespace: string) => namespace.replaceAll('/', '.') + '.')
  return [path, ...[...key.matchAll(/\./g)].map(dot => key.slice(0, dot.index + 1) + path)]
}

/** `- user.name, number` gives the path and the format. The dash asks for no escaping, which `html` never grants. */
export function splitPlaceholder (inside: string): [path: string, format: string] {
  const [path, ...format] = inside.replace(/^\s*-/, '').split(',') as [string, ...string[]]
  return [path.trim(), format.join(',').trim()]
}

function placeholder (inside: string, language: Language): Placeholder {
  const [path, formatName] = splitPlaceholder(inside)
  const [name, ...steps] = path.split('.') as [string, ...string[]]
  const format = formatName === 'number' ? numberFormat(language) : formatName === 'datetime' ? dateFormat(language) : undefined
  return {
    name,
    read: values => {
      const value = readValue(values, path) ??
        steps.reduce((holder, step) => holder == null ? undefined : ownValue(holder as Values, step), ownValue(values, name))
      return format ? format(value) : value
    }
  }
}

function reference (name: string, findReference: FindReference): Message {
  let rendering = false
  return messageOfPieces([], values => {
    // A phrase that comes back to itself stops there.
    if (rendering) return [name]
    rendering = true
    try {
      return findReference(name)?.pieces(values) ?? [name]
    } finally {
      rendering = false
    }
  })
}
