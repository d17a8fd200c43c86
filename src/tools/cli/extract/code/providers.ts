// Finds the uses of react-i18next's `withTranslation` and `<Translation>`, which pass a `t` function to a component or
// to a render function.
import type { JSXElement, Node } from '@babel/types'
import { I18NEXT_DEFAULT_NAMESPACE, type KeyBinding } from './bindings.js'
import { inlineAttributes } from './constants.js'
import { COMPUTED, isCall, readAttributes, readNamespaces, toTextPattern, WILDCARD } from './expressions.js'
import { appendToList } from '../key-index.js'
import { type ProvidedFunction, type ScanSettings, ValueResolver } from './value-resolver.js'
import { isClass, type LexicalScope, type ScopedNode } from './scopes.js'

export interface Providers {
  /** Maps each function or class in the scanned file to the `t` functions that react-i18next passes to it. */
  readonly byReceiver: ReadonlyMap<Node, readonly ProvidedFunction[]>
  /**
   * Lists the namespaces and key prefix of every `withTranslation()` and `<Translation>` in the file. It includes
   * `withTranslation('shop')(Cart)` even if `Cart` is imported from another file.
   */
  readonly bindings: readonly KeyBinding[]
}

/**
 * Returns whether a source text mentions `withTranslation` or `Translation`. This quick test lets most files skip the
 * slower AST search for them.
 */
export function canContainProvider (text: string): boolean {
  return /\b(with)?Translation\b/.test(text)
}

export function findProviders (nodes: readonly ScopedNode[], settings: ScanSettings): Providers {
  const resolver = new ValueResolver(settings)
  const byReceiver = new Map<Node, ProvidedFunction[]>()
  const bindings: KeyBinding[] = []
  for (const { node, scope } of nodes) {
    const provide = (binding: KeyBinding | undefined, receiver: Node | undefined, isProp: boolean): void => {
      if (!binding) return
      bindings.push(binding)
      const definition = receiver && resolver.resolve(receiver, scope).definition
      if (definition) appendToList(byReceiver, definition, { binding, isProp })
    }
    if (isCall(node)) {
      // Record `withTranslation('shop')` even without a component, because another file may apply it to a component.
      provide(resolver.resolve(node, scope).provides, undefined, true)
      // For `withTranslation('shop')(Cart)`, record that the component `Cart` receives the `t` function.
      provide(resolver.resolve(node.callee, scope).provides, node.arguments[0], true)
    }
    if (isClass(node)) {
      for (const { expression } of node.decorators ?? []) {
        provide(resolver.resolve(expression, scope).provides, node, true)
      }
    }
    if (node.type === 'JSXElement' && resolver.resolve(node.openingElement.name, scope).name === 'Translation') {
      provide(readElementBinding(node, scope), findRenderFunction(node), false)
    }
  }
  return { byReceiver, bindings }
}

/**
 * Reads the `ns` and `keyPrefix` attributes of a `<Translation>` element. If the element has a spread, as in
 * `{...props}`, a missing attribute may come from the spread and is treated as unknown.
 */
function readElementBinding (element: JSXElement, scope: LexicalScope): KeyBinding {
  const attributes = inlineAttributes(element, scope)
  const hasSpread = element.openingElement.attributes.some(({ type }) => type === 'JSXSpreadAttribute')
  const attribute = (name: string): Node | undefined => attributes.get(name) ?? (hasSpread ? COMPUTED : undefined)
  return { namespaces: readNamespaces(attribute('ns')), prefix: toTextPattern(attribute('keyPrefix')), isI18next: true }
}

function findRenderFunction (element: JSXElement): Node | undefined {
  const expressions = element.children.flatMap(child => child.type === 'JSXExpressionContainer' ? child.expression : [])
  return expressions.find(({ type }) => type !== 'JSXEmptyExpression') ?? readAttributes(element).get('children')
}

/**
 * Returns the namespace and key prefix to assume for a component's `props.t` when its file does not show where `t`
 * comes from. Another file might wrap the component, as in `withTranslation('shop')(Cart)`.
 *
 * `bindings` describes every `withTranslation` and `<Translation>` in the project. If they all use the default
 * namespace and no key prefix, `props.t` is a plain `t`, and the result is `undefined`.
 */
export function inferUntracedPropBinding (
  bindings: readonly KeyBinding[],
  defaultNamespace = I18NEXT_DEFAULT_NAMESPACE
): KeyBinding | undefined {
  const hasPrefix = bindings.some(({ prefix }) => prefix !== '')
  const hasNamespace = bindings.some(({ namespaces: [first = defaultNamespace] }) => first !== defaultNamespace)
  if (!hasPrefix && !hasNamespace) return undefined
  // `props.t` could come from any `withTranslation` or `<Translation>` in the project, so its namespace is unknown
  // (`WILDCARD`). Its key prefix is unknown only if at least one of them sets a key prefix.
  return { namespaces: [WILDCARD], prefix: hasPrefix ? WILDCARD : '', isI18next: true }
}
