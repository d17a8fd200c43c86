// Reads names, strings and options from Babel AST nodes. A string that is only partly known is represented as a
// "pattern": its known text, with `WILDCARD` in place of each part that is computed at run time.
import type {
  CallExpression, JSXElement, MemberExpression, NewExpression, Node, ObjectProperty, OptionalCallExpression,
  OptionalMemberExpression
} from '@babel/types'

/** Marks the part of a string that is computed at run time: `'errors.' + code` is read as `'errors.' + WILDCARD`. */
export const WILDCARD = '\0'

/** Maps names to value nodes. It holds an object's properties, JSX attributes or a template call's named arguments. */
export type NodesByName = ReadonlyMap<string, Node>

export type AnyCall = CallExpression | OptionalCallExpression | NewExpression

export function isCall (node: Node): node is AnyCall {
  return node.type === 'CallExpression' || node.type === 'OptionalCallExpression' || node.type === 'NewExpression'
}

export function isMember (node: Node): node is MemberExpression | OptionalMemberExpression {
  return node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression'
}

/** Creates a Babel string literal node for a text that Babel did not parse, such as a string in a template. */
export function createLiteral (value: string): Node {
  return { type: 'StringLiteral', value }
}

/** Stands for an expression whose value is known only at run time. */
export const COMPUTED = createLiteral(WILDCARD)

export function isComputed (pattern: string): boolean {
  return pattern.includes(WILDCARD)
}

/** Strips TypeScript's `as`, `satisfies`, `!` and `<T>` from an expression, since they do not change its value. */
export function unwrapTypes (node: Node): Node {
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
      return unwrapTypes(node.expression)
    default:
      return node
  }
}

/** Returns the last name in an expression. For `t`, `request.t` and `request['t']`, the result is `t`. */
export function getNodeName (node: Node): string | undefined {
  switch (node.type) {
    case 'Identifier':
    case 'JSXIdentifier':
      return node.name
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      return node.computed ? listKnownTexts(node.property)[0] : getNodeName(node.property)
    default:
      return listKnownTexts(node)[0]
  }
}

/** Lists every string that an expression can evaluate to. Returns `[]` if any of them is computed at run time. */
function listKnownTexts (node: Node): string[] {
  const patterns = listTextPatterns(node)
  return patterns.some(isComputed) ? [] : patterns
}

/**
 * Lists the keys that the catalog must have, given the first argument of a `t` call.
 * - `ok ? 'a' : 'b'` gives `a` and `b`.
 * - `key ?? 'a'` gives only the fallback, `a`.
 * - `['a', 'b']` gives only `b`. The keys are tried in order, so the earlier ones are allowed to be missing.
 * - `'errors.' + code` gives nothing, because the key is not fully known.
 */
export function listCertainKeys (wrapped: Node): string[] {
  const node = unwrapTypes(wrapped)
  if (node.type === 'LogicalExpression') return listCertainKeys(node.right)
  if (node.type === 'ArrayExpression') return dropArrayHoles(node.elements).slice(-1).flatMap(listCertainKeys)
  return listKnownTexts(node)
}

/**
 * Lists every string that an expression can evaluate to, with `WILDCARD` for the parts computed at run time. For
 * example, `ok ? 'a' : 'b.' + name` gives `'a'` and `'b.' + WILDCARD`.
 */
export function listTextPatterns (wrapped: Node): string[] {
  const node = unwrapTypes(wrapped)
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
      return [String(node.value)]
    case 'TemplateLiteral':
      return [node.quasis.map(({ value }) => value.cooked).join(WILDCARD)]
    case 'ConditionalExpression':
      return [node.consequent, node.alternate].flatMap(listTextPatterns)
    case 'LogicalExpression':
      return [node.left, node.right].flatMap(listTextPatterns)
    case 'ArrayExpression':
      return dropArrayHoles(node.elements).flatMap(listTextPatterns)
    default: {
      const isConcatenation = node.type === 'BinaryExpression' && node.operator === '+'
      return isConcatenation ? listConcatenations(node.left, node.right) : [WILDCARD]
    }
  }
}

/**
 * Returns an expression's value as one string, with `WILDCARD` in place of any text that is computed at run time.
 * - `'errors.' + code` gives `'errors.' + WILDCARD`.
 * - `ok ? 'a' : 'b'` and `['a']` give `WILDCARD`, because they are not one definite string.
 * - `null`, `undefined` and a missing node give `''`.
 */
export function toTextPattern (node: Node | undefined): string {
  if (!node || isNullish(node)) return ''
  const patterns = listTextPatterns(node)
  return patterns.length === 1 && node.type !== 'ArrayExpression' ? patterns.join() : WILDCARD
}

export function isNullish (node: Node): boolean {
  return node.type === 'NullLiteral' || (node.type === 'Identifier' && node.name === 'undefined')
}

/** Reads i18next's namespace argument, which is either one name or an array of names. */
export function readNamespaces (wrapped: Node | undefined): string[] {
  const node = wrapped && unwrapTypes(wrapped)
  const names = node?.type === 'ArrayExpression' ? dropArrayHoles(node.elements) : [node]
  return names.map(toTextPattern).filter(name => name !== '')
}

/** Returns the properties of an object literal by name, ignoring spreads and methods. Other nodes give an empty map. */
export function readProperties (wrapped: Node | undefined): NodesByName {
  const node = wrapped && unwrapTypes(wrapped)
  const members = node?.type === 'ObjectExpression' ? node.properties : []
  const properties = members.filter(member => member.type === 'ObjectProperty')
  return new Map(properties.map(property => [getPropertyName(property), unwrapTypes(property.value)]))
}

export function readAttributes ({ openingElement }: JSXElement): NodesByName {
  const attributes = openingElement.attributes.filter(attribute => attribute.type === 'JSXAttribute')
  return new Map(attributes.map(({ name, value }) => [
    String(getNodeName(name)),
    value?.type === 'JSXExpressionContainer' ? unwrapTypes(value.expression) : value ?? COMPUTED
  ]))
}

export function getPropertyName ({ key, computed }: ObjectProperty): string {
  return computed ? toTextPattern(key) : String(getNodeName(key))
}

function dropArrayHoles (elements: ReadonlyArray<Node | null>): Node[] {
  return elements.filter(element => element !== null)
}

function listConcatenations (left: Node, right: Node): string[] {
  const endings = listTextPatterns(right)
  return listTextPatterns(left).flatMap(start => endings.map(ending => start + ending))
}
