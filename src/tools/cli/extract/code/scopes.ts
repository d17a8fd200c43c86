// Builds the lexical scopes of a JavaScript file, to find which variable a name refers to and which values are assigned
// to that variable.
import type { Class, ImportDeclaration, Node } from '@babel/types'
import { getNodeName, getPropertyName } from './expressions.js'

/**
 * Describes one value that is assigned to a variable. Take the variable `t` in `const { t } = useTranslation()`. Its
 * `value` is the node `useTranslation()`, and its `path` is `['t']`, the property that is destructured.
 */
export interface AssignedValue {
  /** Holds the assigned expression. It is unset if the file does not show the value, as for a function parameter. */
  readonly value?: Node
  /**
   * Set only if the variable comes from a function's first parameter. It holds that function's AST node. For example,
   * it is the node of `Cart` for the `props` in `function Cart (props)`, and for the `t` in `function Cart ({ t })`.
   */
  readonly parameterOf?: Node
  /** Whether the variable is an enum, or is declared as `const name = value` without destructuring. */
  readonly isConstant?: boolean
  readonly path: readonly string[]
  readonly scope: LexicalScope
}

export interface LexicalScope {
  readonly variables: Map<string, AssignedValue[]>
  readonly parent?: LexicalScope
  /** Whether this is the scope of a function or of the whole file, to which `var` declarations are hoisted. */
  readonly isFunction: boolean
  /** Holds the AST node that creates the scope. It is unset when a template is scanned, since a template has no AST. */
  readonly node?: Node
}

export interface ScopedNode {
  readonly node: Node
  readonly scope: LexicalScope
}

const BLOCKS = new Set([
  'BlockStatement', 'ForStatement', 'ForInStatement', 'ForOfStatement', 'SwitchStatement', 'WithStatement',
  'CatchClause', 'ClassDeclaration', 'ClassExpression', 'TSEnumDeclaration'
])
const FUNCTIONS = new Set([
  'FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression', 'ObjectMethod', 'ClassMethod',
  'ClassPrivateMethod', 'TSDeclareMethod', 'StaticBlock', 'TSModuleBlock'
])
/**
 * Lists the kinds of scope that can have variables with no visible declaration. Inside such a scope, a name such as
 * `KEY` cannot be assumed to mean an outer `const KEY`:
 * - In `with (object) { KEY }`, `KEY` might be `object.KEY`.
 * - A TypeScript namespace or enum can be declared in several blocks, and another block might declare `KEY`.
 */
const OPEN_SCOPES = new Set<string | undefined>(['WithStatement', 'TSModuleBlock', 'TSEnumDeclaration'])
const NO_VALUE: Node = { type: 'NullLiteral' }

export function createLexicalScope (parent?: LexicalScope, isFunction = true, node?: Node): LexicalScope {
  return { variables: new Map(), parent, isFunction, node }
}

export function findVariable (name: string, { variables, parent }: LexicalScope): AssignedValue[] | undefined {
  return variables.get(name) ?? (parent && findVariable(name, parent))
}

/**
 * Finds the constant that a name refers to. For `const KEY = 'a'`, it returns the node `'a'` and the scope that
 * declares `KEY`. Returns `undefined` if the name is not certain to be a constant, as with a `let` or a parameter.
 */
export function findConstant (name: string, scope: LexicalScope): { value: Node, scope: LexicalScope } | undefined {
  const assignedValues = scope.variables.get(name)
  if (!assignedValues) {
    return OPEN_SCOPES.has(scope.node?.type) ? undefined : scope.parent && findConstant(name, scope.parent)
  }
  const [{ value, isConstant }] = assignedValues as [AssignedValue]
  return isConstant && assignedValues.length === 1 ? { value: value as Node, scope } : undefined
}

/**
 * Lists the AST nodes that pass `isWanted`, in source order, each with its lexical scope. The whole file is visited
 * before the list is returned, because a variable may be declared after its first use.
 */
export function findScopedNodes (root: Node, isWanted: (node: Node) => boolean): ScopedNode[] {
  const found: ScopedNode[] = []
  const assignments: Array<[string, AssignedValue]> = []

  function visit (node: Node, outer: LexicalScope): void {
    const isFunction = FUNCTIONS.has(node.type)
    const scope = isFunction || BLOCKS.has(node.type) ? createLexicalScope(outer, isFunction, node) : outer
    declareNames(node, scope, outer)
    if (node.type === 'AssignmentExpression') {
      assignments.push(...listBoundNames(node.left, { value: node.right, path: [], scope }))
    }
    if (isWanted(node)) found.push({ node, scope })
    // In `switch (value) { … }`, `value` is evaluated in the outer scope, not in the scope of the cases.
    const outside = node.type === 'SwitchStatement' ? node.discriminant : undefined
    forEachChild(node, child => { visit(child, child === outside ? outer : scope) })
  }

  visit(root, createLexicalScope(undefined, true, root))
  for (const [name, assigned] of assignments) findVariable(name, assigned.scope)?.push(assigned)
  return found
}

export function forEachChild (node: Node, visit: (child: Node) => void): void {
  for (const value of Object.values(node) as unknown[]) {
    if (typeof value !== 'object') continue
    if (isNode(value)) visit(value)
    if (!Array.isArray(value)) continue
    for (const element of value) {
      if (isNode(element)) visit(element)
    }
  }
}

function isNode (value: unknown): value is Node {
  return typeof (value as Partial<Node> | null | undefined)?.type === 'string'
}

/**
 * Adds the variables that a node declares to the right scope. `outer` is the scope around the node. `scope` is the
 * scope that the node itself creates, or the same as `outer` if the node creates none.
 */
function declareNames (node: Node, scope: LexicalScope, outer: LexicalScope): void {
  switch (node.type) {
    case 'VariableDeclaration':
      for (const { id, init } of node.declarations) {
        const isConstant = node.kind === 'const' && id.type === 'Identifier'
        const owner = node.kind === 'var' ? findFunctionScope(scope) : scope
        declare(id, { value: init ?? NO_VALUE, isConstant, path: [], scope }, owner)
      }
      break
    case 'ImportDeclaration':
      declareImports(node, scope)
      break
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
    case 'TSModuleDeclaration':
    case 'TSImportEqualsDeclaration':
      declare(node.id, { value: node, path: [], scope }, outer)
      break
    case 'TSEnumDeclaration':
      declare(node.id, { value: node, isConstant: true, path: [], scope }, outer)
      break
    case 'FunctionExpression':
    case 'ClassExpression':
      declare(node.id, { value: node, path: [], scope }, scope)
      break
    case 'CatchClause':
      declare(node.param, { path: [], scope }, scope)
  }
  if (scope === outer) return
  if (isClass(node)) scope.variables.set('this', [{ value: node, path: [], scope }])
  if ('params' in node) {
    const [first, ...others] = node.params
    declare(first, { parameterOf: node, path: [], scope }, scope)
    for (const parameter of others) declare(parameter, { path: [], scope }, scope)
  }
}

export function isClass (node: Node): node is Class {
  return node.type === 'ClassDeclaration' || node.type === 'ClassExpression'
}

function findFunctionScope (scope: LexicalScope): LexicalScope {
  return scope.isFunction ? scope : findFunctionScope(scope.parent as LexicalScope)
}

function declareImports (value: ImportDeclaration, scope: LexicalScope): void {
  for (const specifier of value.specifiers) {
    const path = specifier.type === 'ImportSpecifier' ? [String(getNodeName(specifier.imported))] : []
    declare(specifier.local, { value, path, scope }, scope)
  }
}

function declare (pattern: Node | null | undefined, whole: AssignedValue, { variables }: LexicalScope): void {
  for (const [name, assigned] of listBoundNames(pattern, whole)) {
    variables.set(name, [...variables.get(name) ?? [], assigned])
  }
}

/**
 * Lists the variables that a destructuring pattern binds. `{ t: tr }` gives the variable `tr` with the path `['t']`.
 */
function listBoundNames (pattern: Node | null | undefined, assigned: AssignedValue): Array<[string, AssignedValue]> {
  const selectMember = (name: string): AssignedValue => ({ ...assigned, path: [...assigned.path, name] })
  switch (pattern?.type) {
    case 'Identifier':
      return [[pattern.name, assigned]]
    case 'ObjectPattern':
      return pattern.properties.flatMap(property => property.type === 'RestElement'
        ? listBoundNames(property, assigned)
        : listBoundNames(property.value, selectMember(getPropertyName(property))))
    case 'ArrayPattern':
      return pattern.elements.flatMap((element, position) => listBoundNames(element, selectMember(String(position))))
    case 'AssignmentPattern':
      return listBoundNames(pattern.left, assigned)
    case 'RestElement':
      return listBoundNames(pattern.argument, assigned)
    case 'TSParameterProperty':
      return listBoundNames(pattern.parameter, assigned)
    default:
      return []
  }
}
