// Whether a member of a `const` object may get another value. `const` protects only the variable itself.
import type { Node } from '@babel/types'
import { isComputed, isMember, nameOf, shapeOf, unwrap } from './expressions.js'
import { addTo } from '../key-index.js'
import { forEachChild, type Scope } from './scopes.js'

/** `KEYS.cart.title` has the name `KEYS` and the path `['cart', 'title']`. */
interface MemberPath {
  readonly name: string
  readonly path: readonly string[]
  readonly isReadonly: boolean
}

interface Reference {
  /** The names are shapes, so they may be computed. */
  readonly path: readonly string[]
  readonly isWrite: boolean
}

const referencesByScope = new WeakMap<Scope, ReadonlyMap<string, readonly Reference[]>>()

/**
 * A member may change if the file writes to it. Unless it is read-only, it may also change if an object that holds it
 * is exported or handed on, as in `load(KEYS)`. Variables that shadow the name count too, which errs on the safe side.
 */
export function mayChange ({ name, path, isReadonly }: MemberPath, scope: Scope): boolean {
  const references = referencesByScope.get(scope) ?? findReferences(scope.node as Node)
  referencesByScope.set(scope, references)
  return references.get(name)?.some(reference => {
    const leadsToMember = reference.path.every((step, depth) => isComputed(step) || step === path[depth])
    const handsOnObject = reference.path.length < path.length
    return leadsToMember && (reference.isWrite || (handsOnObject && !isReadonly))
  }) === true
}

function findReferences (root: Node): Map<string, Reference[]> {
  const references = new Map<string, Reference[]>()

  /** `path` holds the members that are taken from the node, as `['a', 'b']` for the `x` of `x.a.b`. */
  function visit (wrapped: Node, path: readonly string[], isWrite: boolean): void {
    const node = unwrap(wrapped)
    if (node.type === 'Identifier') addTo(references, node.name, { path, isWrite })
    if (isMember(node)) {
      const step = node.computed ? shapeOf(node.property) : String(nameOf(node.property))
      visit(node.object, [step, ...path], isWrite)
      if (node.computed) visit(node.property, [], false)
      return
    }
    if (node.type === 'ExportNamedDeclaration' && node.declaration?.type === 'VariableDeclaration') {
      for (const { id } of node.declaration.declarations) visit(id, [], false)
    }
    forEachChild(node, child => {
      const isDeclaredName = node.type === 'VariableDeclarator' && child === node.id && child.type === 'Identifier'
      // A type such as `keyof typeof KEYS` does nothing at run time.
      if (isDeclaredName || child.type === 'TSTypeQuery') return
      const callee = 'callee' in node && child === node.callee ? unwrap(child) : undefined
      // A method gets its object as `this`.
      if (callee && isMember(callee)) visit(callee.object, [], false)
      visit(child, [], isWriteTarget(child, node, isWrite))
    })
  }

  visit(root, [], false)
  return references
}

/** A target may be nested in a pattern, as in `({ a: KEYS.title } = source)`. */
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
