// The calls and elements that translate in JS, TS and JSX.
import type { JSXElement, Node } from '@babel/types'
import { toNumber } from '../../message/values.js'
import { UNBOUND } from './bindings.js'
import type { Site } from './calls.js'
import {
  ANY_TEXT, type AnyCall, attributesOf, COMPUTED, isCall, type Options, propertiesOf, shapesOf, unwrap
} from './expressions.js'
import { Meanings, type Vocabulary } from './meanings.js'
import { providedIn } from './providers.js'
import { findScoped, type Scope } from './scopes.js'

/** Its line is that of its node, unless it has one of its own. */
type SiteInLine = Omit<Site, 'line'> & Partial<Pick<Site, 'line'>>

export function sitesInCode (root: Node, vocabulary: Vocabulary, mayProvide: boolean): Site[] {
  const meanings = new Meanings(vocabulary, mayProvide ? providedIn(root, vocabulary).byReceiver : undefined)
  return findScoped(root, node => isCall(node) || node.type === 'JSXElement').flatMap(({ node, scope }) => {
    const sites = isCall(node)
      ? sitesOfCall(node, scope, meanings)
      : sitesOfElement(node as JSXElement, scope, meanings)
    return sites.map(site => ({ line: lineOf(node), ...site }))
  })
}

function lineOf ({ loc }: Node): number {
  return loc?.start.line as number
}

export function sitesOfCall (call: AnyCall, scope: Scope, meanings: Meanings): SiteInLine[] {
  const [key, ...rest] = call.arguments.map(unwrap)
  if (!key) return []
  const { name, method, binding } = meanings.of(call.callee, scope)
  // `request.parts({ limits })` is @fastify/multipart's.
  const isObject = key.type === 'ObjectExpression'
  if (method !== undefined && !isObject) return [{ key, options: optionsOf(rest), method, binding }]
  // The key of `formatMessage(messages.title)` is read where it is defined.
  if (isObject && (name === 'formatMessage' || name === 'defineMessage')) return [ofDescriptor(propertiesOf(key))]
  if (name !== 'defineMessages') return []
  return [...propertiesOf(key).values()].map(one => ({ ...ofDescriptor(propertiesOf(one)), line: lineOf(one) }))
}

/** From the arguments after the key, of which the first may be a default text. */
export function optionsOf ([second, third]: readonly Node[]): Options {
  const isText = (shape: string): boolean => shape !== ANY_TEXT && toNumber(shape) === undefined
  const positional = second && shapesOf(second).some(isText) ? [['defaultValue', second] as const] : []
  return new Map([...positional, ...propertiesOf(second), ...propertiesOf(third)])
}

/** react-intl's `{ id, defaultMessage }`. */
function ofDescriptor (fields: Options): SiteInLine {
  const text = fields.get('defaultMessage')
  return { key: fields.get('id') ?? COMPUTED, options: new Map(text && [['defaultValue', text]]) }
}

function sitesOfElement (element: JSXElement, scope: Scope, meanings: Meanings): SiteInLine[] {
  const { name } = meanings.of(element.openingElement.name, scope)
  if (name !== 'Trans' && name !== 'FormattedMessage') return []
  const attributes = attributesOf(element)
  if (name === 'FormattedMessage') {
    return attributes.has('id') || attributes.has('defaultMessage') ? [ofDescriptor(attributes)] : []
  }

  const t = attributes.get('t')
  const binding = { ...(t && meanings.of(t, scope).binding) ?? UNBOUND, isI18next: true }
  const options = new Map([...propertiesOf(attributes.get('tOptions')), ...attributes])
  // The children are a default text too, in a spelling that depends on react-i18next's settings.
  const text = attributes.get('defaults') ?? options.get('defaultValue') ?? (hasContent(element) && COMPUTED)
  if (text) options.set('defaultValue', text)
  return [{ key: attributes.get('i18nKey') ?? COMPUTED, options, binding }]
}

function hasContent ({ children }: JSXElement): boolean {
  return children.some(child => child.type !== 'JSXText' || child.value.trim() !== '')
}
