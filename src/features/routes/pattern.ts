// A route's path with its parameters, as Fastify's router reads it: `/posts/:id(^\d+)`, `/list/:page?`, `/files/*`.
import { MissingParameter } from '../../common/error-codes.js'
import { escapeRegExp } from '../../message/escape.js'
import { ownValue, stringify } from '../../message/values.js'
import { decode, encodePath, encodeValue, escapeDotSegments } from './url.js'

export type Params = Readonly<Record<string, unknown>>

/** A wildcard's value as a request sent it. The router's own value cannot tell `a%2Fb` from `a/b`. */
export class WildcardSegments {
  readonly segments: readonly string[]

  constructor (encoded: string) {
    this.segments = encoded.split('/').map(decode)
  }
}

interface Parameter {
  /** `*` for a wildcard. */
  readonly name: string
  readonly isOptional: boolean
  /** The text up to the next parameter. */
  readonly after: string
}

/** `::` is a colon. A parameter's regular expression may have groups of its own. */
const PARAMETER = /::|:([^/(.?-]+)(?:\((?:\\.|[^()\\]|\((?:\\.|[^()\\])*\))*\))?(\?)?|\*/g

export class Pattern {
  readonly text: string
  readonly names: readonly string[]
  readonly #start: string
  readonly #parameters: Parameter[]

  constructor (text: string) {
    const found = [...text.matchAll(PARAMETER)].filter(([written]) => written !== '::')
    const between = (from: number, to?: number): string => encodePath(text.slice(from, to).replaceAll('::', ':'))
    this.text = text
    this.#start = between(0, found[0]?.index)
    this.#parameters = found.map(({ index, 0: written, 1: name = '*', 2: mark }, position) =>
      ({ name, isOptional: mark === '?', after: between(index + written.length, found[position + 1]?.index) }))
    this.names = this.#parameters.map(({ name }) => name)
  }

  /** `params` go by the names of `source`, the same page's path in another locale, which may call them otherwise. */
  fill (params: Params, source: Pattern = this): string {
    let path = this.#start
    for (const [position, { name, isOptional, after }] of this.#parameters.entries()) {
      const given = source.names.includes(name) ? name : source.names[position] as string
      const value = ownValue(params, given)
      if (name === '*') path += splitWildcard(value).map(encodeValue).join('/')
      else if (value != null) path += encodeValue(value)
      else if (isOptional) path = path.slice(0, -1)
      else throw new MissingParameter(source.text, given)
      path += after
    }
    return escapeDotSegments(path)
  }

  /** The parameters of a path that fits. It is laxer than the router, which has the last word after a redirect. */
  match (path: string, isCaseSensitive: boolean): Params | undefined {
    const fold = (text: string): string => isCaseSensitive ? text : text.toLowerCase()
    if (!fold(`${path}/`).startsWith(fold(this.#start))) return undefined
    const groups = this.#parameters.map(({ name, isOptional, after }, position) => {
      // In `/:a(^\d+):b`, the last parameter takes the text of both. Trying every split would take quadratic time.
      if (after === '' && position < this.#parameters.length - 1) return '()'
      // A parameter ends at the first sign of what follows, so that no path can make the search slow.
      const group = name === '*' ? '(.*)' : `([^/${escapeRegExp(after.charAt(0))}]+)`
      return (isOptional ? `?${group}?` : group) + escapeRegExp(after)
    })
    const source = `^${escapeRegExp(this.#start)}${groups.join('')}/?$`
    const found = new RegExp(source, isCaseSensitive ? '' : 'i').exec(path)
    if (!found) return undefined
    const values: Array<string | undefined> = found.slice(1)
    return Object.fromEntries(this.names.map((name, position) => {
      const value = values[position]
      return [name, name === '*' ? new WildcardSegments(value as string) : value && decode(value)]
    }))
  }
}

function splitWildcard (value: unknown): readonly string[] {
  return value instanceof WildcardSegments ? value.segments : stringify(value ?? '').split('/')
}

/** A path without the names of its parameters, which may differ between locales. `::` is a colon, and stays. */
export function shapeOf (path: string): string {
  return path.replace(/(::)|:\w+/g, (_, colon?: string) => colon ?? ':') || '/'
}
