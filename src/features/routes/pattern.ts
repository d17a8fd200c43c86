// Parses, fills and matches route paths in Fastify's syntax, such as `/posts/:id(^\d+)`, `/list/:page?` and `/files/*`.
import { MissingParameter } from '../../common/error-codes.js'
import { escapeRegExp } from '../../message/escape.js'
import { getOwnValue, stringify } from '../../message/values.js'
import { encodePath, encodeValue, escapeDotSegments, tryDecodeUrl } from './url.js'

export type Params = Readonly<Record<string, unknown>>

/**
 * Holds the value of a `*` route parameter as decoded path segments. Fastify's router decodes the whole value, which
 * loses the difference between `a%2Fb` (one segment) and `a/b` (two segments).
 */
export class WildcardSegments {
  readonly segments: readonly string[]

  constructor (encoded: string) {
    this.segments = encoded.split('/').map(tryDecodeUrl)
  }
}

interface Parameter {
  /** The parameter's name without the colon, or `*` for a wildcard. */
  readonly name: string
  readonly isOptional: boolean
  /** The literal text that follows this parameter, URL-encoded: `/edit` for `:id` in `/posts/:id/edit`. */
  readonly after: string
}

/**
 * Matches an escaped colon (`::`), a parameter such as `:id`, `:id(^\d+)` or `:page?`, or a wildcard (`*`). A
 * parameter's regular expression may contain one level of nested groups.
 */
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

  /**
   * Builds a URL path from this route path: `/posts/:id` with `{ id: 7 }` gives `/posts/7`.
   *
   * `params` may come from another locale's route, which can use other parameter names. Pass that route's path as
   * `source`. Parameters are then paired by name where possible, and otherwise by position. For example,
   * `/articoli/:numero` with `{ id: 7 }` and the source `/posts/:id` gives `/articoli/7`.
   */
  fill (params: Params, source: Pattern = this): string {
    let path = this.#start
    for (const [position, { name, isOptional, after }] of this.#parameters.entries()) {
      const given = source.names.includes(name) ? name : source.names[position] as string
      const value = getOwnValue(params, given)
      if (name === '*') path += splitWildcard(value).map(encodeValue).join('/')
      else if (value != null) path += encodeValue(value)
      else if (isOptional) path = path.slice(0, -1)
      else throw new MissingParameter(source.text, given)
      path += after
    }
    return escapeDotSegments(path)
  }

  /**
   * Matches a URL path against this route path: `/posts/7` against `/posts/:id` gives `{ id: '7' }`. Returns
   * `undefined` if there is no match.
   *
   * A parameter's regular expression is ignored, so `/posts/abc` matches `/posts/:id(^\d+)`. That is safe because the
   * result is only used for a redirect. Fastify's router applies the regular expression when the client follows it.
   */
  match (path: string, isCaseSensitive: boolean): Params | undefined {
    const fold = (text: string): string => isCaseSensitive ? text : text.toLowerCase()
    if (!fold(`${path}/`).startsWith(fold(this.#start))) return undefined
    const groups = this.#parameters.map(({ name, isOptional, after }, position) => {
      // When two parameters are adjacent, as in `/:a(^\d+):b`, leave the first empty and let the second capture the
      // text of both. Trying every possible split would take quadratic time.
      if (after === '' && position < this.#parameters.length - 1) return '()'
      // A parameter's value stops at the first character of the literal text after it: in `/:from-:to`, `from` stops at
      // the first `-`. The regex then never backtracks, so a crafted URL cannot make the match slow.
      const group = name === '*' ? '(.*)' : `([^/${escapeRegExp(after.charAt(0))}]+)`
      return (isOptional ? `?${group}?` : group) + escapeRegExp(after)
    })
    const source = `^${escapeRegExp(this.#start)}${groups.join('')}/?$`
    const found = new RegExp(source, isCaseSensitive ? '' : 'i').exec(path)
    if (!found) return undefined
    const values: Array<string | undefined> = found.slice(1)
    return Object.fromEntries(this.names.map((name, position) => {
      const value = values[position]
      return [name, name === '*' ? new WildcardSegments(value as string) : value && tryDecodeUrl(value)]
    }))
  }
}

function splitWildcard (value: unknown): readonly string[] {
  return value instanceof WildcardSegments ? value.segments : stringify(value ?? '').split('/')
}

/**
 * Removes the parameter names from a route path, so `/posts/:id` becomes `/posts/:`. The result identifies a page even
 * if its locales name the parameters differently. An escaped colon (`::`) is kept.
 */
export function stripParamNames (path: string): string {
  return path.replace(/(::)|:\w+/g, (_, colon?: string) => colon ?? ':') || '/'
}
