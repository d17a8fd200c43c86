// Replaces the string constants of a file with their values. A name whose value is not certain is left as it is.
import type { JSXElement, Node, TSEnumDeclaration } from '@babel/types'
import {
  ANY_TEXT, attributesOf, isComputed, isMember, literal, nameOf, type Options, propertiesOf, unwrap
} from './expressions.js'
import { mayChange } from './mutations.js'
import { constantNamed, type Scope } from './scopes.js'

/** Constants that each double the one before would otherwise fill the memory. */
const MAX_LENGTH = 10_000

const knownShapes = new WeakMap<Node, string>()

/** Copies an argument with its constants written out: after `const NS = 'shop'`, `{ ns: NS }` is `{ ns: 'shop' }`. */
export function inlineConstants (wrapped: Node, scope: Scope): Node {
  const node = unwrap(wrapped)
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
      const shape = evaluateString(node, scope)
      return shape === ANY_TEXT ? node : { ...literal(shape), loc: node.loc }
    }
  }
}

export function inlineAttributes (element: JSXElement, scope: Scope): Options {
  return new Map([...attributesOf(element)].map(([name, value]) => [name, inlineConstants(value, scope)]))
}

/** Gives the shape of a string expression, or `ANY_TEXT` if it may be no string or no part of it is known. */
export function evaluateString (wrapped: Node, scope: Scope): string {
  const node = unwrap(wrapped)
  if (node.type === 'StringLiteral') return node.value
  const known = knownShapes.get(node)
  if (known !== undefined) return known
  // This ends a cycle such as `const A = B, B = A`.
  knownShapes.set(node, ANY_TEXT)
  const joined = partsOf(node, scope).join('')
  // Adjacent computed parts are one, so that the sum `a + b` is not taken for a string.
  const shape = joined.length > MAX_LENGTH ? ANY_TEXT : joined.replace(/\0+/g, ANY_TEXT)
  knownShapes.set(node, shape)
  return shape
}

function partsOf (node: Node, scope: Scope): string[] {
  if (node.type === 'TemplateLiteral') {
    return node.quasis.flatMap(({ value }, position) => {
      const expression = node.expressions[position]
      return [value.cooked ?? ANY_TEXT, expression ? evaluateString(expression, scope) : '']
    })
  }
  if (node.type === 'BinaryExpression' && node.operator === '+') {
    return [evaluateString(node.left, scope), evaluateString(node.right, scope)]
  }
  return [evaluateReference(node, scope)]
}

/** Evaluates `KEY` or `KEYS.cart.title`. */
function evaluateReference (reference: Node, scope: Scope): string {
  const path: string[] = []
  let root = reference
  for (; isMember(root); root = unwrap(root.object)) {
    path.unshift(root.computed ? evaluateString(root.property, scope) : String(nameOf(root.property)))
  }
  if (root.type !== 'Identifier' || path.some(isComputed)) return ANY_TEXT
  const constant = constantNamed(root.name, scope)
  if (!constant) return ANY_TEXT

  const member = findMember(constant.value, path)
  if (!member) return ANY_TEXT
  const shape = evaluateString(member.value, constant.scope)
  const needsCheck = path.length > 0 && shape !== ANY_TEXT
  return needsCheck && mayChange({ name: root.name, path, isReadonly: member.isReadonly }, constant.scope)
    ? ANY_TEXT
    : shape
}

interface Member {
  readonly value: Node
  /** Whether it is in an enum, below `as const`, or frozen at every level. */
  readonly isReadonly: boolean
}

function findMember (whole: Node, path: readonly string[]): Member | undefined {
  const [name, ...rest] = path
  if (name === undefined) return { value: whole, isReadonly: true }
  if (whole.type === 'TSEnumDeclaration') return rest.length === 0 ? findEnumMember(whole, name) : undefined

  const frozen = argumentOfFreeze(unwrap(whole))
  const object = unwrap(frozen ?? whole)
  // A spread, an accessor or a computed name may replace any other member.
  const isWrittenOut = object.type === 'ObjectExpression' &&
    object.properties.every(property => property.type === 'ObjectProperty' && !property.computed)
  const value = isWrittenOut && propertiesOf(object).get(name)
  const member = value && findMember(value, rest)
  if (!member) return undefined
  return { ...member, isReadonly: isAsConst(frozen ?? whole) || (frozen !== undefined && member.isReadonly) }
}

/** Only a literal counts, because a name in an enum may mean another of its members. */
function findEnumMember (declaration: TSEnumDeclaration, name: string): Member | undefined {
  // Babel 8 has the members in `body`.
  const { members } = { ...declaration, ...declaration.body }
  const value = members.find(({ id }) => nameOf(id) === name)?.initializer
  return value?.type === 'StringLiteral' ? { value, isReadonly: true } : undefined
}

function argumentOfFreeze (node: Node): Node | undefined {
  if (node.type !== 'CallExpression' || !isMember(node.callee)) return undefined
  return nameOf(node.callee.object) === 'Object' && nameOf(node.callee) === 'freeze' ? node.arguments[0] : undefined
}

function isAsConst (node: Node): boolean {
  if (node.type === 'TSSatisfiesExpression') return isAsConst(node.expression)
  const type = node.type === 'TSAsExpression' ? node.typeAnnotation : undefined
  return type?.type === 'TSTypeReference' && nameOf(type.typeName) === 'const'
}
