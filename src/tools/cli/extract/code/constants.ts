// Replaces the names of string constants with their values. After `const TITLE = 'cart.title'`, the call `t(TITLE)` is
// read as `t('cart.title')`. A name whose value is not certain is left unchanged.
import type { JSXElement, Node, TSEnumDeclaration } from '@babel/types'
import {
  createLiteral, getNodeName, isComputed, isMember, type NodesByName, readAttributes, readProperties, unwrapTypes,
  WILDCARD
} from './expressions.js'
import { canMemberChange } from './mutations.js'
import { findConstant, type LexicalScope } from './scopes.js'

/**
 * A constant longer than this is treated as unknown. Otherwise a chain such as `B = A + A`, `C = B + B` would grow
 * exponentially and exhaust the memory.
 */
const MAX_LENGTH = 10_000

const patternCache = new WeakMap<Node, string>()

/**
 * Returns a copy of an expression with its constants inlined. After `const NS = 'shop'`, the expression `{ ns: NS }`
 * becomes `{ ns: 'shop' }`.
 */
export function inlineConstants (wrapped: Node, scope: LexicalScope): Node {
  const node = unwrapTypes(wrapped)
  const inline = (child: Node): Node => inlineConstants(child, scope)
  switch (node.type) {
    case 'StringLiteral':
      return node
    case 'ConditionalExpression':
      return { ...node, consequent: inline(node.consequent), alternate: inline(node.alternate) } as Node
    case 'LogicalExpression':
    case 'BinaryExpression':
      return { ...node, left: inline(node.left), right: inline(node.right) } as Node
    case 'ArrayExpression':
      return { ...node, elements: node.elements.map(element => element && inline(element)) } as Node
    case 'ObjectExpression':
      return { ...node, properties: node.properties.map(inline) } as Node
    case 'ObjectProperty':
      return { ...node, value: inline(node.value) } as Node
    default: {
      const pattern = evaluateString(node, scope)
      return pattern === WILDCARD ? node : { ...createLiteral(pattern), loc: node.loc }
    }
  }
}

export function inlineAttributes (element: JSXElement, scope: LexicalScope): NodesByName {
  return new Map([...readAttributes(element)].map(([name, value]) => [name, inlineConstants(value, scope)]))
}

/**
 * Evaluates a string expression, using the values of the file's constants. Text that is known only at run time becomes
 * `WILDCARD`. After `const NS = 'shop.'`:
 * - `NS + 'title'` gives `'shop.title'`.
 * - `NS + name` gives `'shop.' + WILDCARD`.
 * - `name` gives just `WILDCARD`. So does any other expression that might not be a string.
 */
export function evaluateString (wrapped: Node, scope: LexicalScope): string {
  const node = unwrapTypes(wrapped)
  if (node.type === 'StringLiteral') return node.value
  const known = patternCache.get(node)
  if (known !== undefined) return known
  // Cache "unknown" before evaluating, so that a cycle such as `const A = B, B = A` does not recurse forever.
  patternCache.set(node, WILDCARD)
  const joined = evaluateParts(node, scope).join('')
  // Merge adjacent wildcards (`\0`) into one. With two unknown variables, `a + b` might be a number, so it must give
  // exactly `WILDCARD`. Callers would take two wildcards in a row to mean that the value is certainly a string.
  const pattern = joined.length > MAX_LENGTH ? WILDCARD : joined.replace(/\0+/g, WILDCARD)
  patternCache.set(node, pattern)
  return pattern
}

function evaluateParts (node: Node, scope: LexicalScope): string[] {
  if (node.type === 'TemplateLiteral') {
    return node.quasis.flatMap(({ value }, position) => {
      const expression = node.expressions[position]
      return [value.cooked ?? WILDCARD, expression ? evaluateString(expression, scope) : '']
    })
  }
  if (node.type === 'BinaryExpression' && node.operator === '+') {
    return [evaluateString(node.left, scope), evaluateString(node.right, scope)]
  }
  return [evaluateReference(node, scope)]
}

/**
 * Returns the string that a reference such as `TITLE` or `KEYS.cart.title` stands for. Returns `WILDCARD` if the
 * variable is not a constant of this file, or if the property may be changed at run time.
 */
function evaluateReference (reference: Node, scope: LexicalScope): string {
  const path: string[] = []
  let root = reference
  for (; isMember(root); root = unwrapTypes(root.object)) {
    path.unshift(root.computed ? evaluateString(root.property, scope) : String(getNodeName(root.property)))
  }
  if (root.type !== 'Identifier' || path.some(isComputed)) return WILDCARD
  const constant = findConstant(root.name, scope)
  if (!constant) return WILDCARD

  const member = findMember(constant.value, path)
  if (!member) return WILDCARD
  const pattern = evaluateString(member.value, constant.scope)
  const needsCheck = path.length > 0 && pattern !== WILDCARD
  return needsCheck && canMemberChange({ name: root.name, path, isReadonly: member.isReadonly }, constant.scope)
    ? WILDCARD
    : pattern
}

interface ConstantMember {
  readonly value: Node
  /** Whether the property is read-only, thanks to an enum, `as const`, or `Object.freeze` on every enclosing object. */
  readonly isReadonly: boolean
}

function findMember (whole: Node, path: readonly string[]): ConstantMember | undefined {
  const [name, ...rest] = path
  if (name === undefined) return { value: whole, isReadonly: true }
  if (whole.type === 'TSEnumDeclaration') return rest.length === 0 ? findEnumMember(whole, name) : undefined

  const frozen = getFrozenObject(unwrapTypes(whole))
  const object = unwrapTypes(frozen ?? whole)
  // Read the property only if the object literal consists of plain `name: value` pairs. A spread, a getter or a
  // computed name could replace the value. In `{ title: 'a', ...other }`, `other` might have its own `title`.
  const hasOnlyPlainProperties = object.type === 'ObjectExpression' &&
    object.properties.every(property => property.type === 'ObjectProperty' && !property.computed)
  const value = hasOnlyPlainProperties && readProperties(object).get(name)
  const member = value && findMember(value, rest)
  if (!member) return undefined
  return { ...member, isReadonly: isAsConst(frozen ?? whole) || (frozen !== undefined && member.isReadonly) }
}

/**
 * Finds an enum member that is set to a string literal, such as `Title = 'cart.title'`.
 * A member that is set to a name, as in `Title = Other`, is ignored. `Other` could be another member of the enum or a
 * constant outside the enum, and picking the wrong one would give a wrong key.
 */
function findEnumMember (declaration: TSEnumDeclaration, name: string): ConstantMember | undefined {
  // Babel 7 stores an enum's members in `declaration.members`, and Babel 8 in `declaration.body.members`.
  const { members } = { ...declaration, ...declaration.body }
  const value = members.find(({ id }) => getNodeName(id) === name)?.initializer
  return value?.type === 'StringLiteral' ? { value, isReadonly: true } : undefined
}

function getFrozenObject (node: Node): Node | undefined {
  if (node.type !== 'CallExpression' || !isMember(node.callee)) return undefined
  const isFreezeCall = getNodeName(node.callee.object) === 'Object' && getNodeName(node.callee) === 'freeze'
  return isFreezeCall ? node.arguments[0] : undefined
}

function isAsConst (node: Node): boolean {
  if (node.type === 'TSSatisfiesExpression') return isAsConst(node.expression)
  const type = node.type === 'TSAsExpression' ? node.typeAnnotation : undefined
  return type?.type === 'TSTypeReference' && getNodeName(type.typeName) === 'const'
}
