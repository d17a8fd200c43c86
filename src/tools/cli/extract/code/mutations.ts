// Detects whether a property of a `const` object might be reassigned. `const KEYS = { title: 'a' }` does not prevent
// `KEYS.title = 'b'`, so `extract` has to rule that out before it reads `t(KEYS.title)` as `t('a')`.
import type { Node } from '@babel/types'
import { getNodeName, isComputed, isMember, toTextPattern, unwrapTypes } from './expressions.js'
import { appendToList } from '../key-index.js'
import { forEachChild, type LexicalScope } from './scopes.js'

/** Identifies a member of a variable. `KEYS.cart.title` has the name `KEYS` and the path `['cart', 'title']`. */
interface MemberPath {
  readonly name: string
  readonly path: readonly string[]
  readonly isReadonly: boolean
}

interface Reference {
  /** Lists the property names that are accessed on the variable. A computed name, as in `KEYS[x]`, is `WILDCARD`. */
  readonly path: readonly string[]
  readonly isWrite: boolean
}

const referencesByScope = new WeakMap<LexicalScope, ReadonlyMap<string, readonly Reference[]>>()

/**
 * Returns whether a property such as `KEYS.title` can change at run time. It can change in two cases:
 * - The file assigns to the property, as in `KEYS.title = 'other'`.
 * - The property is not read-only, and the object is exported or passed to other code, as in `load(KEYS)`.
 */
export function canMemberChange ({ name, path, isReadonly }: MemberPath, scope: LexicalScope): boolean {
  const references = referencesByScope.get(scope) ?? findReferences(scope.node as Node)
  referencesByScope.set(scope, references)
  // References are matched by name only, so a write to an unrelated inner variable named `KEYS` also counts. That is
  // harmless: at worst, a constant key is treated as unknown.
  return references.get(name)?.some(reference => {
    const leadsToMember = reference.path.every((step, depth) => isComputed(step) || step === path[depth])
    const passesObjectOn = reference.path.length < path.length
    return leadsToMember && (reference.isWrite || (passesObjectOn && !isReadonly))
  }) === true
}

function findReferences (root: Node): Map<string, Reference[]> {
  const references = new Map<string, Reference[]>()

  /**
   * Records the variable references in a node. `path` lists the properties that the enclosing expression accesses on
   * the node: when `x` in `x.a.b` is visited, `path` is `['a', 'b']`.
   */
  function visit (wrapped: Node, path: readonly string[], isWrite: boolean): void {
    const node = unwrapTypes(wrapped)
    if (node.type === 'Identifier') appendToList(references, node.name, { path, isWrite })
    if (isMember(node)) {
      const step = node.computed ? toTextPattern(node.property) : String(getNodeName(node.property))
      visit(node.object, [step, ...path], isWrite)
      if (node.computed) visit(node.property, [], false)
      return
    }
    if (node.type === 'ExportNamedDeclaration' && node.declaration?.type === 'VariableDeclaration') {
      for (const { id } of node.declaration.declarations) visit(id, [], false)
    }
    forEachChild(node, child => {
      const isDeclaredName = node.type === 'VariableDeclarator' && child === node.id && child.type === 'Identifier'
      // Skip the name being declared, and type queries such as `keyof typeof KEYS`. Neither can change the object.
      if (isDeclaredName || child.type === 'TSTypeQuery') return
      const callee = 'callee' in node && child === node.callee ? unwrapTypes(child) : undefined
      // A call such as `KEYS.update()` passes the object to the method as `this`, so the method may change it.
      if (callee && isMember(callee)) visit(callee.object, [], false)
      visit(child, [], isWriteTarget(child, node, isWrite))
    })
  }

  visit(root, [], false)
  return references
}

/**
 * Returns whether `child` is assigned to, updated or deleted. The target may be nested in a destructuring pattern, as
 * `KEYS.title` is in `({ a: KEYS.title } = source)`.
 */
function isWriteTarget (child: Node, parent: Node, isParentTarget: boolean): boolean {
  switch (parent.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return child === parent.left
    case 'UnaryExpression':
      return parent.operator === 'delete'
    case 'UpdateExpression':
    case 'ArrayPattern':
    case 'ObjectPattern':
      return true
    case 'ObjectProperty':
    case 'RestElement':
      return isParentTarget
    default:
      return false
  }
}
