import type { CallExpression, NewExpression, Node, OptionalCallExpression } from '@babel/types'
import { knownStartOf, nameOf, textsOf, unwrap } from './expressions.js'
import { parseCodeFile } from './parse.js'

/** A call that translates. */
export interface Call {
  readonly file: string
  readonly line: number
  /** Empty when the key is computed. */
  readonly keys: string[]
  /** How a computed key starts, as with `errors.${code}`, or `NO_KNOWN_START`. */
  readonly keyStart: string
  /** The text given as `_`. */
  readonly defaultText: string | undefined
}

const TRANSLATING_NAMES = new Set<string | undefined>(['t', 'html', 'parts', 'rich', 'TranslatedError'])
const TRANSLATOR_NAME = /polyglot|client|i18n|translat|^(p|it|locals)$/i

export async function findCalls (codeFiles: readonly string[]): Promise<Call[]> {
  const calls: Call[] = []
  for (const file of codeFiles) {
    visit(await parseCodeFile(file), node => {
      const call = translatingCall(node, file)
      if (call) calls.push(call)
    })
  }
  return calls
}

export function hasComputedKey (call: Call): boolean {
  return call.keys.length === 0
}

function visit (node: Node, onNode: (node: Node) => void): void {
  onNode(node)
  const children: unknown[] = Object.values(node).flat()
  for (const child of children) {
    if (isNode(child)) visit(child, onNode)
  }
}

function isNode (value: unknown): value is Node {
  return typeof (value as Partial<Node> | null | undefined)?.type === 'string'
}

function isCall (node: Node): node is CallExpression | OptionalCallExpression | NewExpression {
  return node.type === 'CallExpression' || node.type === 'OptionalCallExpression' || node.type === 'NewExpression'
}

function translatingCall (node: Node, file: string): Call | undefined {
  if (!isCall(node)) return undefined
  const [key, values] = node.arguments
  // `request.parts({ limits })` is @fastify/multipart's.
  if (!key || key.type === 'ObjectExpression' || !isTranslating(unwrap(node.callee))) return undefined
  return {
    file,
    line: node.loc?.start.line as number,
    keys: textsOf(key),
    keyStart: knownStartOf(key),
    defaultText: values && defaultTextOf(unwrap(values))
  }
}

function isTranslating (callee: Node): boolean {
  // In `t('a')('b')`, only the inner call translates.
  if (callee.type === 'CallExpression') return false
  const name = nameOf(callee)
  // `reply.html('<p>')` and `element.html(text)` belong to other libraries.
  if (name === 'html' && 'object' in callee) return isTranslator(unwrap(callee.object))
  return TRANSLATING_NAMES.has(name)
}

function isTranslator (node: Node): boolean {
  const name = nameOf(node)
  return name !== undefined && TRANSLATOR_NAME.test(name)
}

function defaultTextOf (values: Node): string | undefined {
  if (values.type !== 'ObjectExpression') return undefined
  const properties = values.properties.filter(property => property.type === 'ObjectProperty')
  const underscore = properties.find(property => nameOf(property.key) === '_')
  return underscore && textsOf(underscore.value)[0]
}
