// Finds the translation calls in a JS, TS or JSX file, such as `t('hi')` and `<Trans i18nKey="hi">`.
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

/**
 * Describes a translation call that may have no line number yet. `scanCode` then fills in the line on which the call or
 * JSX element starts.
 */
type CallSiteWithOptionalLine = Omit<CallSite, 'line'> & Partial<Pick<CallSite, 'line'>>

const DESCRIPTOR_FUNCTIONS = new Set<string | undefined>(['formatMessage', 'defineMessage', 'defineMessages'])
/** Matches i18n-node's function names. These functions take printf values, as in `__('greeting', 'Bob')`. */
const I18N_NODE_FUNCTION = /^__(n|mf|l|h)?$/

export interface ScanResult {
  readonly callSites: readonly CallSite[]
  /** Holds the file's string literals. Any of them may be a key, as in `const key = 'hi'` before a `t(key)`. */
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

  // Collect the file's string literals. Any of them might reach `t` through a variable, so a catalog key that equals
  // one is not reported as unused.
  // Exception: a string passed directly as a key is left out, because its full key is already known. The `'title'` in
  // `t('title', { ns: 'shop' })` means only `shop.title`, and must not make `mail.title` look used.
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
  // Skip a call whose first argument is an object, because a key is never an object. Such a call belongs to another
  // library with the same method name, such as `request.parts({ limits })` of @fastify/multipart.
  const isObject = key.type === 'ObjectExpression'
  if (method !== undefined && !isObject) {
    return [{ key, options: readCallOptions(rest, method, resolver.settings.names), method, binding }]
  }
  // Read a react-intl call only if its argument is an object literal, as in `formatMessage({ id: 'title' })`. Skipping
  // `formatMessage(messages.title)` misses no key, because the `defineMessages({ … })` call that creates `messages` is
  // read instead.
  if (isObject && (name === 'formatMessage' || name === 'defineMessage')) return [readDescriptor(readProperties(key))]
  if (name !== 'defineMessages') return []
  return [...readProperties(key).values()]
    .map(descriptor => ({ ...readDescriptor(readProperties(descriptor)), line: getStartLine(descriptor) }))
}

/**
 * Reads a call's options from the arguments after the key. A string right after the key is a default text, so
 * `t('hi', 'Hello')` gives the option `defaultValue: 'Hello'`.
 * The second argument is not a default text in these cases:
 * - It is numeric, as in `t('items', 3)` or `t('items', '3')`. Then it is a count.
 * - The function is from the i18n-node library, as in `__('hi', 'Bob')`. Then it is a printf value.
 */
export function readCallOptions (args: readonly Node[], method: string, names: ReadonlySet<string>): NodesByName {
  const [second, third] = args
  // The name `__` alone does not prove that the app uses i18n-node, because many apps use it as an alias of `t`. So
  // assume i18n-node only if the `functions` setting also lists `__n`, that library's plural function.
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
  // If `<Trans>` has no `defaults` or `defaultValue`, react-i18next builds the default text from the element's
  // children. How a child such as `<b>` is turned into text depends on the app's settings, which `extract` cannot see.
  // So mark that default text as unknown (`COMPUTED`).
  const text = attributes.get('defaults') ?? options.get('defaultValue') ?? (hasContent(element) && COMPUTED)
  if (text) options.set('defaultValue', text)
  return [{ key: attributes.get('i18nKey') ?? COMPUTED, options, binding }]
}

function hasContent ({ children }: JSXElement): boolean {
  return children.some(child => child.type !== 'JSXText' || child.value.trim() !== '')
}
