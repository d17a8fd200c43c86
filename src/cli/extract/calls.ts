import type { CallExpression, NewExpression, Node, OptionalCallExpression } from '@babel/types'
import { splitFormKey } from '../../message/plurals/named-forms.js'
import { toNumber } from '../../message/values.js'
import { ANY_TEXT, certainTextsOf, nameOf, shapesOf, textsOf, unwrap } from './expressions.js'

/** A call that translates. */
export interface Call {
  readonly file: string
  readonly line: number
  /** The keys that it needs. */
  readonly keys: string[]
  /** Whether it may ask for a key that is not written out. */
  readonly isComputed: boolean
  /** All that it may ask for, with `ANY_TEXT` for what is computed. */
  readonly shapes: string[]
  /** By what they add to the key: nothing for `_` and `defaultValue`, and `_one` for `defaultValue_one`. */
  readonly defaultTexts: ReadonlyMap<string, string>
  /** What i18next's options put after the key: `_` for a context, and `.` for a whole group. */
  readonly continuation?: string
  readonly namespace?: string
}

type OptionField = 'defaultTexts' | 'continuation' | 'namespace'

export const TRANSLATING_NAMES = ['t', 'html', 'parts', 'rich', 'TranslatedError']
const TRANSLATOR_NAME = /polyglot|client|i18n|translat|^(p|it|locals)$/i

/** `names` are the functions that translate. */
export function callsIn (root: Node, file: string, names: ReadonlySet<string>): Call[] {
  const calls: Call[] = []
  visit(root, node => {
    const call = translatingCall(node, file, names)
    if (call) calls.push(call)
  })
  return calls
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

export function translatingCall (node: Node, file: string, names: ReadonlySet<string>): Call | undefined {
  if (!isCall(node)) return undefined
  const [key, second, third] = node.arguments.map(unwrap)
  // `request.parts({ limits })` is @fastify/multipart's.
  if (!key || key.type === 'ObjectExpression' || !isTranslating(unwrap(node.callee), names)) return undefined
  const options = optionsOf([second, third])
  const shapes = shapesOf(key)
  return {
    file,
    line: node.loc?.start.line as number,
    keys: certainTextsOf(key),
    isComputed: shapes.some(shape => shape.includes(ANY_TEXT)),
    shapes,
    ...readOptions(options, second && textsOf(second)[0])
  }
}

/** `positional` is the second argument, if that is a text. */
export function readOptions (options: Options, positional?: string): Pick<Call, OptionField> {
  return {
    defaultTexts: defaultTextsOf(positional, options),
    continuation: continuationOf(options),
    namespace: options.get('ns')
  }
}

function isTranslating (callee: Node, names: ReadonlySet<string>): boolean {
  // In `t('a')('b')`, only the inner call translates.
  if (callee.type === 'CallExpression') return false
  const name = nameOf(callee)
  // `reply.html('<p>')` and `element.html(text)` belong to other libraries.
  if (name === 'html' && 'object' in callee) return isTranslator(unwrap(callee.object))
  return name !== undefined && names.has(name)
}

function isTranslator (node: Node): boolean {
  const name = nameOf(node)
  return name !== undefined && TRANSLATOR_NAME.test(name)
}

/** Each property of the objects among the arguments, with its text if that is written out. */
type Options = ReadonlyMap<string, string | undefined>

function optionsOf (args: ReadonlyArray<Node | undefined>): Options {
  const properties = args
    .flatMap(argument => argument?.type === 'ObjectExpression' ? argument.properties : [])
    .filter(property => property.type === 'ObjectProperty')
  return new Map(properties.map(({ key, value }) => [String(nameOf(key)), textsOf(value)[0]]))
}

function defaultTextsOf (positional: string | undefined, options: Options): Map<string, string> {
  const texts = new Map<string, string>()
  if (positional !== undefined && toNumber(positional) === undefined) texts.set('', positional)
  for (const [name, text] of options) {
    if (text === undefined) continue
    if (name === '_' || name === 'defaultValue') texts.set('', text)
    if (splitFormKey(name)?.base === 'defaultValue') texts.set(name.slice('defaultValue'.length), text)
  }
  return texts
}

function continuationOf (options: Options): string | undefined {
  if (options.has('returnObjects') || options.has('joinArrays')) return '.'
  return options.has('context') ? '_' : undefined
}
