// The calls and elements that translate in JS, TS and JSX.
import type { JSXElement, Node } from '@babel/types'
import { toNumber } from '../../../../message/values.js'
import { type Binding, UNBOUND } from './bindings.js'
import type { Site } from './calls.js'
import { evaluateString, inlineAttributes, inlineConstants } from './constants.js'
import {
  ANY_TEXT, type AnyCall, COMPUTED, isCall, isComputed, type Options, propertiesOf, shapesOf
} from './expressions.js'
import { Meanings, type Vocabulary } from './meanings.js'
import { providedIn } from './providers.js'
import { findScoped, isClass, type Scope } from './scopes.js'

/** Its line is that of its node, unless it has one of its own. */
type SiteInLine = Omit<Site, 'line'> & Partial<Pick<Site, 'line'>>

const DESCRIPTOR_FUNCTIONS = new Set<string | undefined>(['formatMessage', 'defineMessage', 'defineMessages'])
/** Matches i18n-node's function names. These functions take printf values, as in `__('greeting', 'Bob')`. */
const I18N_NODE_FUNCTION = /^__(n|mf|l|h)?$/

export interface Scan {
  readonly sites: readonly Site[]
  /** The strings of the file that may be keys. */
  readonly literals: ReadonlySet<string>
  readonly handedOut: readonly Binding[]
}

export function scanCode (root: Node, vocabulary: Vocabulary, mayProvide: boolean): Scan {
  const nodes = findScoped(root, node => isCall(node) || node.type === 'JSXElement' || isClass(node) || isString(node))
  const providers = mayProvide ? providedIn(nodes, vocabulary) : undefined
  const meanings = new Meanings(vocabulary, providers?.byReceiver)
  const sites = nodes.flatMap(({ node, scope }) => {
    const found = isCall(node) ? sitesOfCall(node, scope, meanings) : sitesOfElement(node, scope, meanings)
    return found.map(site => ({ line: lineOf(node), ...site }))
  })

  // A literal that is the key of a call means only what that call looks up, and not the same key in another namespace.
  const keys = new Set(sites.map(({ key }) => key.loc))
  const literals = nodes.filter(({ node }) => isString(node) && !keys.has(node.loc))
    .map(({ node, scope }) => evaluateString(node, scope))
    .filter(text => !isComputed(text))
  return { sites, literals: new Set(literals), handedOut: providers?.bindings ?? [] }
}

function isString (node: Node): boolean {
  const isConcatenation = node.type === 'BinaryExpression' && node.operator === '+'
  return node.type === 'StringLiteral' || node.type === 'TemplateLiteral' || isConcatenation
}

function lineOf ({ loc }: Node): number {
  return loc?.start.line as number
}

export function sitesOfCall (call: AnyCall, scope: Scope, meanings: Meanings): SiteInLine[] {
  if (call.arguments.length === 0) return []
  const { name, method, binding } = meanings.of(call.callee, scope)
  if (method === undefined && !DESCRIPTOR_FUNCTIONS.has(name)) return []
  const [key, ...rest] = call.arguments.map(argument => inlineConstants(argument, scope)) as [Node, ...Node[]]
  // `request.parts({ limits })` is @fastify/multipart's.
  const isObject = key.type === 'ObjectExpression'
  if (method !== undefined && !isObject) return [{ key, options: optionsOf(rest, method), method, binding }]
  // The key of `formatMessage(messages.title)` is read where it is defined.
  if (isObject && (name === 'formatMessage' || name === 'defineMessage')) return [ofDescriptor(propertiesOf(key))]
  if (name !== 'defineMessages') return []
  return [...propertiesOf(key).values()].map(one => ({ ...ofDescriptor(propertiesOf(one)), line: lineOf(one) }))
}

/** From the arguments after the key, of which the first may be a default text. */
export function optionsOf ([second, third]: readonly Node[], method: string): Options {
  const isText = (shape: string): boolean => shape !== ANY_TEXT && toNumber(shape) === undefined
  const hasDefaultText = second && !I18N_NODE_FUNCTION.test(method) && shapesOf(second).some(isText)
  const positional = hasDefaultText ? [['defaultValue', second] as const] : []
  return new Map([...positional, ...propertiesOf(second), ...propertiesOf(third)])
}

/** react-intl's `{ id, defaultMessage }`. */
function ofDescriptor (fields: Options): SiteInLine {
  const text = fields.get('defaultMessage')
  return { key: fields.get('id') ?? COMPUTED, options: new Map(text && [['defaultValue', text]]) }
}

function sitesOfElement (element: Node, scope: Scope, meanings: Meanings): SiteInLine[] {
  if (element.type !== 'JSXElement') return []
  const { name } = meanings.of(element.openingElement.name, scope)
  if (name !== 'Trans' && name !== 'FormattedMessage') return []
  const attributes = inlineAttributes(element, scope)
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
