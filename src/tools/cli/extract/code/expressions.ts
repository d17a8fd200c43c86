import type {
  CallExpression, JSXElement, MemberExpression, NewExpression, Node, ObjectProperty, OptionalCallExpression,
  OptionalMemberExpression
} from '@babel/types'

/** In a shape, the part that is computed: `errors.${code}` has the shape `errors.` + `ANY_TEXT`. */
export const ANY_TEXT = '\0'

/** By name, the properties of an object, the attributes of an element or the named arguments in a template. */
export type Options = ReadonlyMap<string, Node>

export type AnyCall = CallExpression | OptionalCallExpression | NewExpression

export function isCall (node: Node): node is AnyCall {
  return node.type === 'CallExpression' || node.type === 'OptionalCallExpression' || node.type === 'NewExpression'
}

export function isMember (node: Node): node is MemberExpression | OptionalMemberExpression {
  return node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression'
}

/** The expression for a text or a shape that was not read from JavaScript. */
export function literal (value: string): Node {
  return { type: 'StringLiteral', value }
}

export const COMPUTED = literal(ANY_TEXT)

export function isComputed (shape: string): boolean {
  return shape.includes(ANY_TEXT)
}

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

/** `t`, `request.t` and `request['t']` all give `t`. */
export function nameOf (node: Node): string | undefined {
  switch (node.type) {
    case 'Identifier':
    case 'JSXIdentifier':
      return node.name
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      return node.computed ? textsOf(node.property)[0] : nameOf(node.property)
    default:
      return textsOf(node)[0]
  }
}

/** Every text that an expression can be, or none if one of them is computed. */
function textsOf (node: Node): string[] {
  const shapes = shapesOf(node)
  return shapes.some(isComputed) ? [] : shapes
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

/** The one shape of an expression. A choice or a list counts as computed, and no value as `''`. */
export function shapeOf (node: Node | undefined): string {
  if (!node || isNothing(node)) return ''
  const shapes = shapesOf(node)
  return shapes.length === 1 && node.type !== 'ArrayExpression' ? shapes.join() : ANY_TEXT
}

export function isNothing (node: Node): boolean {
  return node.type === 'NullLiteral' || (node.type === 'Identifier' && node.name === 'undefined')
}

/** i18next takes one namespace or a list. */
export function namespacesOf (wrapped: Node | undefined): string[] {
  const node = wrapped && unwrap(wrapped)
  const names = node?.type === 'ArrayExpression' ? elementsOf(node.elements) : [node]
  return names.map(shapeOf).filter(name => name !== '')
}

/** The properties that are written out. Anything but an object has none. */
export function propertiesOf (wrapped: Node | undefined): Options {
  const node = wrapped && unwrap(wrapped)
  const members = node?.type === 'ObjectExpression' ? node.properties : []
  const properties = members.filter(member => member.type === 'ObjectProperty')
  return new Map(properties.map(property => [propertyName(property), unwrap(property.value)]))
}

export function attributesOf ({ openingElement }: JSXElement): Options {
  const attributes = openingElement.attributes.filter(attribute => attribute.type === 'JSXAttribute')
  return new Map(attributes.map(({ name, value }) =>
    [String(nameOf(name)), value?.type === 'JSXExpressionContainer' ? unwrap(value.expression) : value ?? COMPUTED]))
}

export function propertyName ({ key, computed }: ObjectProperty): string {
  return computed ? shapeOf(key) : String(nameOf(key))
}

function elementsOf (elements: ReadonlyArray<Node | null>): Node[] {
  return elements.filter(element => element !== null)
}

function concatenations (left: Node, right: Node): string[] {
  const endings = shapesOf(right)
  return shapesOf(left).flatMap(start => endings.map(ending => start + ending))
}
