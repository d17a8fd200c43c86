// What an expression stands for, followed through the variables of its file.
import type { CallExpression, Node, OptionalCallExpression } from '@babel/types'
import {
  type Binding, type Hook, hookNamedIn, ofGetFixedT, ofNextIntl, ofUseTranslation, ofWith, UNBOUND
} from './bindings.js'
import { ANY_TEXT, isNothing, nameOf, shapeOf, unwrap } from './expressions.js'
import { type Scope, type Source, variableNamed } from './scopes.js'

export interface Meaning {
  /** What it was called before any renaming. */
  readonly name?: string
  /** The module that it is imported from. */
  readonly module?: string
  /** Set for a function that translates: `t` for `tr` after `const tr = polyglot.t`. */
  readonly method?: string
  /** Set for such a function, and for an object that has one, if the file shows where it looks for keys. */
  readonly binding?: Binding
  readonly isNamedLikeTranslator?: boolean
  readonly elements?: readonly Meaning[]
}

export interface Vocabulary {
  /** The functions that translate. */
  readonly names: ReadonlySet<string>
  /** What a `useTranslation` from one of the app's own modules is. */
  readonly wrappedHook: Hook
}

const TRANSLATOR_NAME = /polyglot|client|i18n|translat|^(p|it|locals)$/i
/** next-intl's. They are too common as names to count on anything but a bound `t`. */
const BOUND_METHODS = ['markup', 'raw', 'has']
const KEEPS_BINDING = ['with', 'inZone']

/** For one file. */
export class Meanings {
  readonly #vocabulary: Vocabulary
  readonly #known = new Map<Node | Source[], Meaning>()

  constructor (vocabulary: Vocabulary) {
    this.#vocabulary = vocabulary
  }

  of (node: Node, scope: Scope): Meaning {
    const meaning = this.#known.get(node) ?? this.#ofExpression(unwrap(node), scope)
    this.#known.set(node, meaning)
    return meaning
  }

  #ofExpression (node: Node, scope: Scope): Meaning {
    switch (node.type) {
      case 'Identifier':
      case 'JSXIdentifier':
        return this.#ofVariable(node.name, scope)
      case 'MemberExpression':
      case 'OptionalMemberExpression':
        return this.#ofMember(this.of(node.object, scope), nameOf(node) ?? ANY_TEXT)
      case 'JSXMemberExpression':
        return this.#ofMember(this.of(node.object, scope), node.property.name)
      case 'CallExpression':
      case 'OptionalCallExpression':
        return this.#ofResult(node, scope)
      case 'AwaitExpression':
        return this.of(node.argument, scope)
      case 'ConditionalExpression':
        return this.#ofAny([node.consequent, node.alternate].map(value => ({ value, path: [], scope })))
      case 'LogicalExpression':
        return this.#ofAny([node.left, node.right].map(value => ({ value, path: [], scope })))
      case 'ArrayExpression':
        return { elements: node.elements.map(element => element ? this.of(element, scope) : {}) }
      case 'ImportDeclaration':
        return { module: node.source.value }
      default:
        return {}
    }
  }

  #ofVariable (name: string, scope: Scope): Meaning {
    const sources = variableNamed(name, scope) ?? []
    if (!this.#known.has(sources)) {
      // In `p = p.with(…)`, a variable leads back to itself.
      this.#known.set(sources, {})
      this.#known.set(sources, this.#ofAny(sources))
    }
    const given = this.#known.get(sources) as Meaning
    return {
      ...given,
      name: given.name ?? name,
      method: given.method ?? (this.#vocabulary.names.has(name) ? name : undefined),
      isNamedLikeTranslator: given.isNamedLikeTranslator === true || TRANSLATOR_NAME.test(name)
    }
  }

  /** Of several values with different bindings, none can be trusted. */
  #ofAny (sources: readonly Source[]): Meaning {
    const meanings = sources.filter(({ value }) => !value || !isNothing(value)).map(({ value, path, scope }) =>
      path.reduce<Meaning>((owner, name) => this.#ofMember(owner, name), value ? this.of(value, scope) : {}))
    const likeliest = meanings.find(({ method }) => method !== undefined) ?? meanings[0] ?? {}
    const bindings = new Set(meanings.map(({ binding = UNBOUND }) => JSON.stringify(binding)))
    return bindings.size > 1 ? { ...likeliest, binding: { ...UNBOUND, prefix: ANY_TEXT } } : likeliest
  }

  #ofMember (owner: Meaning, name: string): Meaning {
    const { module, binding, elements } = owner
    if (elements) return elements[Number(name)] ?? {}
    // As in `const [t] = useTranslation()`.
    if (binding && name === '0') return { method: 't', binding }
    const member = { name, module, isNamedLikeTranslator: TRANSLATOR_NAME.test(name) }
    if (this.#isMethod(owner, name)) return { ...member, method: name, binding }
    return KEEPS_BINDING.includes(name) ? { ...member, binding } : member
  }

  #isMethod ({ binding, isNamedLikeTranslator }: Meaning, name: string): boolean {
    if (binding && BOUND_METHODS.includes(name)) return true
    // `reply.html('<p>')` and `element.html(text)` belong to other libraries.
    if (name === 'html') return binding !== undefined || isNamedLikeTranslator === true
    return this.#vocabulary.names.has(name)
  }

  #ofResult (call: CallExpression | OptionalCallExpression, scope: Scope): Meaning {
    const { name, module, binding, isNamedLikeTranslator } = this.of(call.callee, scope)
    const args = call.arguments.map(unwrap)
    if (name === 'bind' && 'object' in call.callee) return this.of(call.callee.object, scope)
    switch (name) {
      case 'useTranslation':
        return { binding: ofUseTranslation(args, this.#hookFrom(module)) }
      case 'getFixedT':
        return { method: 't', binding: ofGetFixedT(args) }
      case 'useTranslations':
      case 'getTranslations':
        return { method: 't', binding: ofNextIntl(args) }
      case 'with':
        return { binding: ofWith(args, binding ?? UNBOUND) }
      case 'inZone':
        return { binding: binding ?? UNBOUND }
      case 'require':
        return { module: shapeOf(args[0]) }
      // As in `await Promise.all([getTranslations('Cart'), …])`.
      case 'all':
        return { elements: args[0] && this.of(args[0], scope).elements }
      default:
        return { isNamedLikeTranslator }
    }
  }

  #hookFrom (module: string | undefined): Hook {
    const hook = hookNamedIn([`'${String(module)}'`])
    return hook === 'unknown' ? this.#vocabulary.wrappedHook : hook
  }
}
