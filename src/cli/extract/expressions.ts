import type { Node, TemplateLiteral } from '@babel/types'

export const NO_KNOWN_START = ''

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
export function textsOf (wrapped: Node): string[] {
  const node = unwrap(wrapped)
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
      return [String(node.value)]
    case 'TemplateLiteral':
      if (node.expressions.length > 0) return []
      return [leadingText(node)]
    case 'ConditionalExpression': {
      const branches = [textsOf(node.consequent), textsOf(node.alternate)]
      return branches.every(texts => texts.length > 0) ? branches.flat() : []
    }
    default: {
      const isConcatenation = node.type === 'BinaryExpression' && node.operator === '+'
      return isConcatenation ? concatenations(node.left, node.right) : []
    }
  }
}

/** `errors.${code}` and `'errors.' + code` both give `errors.`. */
export function knownStartOf (wrapped: Node): string {
  const node = unwrap(wrapped)
  if (node.type === 'TemplateLiteral') return leadingText(node)
  if (node.type === 'BinaryExpression') return textsOf(node.left).join('')
  return NO_KNOWN_START
}

function concatenations (left: Node, right: Node): string[] {
  const endings = textsOf(right)
  return textsOf(left).flatMap(start => endings.map(ending => start + ending))
}

function leadingText (template: TemplateLiteral): string {
  return template.quasis[0]?.value.cooked as string
}
