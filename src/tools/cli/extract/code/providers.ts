// react-i18next's `withTranslation` and `<Translation>`, which hand a `t` to a component or a function.
import type { JSXElement, Node } from '@babel/types'
import { type Binding, I18NEXT_DEFAULT_NAMESPACE } from './bindings.js'
import { inlineAttributes } from './constants.js'
import { ANY_TEXT, attributesOf, COMPUTED, isCall, namespacesOf, shapeOf } from './expressions.js'
import { addTo } from '../key-index.js'
import { Meanings, type Provided, type Vocabulary } from './meanings.js'
import { isClass, type Scope, type Scoped } from './scopes.js'

export interface Providers {
  /** By the function or class of this file that gets it. */
  readonly byReceiver: ReadonlyMap<Node, readonly Provided[]>
  /** Of every `t` that the file hands out, also to a component of another file. */
  readonly bindings: readonly Binding[]
}

/** Spares most files the search. */
export function mayProvide (text: string): boolean {
  return /\b(with)?Translation\b/.test(text)
}

export function providedIn (nodes: readonly Scoped[], vocabulary: Vocabulary): Providers {
  const meanings = new Meanings(vocabulary)
  const byReceiver = new Map<Node, Provided[]>()
  const bindings: Binding[] = []
  for (const { node, scope } of nodes) {
    const provide = (binding: Binding | undefined, receiver: Node | undefined, isProp: boolean): void => {
      if (!binding) return
      bindings.push(binding)
      const definition = receiver && meanings.of(receiver, scope).definition
      if (definition) addTo(byReceiver, definition, { binding, isProp })
    }
    if (isCall(node)) {
      // `withTranslation('shop')` counts even where the file does not show what it wraps.
      provide(meanings.of(node, scope).provides, undefined, true)
      provide(meanings.of(node.callee, scope).provides, node.arguments[0], true)
    }
    if (isClass(node)) {
      for (const { expression } of node.decorators ?? []) provide(meanings.of(expression, scope).provides, node, true)
    }
    if (node.type === 'JSXElement' && meanings.of(node.openingElement.name, scope).name === 'Translation') {
      provide(bindingOf(node, scope), childOf(node), false)
    }
  }
  return { byReceiver, bindings }
}

/** An attribute that is not written out may be among those that are spread. */
function bindingOf (element: JSXElement, scope: Scope): Binding {
  const attributes = inlineAttributes(element, scope)
  const hasSpread = element.openingElement.attributes.some(({ type }) => type === 'JSXSpreadAttribute')
  const attribute = (name: string): Node | undefined => attributes.get(name) ?? (hasSpread ? COMPUTED : undefined)
  return { namespaces: namespacesOf(attribute('ns')), prefix: shapeOf(attribute('keyPrefix')), isI18next: true }
}

function childOf (element: JSXElement): Node | undefined {
  const expressions = element.children.flatMap(child => child.type === 'JSXExpressionContainer' ? child.expression : [])
  return expressions.find(({ type }) => type !== 'JSXEmptyExpression') ?? attributesOf(element).get('children')
}

/** Props travel between files, so a `t` in them may be any of those that the sources hand out. */
export function strayPropAmong (
  bindings: readonly Binding[],
  defaultNamespace = I18NEXT_DEFAULT_NAMESPACE
): Binding | undefined {
  const hasPrefix = bindings.some(({ prefix }) => prefix !== '')
  const hasNamespace = bindings.some(({ namespaces: [first = defaultNamespace] }) => first !== defaultNamespace)
  if (!hasPrefix && !hasNamespace) return undefined
  return { namespaces: [ANY_TEXT], prefix: hasPrefix ? ANY_TEXT : '', isI18next: true }
}
