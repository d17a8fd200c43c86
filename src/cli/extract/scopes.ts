// JavaScript's lexical scopes: which variable a name means, and what that variable is given.
import type { Class, ImportDeclaration, Node } from '@babel/types'
import { nameOf, propertyName } from './expressions.js'

/** A value that a variable gets. In `const { t } = useTranslation()`, that is the call with the path `['t']`. */
export interface Source {
  /** Unset where the file does not show it, as for a parameter. */
  readonly value?: Node
  /** For a first parameter, its function. */
  readonly parameterOf?: Node
  readonly path: readonly string[]
  readonly scope: Scope
}

export interface Scope {
  readonly variables: Map<string, Source[]>
  readonly parent?: Scope
  /** Whether `var` declares its variables here. */
  readonly isFunction: boolean
}

export interface Scoped {
  readonly node: Node
  readonly scope: Scope
}

const BLOCK = /^(BlockStatement|For(In|Of)?Statement|SwitchStatement|CatchClause|Class(Declaration|Expression))$/
const FUNCTION = /^(Function(Declaration|Expression)|ArrowFunctionExpression|\w+Method|StaticBlock|TSModuleBlock)$/
const NO_VALUE: Node = { type: 'NullLiteral' }

export function newScope (parent?: Scope, isFunction = true): Scope {
  return { variables: new Map(), parent, isFunction }
}

export function variableNamed (name: string, { variables, parent }: Scope): Source[] | undefined {
  return variables.get(name) ?? (parent && variableNamed(name, parent))
}

/** The wanted nodes in the order of the file. Their scopes are complete, since a name may be declared after its use. */
export function findScoped (root: Node, isWanted: (node: Node) => boolean): Scoped[] {
  const found: Scoped[] = []
  const assignments: Array<[string, Source]> = []

  function visit (node: Node, outer: Scope): void {
    const isFunction = FUNCTION.test(node.type)
    const scope = isFunction || BLOCK.test(node.type) ? newScope(outer, isFunction) : outer
    declareNamesOf(node, scope, outer)
    if (node.type === 'AssignmentExpression') {
      assignments.push(...namesIn(node.left, { value: node.right, path: [], scope }))
    }
    if (isWanted(node)) found.push({ node, scope })
    const children: unknown[] = Object.values(node).flat()
    for (const child of children) {
      if (isNode(child)) visit(child, scope)
    }
  }

  visit(root, newScope())
  for (const [name, source] of assignments) variableNamed(name, source.scope)?.push(source)
  return found
}

function isNode (value: unknown): value is Node {
  return typeof (value as Partial<Node> | null | undefined)?.type === 'string'
}

/** `scope` is the one that the node opens, or else `outer`. */
function declareNamesOf (node: Node, scope: Scope, outer: Scope): void {
  const unknown = { path: [], scope }
  if (node.type === 'VariableDeclaration') {
    const owner = node.kind === 'var' ? functionAround(scope) : scope
    for (const { id, init } of node.declarations) declare(id, { ...unknown, value: init ?? NO_VALUE }, owner)
  }
  if (node.type === 'ImportDeclaration') declareImports(node, scope)
  const itself = { ...unknown, value: node }
  if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') declare(node.id, itself, outer)
  if (node.type === 'FunctionExpression') declare(node.id, itself, scope)
  if (isClass(node)) scope.variables.set('this', [itself])
  if (node.type === 'CatchClause') declare(node.param, unknown, scope)
  if (FUNCTION.test(node.type) && 'params' in node) {
    const [first, ...others] = node.params
    declare(first, { ...unknown, parameterOf: node }, scope)
    for (const parameter of others) declare(parameter, unknown, scope)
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
