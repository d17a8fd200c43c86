import type { Node } from '@babel/types'

/** In a shape, the part that is computed: `errors.${code}` has the shape `errors.` + `ANY_TEXT`. */
export const ANY_TEXT = '\0'

/** The expression inside TypeScript's `as`, `satisfies`, `!` and `<T>`. */
export function unwrap (node: Node): Node {
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
      return unwrap(node.expression)
    default:
      return node
  }
}

/** `t`, `request.t`, `request['t']` and `request.t()` all give `t`. */
export function nameOf (node: Node): string | undefined {
  switch (node.type) {
    case 'Identifier':
      return node.name
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      return node.computed ? textsOf(node.property)[0] : nameOf(node.property)
    case 'CallExpression':
      return nameOf(node.callee)
    default:
      return textsOf(node)[0]
  }
}

/** Every text that an expression can be, or none if one of them is computed. */
export function textsOf (node: Node): string[] {
  const shapes = shapesOf(node)
  return shapes.some(shape => shape.includes(ANY_TEXT)) ? [] : shapes
}

/** The keys that must exist. Of `key ?? 'a'` and of the list `[key, 'a']`, that is the last resort. */
export function certainTextsOf (wrapped: Node): string[] {
  const node = unwrap(wrapped)
  if (node.type === 'LogicalExpression') return certainTextsOf(node.right)
  if (node.type === 'ArrayExpression') return elementsOf(node.elements).slice(-1).flatMap(certainTextsOf)
  return textsOf(node)
}

/** Every text that an expression can be, with `ANY_TEXT` for what is computed. */
export function shapesOf (wrapped: Node): string[] {
  const node = unwrap(wrapped)
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
      return [String(node.value)]
    case 'TemplateLiteral':
      return [node.quasis.map(({ value }) => value.cooked).join(ANY_TEXT)]
    case 'ConditionalExpression':
      return [node.consequent, node.alternate].flatMap(shapesOf)
    case 'LogicalExpression':
      return [node.left, node.right].flatMap(shapesOf)
    case 'ArrayExpression':
      return elementsOf(node.elements).flatMap(shapesOf)
    default: {
      const isConcatenation = node.type === 'BinaryExpression' && node.operator === '+'
      return isConcatenation ? concatenations(node.left, node.right) : [ANY_TEXT]
    }
  }
}

function elementsOf (elements: ReadonlyArray<Node | null>): Node[] {
  return elements.filter(element => element !== null)
}

function concatenations (left: Node, right: Node): string[] {
  const endings = shapesOf(right)
  return shapesOf(left).flatMap(start => endings.map(ending => start + ending))
}
