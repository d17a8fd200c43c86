// Finds the function calls and JSX elements that translate a key in a JS, TS or JSX file.
import type { JSXElement, Node } from '@babel/types'
import { toNumber } from '../../../../message/values.js'
import { type KeyBinding, UNBOUND } from './bindings.js'
import type { CallSite } from './calls.js'
import { evaluateString, inlineAttributes, inlineConstants } from './constants.js'
import {
  type AnyCall, COMPUTED, isCall, isComputed, listTextPatterns, type NodesByName, readProperties, WILDCARD
} from './expressions.js'
import { type ScanSettings, ValueResolver } from './value-resolver.js'
import { findProviders } from './providers.js'
import { findScopedNodes, isClass, type LexicalScope } from './scopes.js'

/** Describes a translation call whose line number is optional. The default is the line of the enclosing AST node. */
type CallSiteWithOptionalLine = Omit<CallSite, 'line'> & Partial<Pick<CallSite, 'line'>>

const DESCRIPTOR_FUNCTIONS = new Set<string | undefined>(['formatMessage', 'defineMessage', 'defineMessages'])
/** Matches i18n-node's function names. These functions take printf values, as in `__('greeting', 'Bob')`. */
const I18N_NODE_FUNCTION = /^__(n|mf|l|h)?$/

export interface ScanResult {
  readonly callSites: readonly CallSite[]
  /** Holds the file's string literals, which may be keys that reach a `t` function indirectly. */
  readonly literals: ReadonlySet<string>
  readonly providedBindings: readonly KeyBinding[]
}

export function scanCode (root: Node, settings: ScanSettings, hasProviders: boolean): ScanResult {
  const nodes = findScopedNodes(root, node =>
    isCall(node) || node.type === 'JSXElement' || isClass(node) || isString(node))
  const providers = hasProviders ? findProviders(nodes, settings) : undefined
  const resolver = new ValueResolver(settings, providers?.byReceiver)
  const callSites = nodes.flatMap(({ node, scope }) => {
    const found = isCall(node) ? findSitesInCall(node, scope, resolver) : findSitesInElement(node, scope, resolver)
    return found.map(callSite => ({ line: getStartLine(node), ...callSite }))
  })

  // Collect the string literals that may be keys, except those passed directly to a translation call. Such a key
  // belongs to that call's namespace, and must not mark the same key in another namespace as used.
  const keys = new Set(callSites.map(({ key }) => key.loc))
  const literals = nodes.filter(({ node }) => isString(node) && !keys.has(node.loc))
    .map(({ node, scope }) => evaluateString(node, scope))
    .filter(text => !isComputed(text))
  return { callSites, literals: new Set(literals), providedBindings: providers?.bindings ?? [] }
}

function isString (node: Node): boolean {
  const isConcatenation = node.type === 'BinaryExpression' && node.operator === '+'
  return node.type === 'StringLiteral' || node.type === 'TemplateLiteral' || isConcatenation
}

function getStartLine ({ loc }: Node): number {
  return loc?.start.line as number
}

export function findSitesInCall (
  call: AnyCall,
  scope: LexicalScope,
  resolver: ValueResolver
): CallSiteWithOptionalLine[] {
  if (call.arguments.length === 0) return []
  const { name, method, binding } = resolver.resolve(call.callee, scope)
  if (method === undefined && !DESCRIPTOR_FUNCTIONS.has(name)) return []
  const [key, ...rest] = call.arguments.map(argument => inlineConstants(argument, scope)) as [Node, ...Node[]]
  // An object is never a key. This skips calls of other libraries, such as @fastify/multipart's
  // `request.parts({ limits })`.
  const isObject = key.type === 'ObjectExpression'
  if (method !== undefined && !isObject) {
    return [{ key, options: readCallOptions(rest, method, resolver.settings.names), method, binding }]
  }
  // Read only inline react-intl descriptors. For `formatMessage(messages.title)`, the key is extracted from the
  // `defineMessages` call that defines `messages`.
  if (isObject && (name === 'formatMessage' || name === 'defineMessage')) return [readDescriptor(readProperties(key))]
  if (name !== 'defineMessages') return []
  return [...readProperties(key).values()]
    .map(descriptor => ({ ...readDescriptor(readProperties(descriptor)), line: getStartLine(descriptor) }))
}

/**
 * Reads a call's options from the arguments after the key. A string in the second position, as in `t('hi', 'Hello')`,
 * is returned as the option `defaultValue`, unless it is a number or the function is one of i18n-node's.
 */
export function readCallOptions (args: readonly Node[], method: string, names: ReadonlySet<string>): NodesByName {
  const [second, third] = args
  // An app may name its own wrapper of `t` `__` too. Only a project that also lists `__n` is taken for i18n-node's.
  const isOfI18nNode = names.has('__n') && I18N_NODE_FUNCTION.test(method)
  const isText = (pattern: string): boolean => pattern !== WILDCARD && toNumber(pattern) === undefined
  const hasDefaultText = second && !isOfI18nNode && listTextPatterns(second).some(isText)
  const positional = hasDefaultText ? [['defaultValue', second] as const] : []
  return new Map([...positional, ...readProperties(second), ...readProperties(third)])
}

/** Reads the key and the default text from a react-intl message descriptor, `{ id, defaultMessage }`. */
function readDescriptor (fields: NodesByName): CallSiteWithOptionalLine {
  const text = fields.get('defaultMessage')
  return { key: fields.get('id') ?? COMPUTED, options: new Map(text && [['defaultValue', text]]) }
}

function findSitesInElement (element: Node, scope: LexicalScope, resolver: ValueResolver): CallSiteWithOptionalLine[] {
  if (element.type !== 'JSXElement') return []
  const { name } = resolver.resolve(element.openingElement.name, scope)
  if (name !== 'Trans' && name !== 'FormattedMessage') return []
  const attributes = inlineAttributes(element, scope)
  if (name === 'FormattedMessage') {
    return attributes.has('id') || attributes.has('defaultMessage') ? [readDescriptor(attributes)] : []
  }

  const t = attributes.get('t')
  const binding = { ...(t && resolver.resolve(t, scope).binding) ?? UNBOUND, isI18next: true }
  const options = new Map([...readProperties(attributes.get('tOptions')), ...attributes])
  // The children of `<Trans>` also serve as its default text. How react-i18next converts them to a string depends on
  // its settings, so that text is treated as unknown.
  const text = attributes.get('defaults') ?? options.get('defaultValue') ?? (hasContent(element) && COMPUTED)
  if (text) options.set('defaultValue', text)
  return [{ key: attributes.get('i18nKey') ?? COMPUTED, options, binding }]
}

function hasContent ({ children }: JSXElement): boolean {
  return children.some(child => child.type !== 'JSXText' || child.value.trim() !== '')
}
