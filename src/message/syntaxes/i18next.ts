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

export function compileI18next (text: string, language: Language, findReference?: FindReference): Message {
  const runs = text.split(REFERENCE).map((run, position) => position % 2 === 0
    ? new Template(run, I18NEXT_TOKENS, inside => placeholder(inside, language))
    : reference(run.trim(), findReference))
  if (runs.length === 1) return runs[0] as Message
  return messageOfPieces(runs.flatMap(run => run.variables), values => runs.flatMap(run => run.pieces(values)))
}

export function referencesIn (text: string): string[] {
  return text.split(REFERENCE).filter((_, position) => position % 2 === 1).map(name => name.trim())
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

const FORMATS = new Map([['number', numberFormat], ['datetime', dateFormat]])

function placeholder (inside: string, language: Language): Placeholder {
  const [path, formatName] = splitPlaceholder(inside)
  const steps = path.split('.')
  const format = FORMATS.get(formatName)?.(language)
  return {
    name: steps[0] as string,
    read: values => {
      const value = readValue(values, path) ?? valueAt(values, steps)
      return format ? format(value) : value
    }
  }
}

/** `{{user.name}}` reads into the value `user`. */
function valueAt (values: Values, steps: readonly string[]): unknown {
  let value: unknown = values
  for (const step of steps) value = value == null ? undefined : ownValue(value as Values, step)
  return value
}

function reference (name: string, findReference: FindReference | undefined): Message {
  let rendering = false
  return messageOfPieces([], values => {
    // A phrase that comes back to itself stops there.
    if (rendering) return [name]
    rendering = true
    try {
      return findReference?.(name)?.pieces(values) ?? [name]
    } finally {
      rendering = false
    }
  })
}
