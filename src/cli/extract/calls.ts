import type { parse as parseWithBabel, ParserPlugin } from '@babel/parser'
import type { Node } from '@babel/types'
import { readText } from '../../catalog/files/read.js'
import { InvalidFile, messageOf, Misuse } from '../../errors.js'

/** A call that translates. */
export interface Call {
  readonly file: string
  readonly line: number
  /** Empty when the key is computed. */
  readonly keys: string[]
  /** How a computed key is known to start, as with `errors.${code}`. */
  readonly keyStart: string
  /** The text given as `_`. */
  readonly defaultText: string | undefined
}

const TRANSLATING = new Set<string | undefined>(['t', 'html', 'parts', 'rich', 'TranslatedError'])

export async function findCalls (files: readonly string[]): Promise<Call[]> {
  const { parse } = await import('@babel/parser').catch(() => {
    /* c8 ignore next -- tested on the packed package */
    throw new Misuse('"extract" reads source code with @babel/parser, which is optional. Install it: npm install --save-dev @babel/parser@7')
  })
  const calls: Call[] = []
  for (const file of files) {
    visit(parseFile(parse, file, (await readText(file)).text), node => {
      if (node.type !== 'CallExpression' && node.type !== 'OptionalCallExpression' && node.type !== 'NewExpression') return
      const [key, values] = node.arguments
      // `request.parts({ limits })` is @fastify/multipart's.
      if (!key || key.type === 'ObjectExpression' || !isTranslating(node.callee)) return
      const inner = unwrap(key)
      calls.push({
        file,
        line: node.loc?.start.line as number,
        keys: textsOf(inner),
        keyStart: inner.type === 'TemplateLiteral' ? inner.quasis[0]?.value.cooked as string : inner.type === 'BinaryExpression' ? textsOf(inner.left).join('') : '',
        defaultText: values && defaultTextOf(unwrap(values))
      })
    })
  }
  return calls
}

function parseFile (parse: typeof parseWithBabel, file: string, text: string): Node {
  // In a `.ts` file, `<T>x` is a cast.
  const plugins: ParserPlugin[] = /\.[cm]?ts$/i.test(file) ? ['typescript'] : /\.tsx$/i.test(file) ? ['typescript', 'jsx'] : ['jsx']
  try {
    return parse(text, { sourceType: 'unambiguous', errorRecovery: true, plugins: [...plugins, 'decorators-legacy', 'decoratorAutoAccessors'] })
  } catch (error) {
    throw new InvalidFile(file, (error as { loc?: { line: number } }).loc?.line, `The file does not parse: ${messageOf(error)}`)
  }
}

function visit (node: Node, onNode: (node: Node) => void): void {
  onNode(node)
  for (const child of Object.values(node).flat() as unknown[]) {
    if (typeof (child as Partial<Node> | null | undefined)?.type === 'string') visit(child as Node, onNode)
  }
}

function nameOf (node: Node): string | undefined {
  if (node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression') return node.computed ? textsOf(node.property)[0] : nameOf(node.property)
  if (node.type === 'CallExpression') return nameOf(node.callee)
  return node.type === 'Identifier' ? node.name : textsOf(node)[0]
}

/** `reply.html('<p>')` and `element.html(text)` belong to other libraries, so that name needs a translator before the dot. */
function isTranslating (wrapped: Node): boolean {
  const callee = unwrap(wrapped)
  const name = callee.type === 'CallExpression' ? undefined : nameOf(callee)
  if (!TRANSLATING.has(name)) return false
  if (!('object' in callee) || name !== 'html') return true
  return /polyglot|client|i18n|translat|^(p|it|locals)$/i.test(nameOf(unwrap(callee.object)) ?? '')
}

function unwrap (node: Node): Node {
  return node.type === 'TSAsExpression' || node.type === 'TSSatisfiesExpression' || node.type === 'TSNonNullExpression' || node.type === 'TSTypeAssertion'
    ? unwrap(node.expression)
    : node
}

/** Every text that an expression can be, or none if one of them is computed. */
function textsOf (wrapped: Node): string[] {
  const node = unwrap(wrapped)
  if (node.type === 'StringLiteral' || node.type === 'NumericLiteral') return [String(node.value)]
  if (node.type === 'TemplateLiteral' && node.expressions.length === 0) return [node.quasis[0]?.value.cooked as string]
  if (node.type === 'BinaryExpression' && node.operator === '+') return textsOf(node.left).flatMap(left => textsOf(node.right).map(right => left + right))
  if (node.type !== 'ConditionalExpression') return []
  const branches = [textsOf(node.consequent), textsOf(node.alternate)]
  return branches.every(texts => texts.length > 0) ? branches.flat() : []
}

function defaultTextOf (values: Node): string | undefined {
  for (const property of values.type === 'ObjectExpression' ? values.properties : []) {
    if (property.type === 'ObjectProperty' && nameOf(property.key) === '_') return textsOf(property.value)[0]
  }
  return undefined
}
