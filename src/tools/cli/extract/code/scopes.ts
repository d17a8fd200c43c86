// JavaScript's lexical scopes: which variable a name means, and what that variable is given.
import type { Class, ImportDeclaration, Node } from '@babel/types'
import { nameOf, propertyName } from './expressions.js'

/** A value that a variable gets. In `const { t } = useTranslation()`, that is the call with the path `['t']`. */
export interface Source {
  /** Unset where the file does not show it, as for a parameter. */
  readonly value?: Node
  /** For a first parameter, its function. */
  readonly parameterOf?: Node
  /** Set for `const name = value` and for an enum. */
  readonly isConstant?: boolean
  readonly path: readonly string[]
  readonly scope: Scope
}

export interface Scope {
  readonly variables: Map<string, Source[]>
  readonly parent?: Scope
  /** Whether `var` declares its variables here. */
  readonly isFunction: boolean
  /** The node that opens it. A template has none. */
  readonly node?: Node
}

export interface Scoped {
  readonly node: Node
  readonly scope: Scope
}

const BLOCKS = new Set([
  'BlockStatement', 'ForStatement', 'ForInStatement', 'ForOfStatement', 'SwitchStatement', 'WithStatement',
  'CatchClause', 'ClassDeclaration', 'ClassExpression', 'TSEnumDeclaration'
])
const FUNCTIONS = new Set([
  'FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression', 'ObjectMethod', 'ClassMethod',
  'ClassPrivateMethod', 'TSDeclareMethod', 'StaticBlock', 'TSModuleBlock'
])
/** These have names that they do not declare: an object's members, or those of a namespace or enum that is merged. */
const OPEN_SCOPES = new Set<string | undefined>(['WithStatement', 'TSModuleBlock', 'TSEnumDeclaration'])
const NO_VALUE: Node = { type: 'NullLiteral' }

export function newScope (parent?: Scope, isFunction = true, node?: Node): Scope {
  return { variables: new Map(), parent, isFunction, node }
}

export function variableNamed (name: string, { variables, parent }: Scope): Source[] | undefined {
  return variables.get(name) ?? (parent && variableNamed(name, parent))
}

/** Finds the value of a name, if that certainly means a constant of this file. */
export function constantNamed (name: string, scope: Scope): { value: Node, scope: Scope } | undefined {
  const sources = scope.variables.get(name)
  if (!sources) return OPEN_SCOPES.has(scope.node?.type) ? undefined : scope.parent && constantNamed(name, scope.parent)
  const [{ value, isConstant }] = sources as [Source]
  return isConstant && sources.length === 1 ? { value: value as Node, scope } : undefined
}

/** The wanted nodes in the order of the file. Their scopes are complete, since a name may be declared after its use. */
export function findScoped (root: Node, isWanted: (node: Node) => boolean): Scoped[] {
  const found: Scoped[] = []
  const assignments: Array<[string, Source]> = []

  function visit (node: Node, outer: Scope): void {
    const isFunction = FUNCTIONS.has(node.type)
    const scope = isFunction || BLOCKS.has(node.type) ? newScope(outer, isFunction, node) : outer
    declareNamesOf(node, scope, outer)
    if (node.type === 'AssignmentExpression') {
      assignments.push(...namesIn(node.left, { value: node.right, path: [], scope }))
    }
    if (isWanted(node)) found.push({ node, scope })
    // The value that a `switch` tests is outside the scope of its cases.
    const outside = node.type === 'SwitchStatement' ? node.discriminant : undefined
    forEachChild(node, child => { visit(child, child === outside ? outer : scope) })
  }

  visit(root, newScope(undefined, true, root))
  for (const [name, source] of assignments) variableNamed(name, source.scope)?.push(source)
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

/** `scope` is the one that the node opens, or else `outer`. */
function declareNamesOf (node: Node, scope: Scope, outer: Scope): void {
  switch (node.type) {
    case 'VariableDeclaration':
      for (const { id, init } of node.declarations) {
        const isConstant = node.kind === 'const' && id.type === 'Identifier'
        const owner = node.kind === 'var' ? functionAround(scope) : scope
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

function functionAround (scope: Scope): Scope {
  return scope.isFunction ? scope : functionAround(scope.parent as Scope)
}

function declareImports (value: ImportDeclaration, scope: Scope): void {
  for (const specifier of value.specifiers) {
    const path = specifier.type === 'ImportSpecifier' ? [String(nameOf(specifier.imported))] : []
    declare(specifier.local, { value, path, scope }, scope)
  }
}

function declare (pattern: Node | null | undefined, whole: Source, { variables }: Scope): void {
  for (const [name, source] of namesIn(pattern, whole)) variables.set(name, [...variables.get(name) ?? [], source])
}

/** The variables of a pattern such as `{ t: tr }`, each with its part of the value. */
function namesIn (pattern: Node | null | undefined, source: Source): Array<[string, Source]> {
  const below = (name: string): Source => ({ ...source, path: [...source.path, name] })
  switch (pattern?.type) {
    case 'Identifier':
      return [[pattern.name, source]]
    case 'ObjectPattern':
      return pattern.properties.flatMap(property => property.type === 'RestElement'
        ? namesIn(property, source)
        : namesIn(property.value, below(propertyName(property))))
    case 'ArrayPattern':
      return pattern.elements.flatMap((element, position) => namesIn(element, below(String(position))))
    case 'AssignmentPattern':
      return namesIn(pattern.left, source)
    case 'RestElement':
      return namesIn(pattern.argument, source)
    case 'TSParameterProperty':
      return namesIn(pattern.parameter, source)
    default:
      return []
  }
}
