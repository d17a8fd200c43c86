// What an expression stands for, followed through the variables of its file.
import type { CallExpression, Node, OptionalCallExpression } from '@babel/types'
import {
  type Binding, commonBinding, type Hook, hookNamedIn, ofGetFixedT, ofNextIntl, ofUseTranslation, ofWith, UNBOUND
} from './bindings.js'
import { inlineConstants } from './constants.js'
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
  /** Those of an object's members that are known. */
  readonly members?: ReadonlyMap<string, Meaning>
  /** The function or class that it is, or that it wraps as `memo(Cart)` does. */
  readonly definition?: Node
  /** Set for `withTranslation('shop')`: the binding of the `t` that it gives to a component. */
  readonly provides?: Binding
}

/** A `t` that react-i18next gives to a function or a class. */
export interface Provided {
  readonly binding: Binding
  /** `withTranslation` gives it as a prop, and `<Translation>` as the argument. */
  readonly isProp: boolean
}

export interface Vocabulary {
  /** The functions that translate. */
  readonly names: ReadonlySet<string>
  /** What a `useTranslation` from one of the app's own modules is. */
  readonly wrappedHook: Hook
  /** The binding of a `t` in props whose origin the file does not show. Unset if that is the default namespace. */
  readonly strayProp?: Binding
}

const TRANSLATOR_NAME = /polyglot|client|i18n|translat|^(p|it|locals)$/i
/** next-intl's. They are too common as names to count on anything but a bound `t`. */
const BOUND_METHODS = ['markup', 'raw', 'has']
const KEEPS_BINDING = ['with', 'inZone']

/** For one file. */
export class Meanings {
  readonly #vocabulary: Vocabulary
  readonly #provided: ReadonlyMap<Node | undefined, readonly Provided[]>
  readonly #known = new Map<Node | Source[], Meaning>()

  constructor (vocabulary: Vocabulary, provided: ReadonlyMap<Node | undefined, readonly Provided[]> = new Map()) {
    this.#vocabulary = vocabulary
    this.#provided = provided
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
      case 'ThisExpression':
        return { members: new Map([['props', this.#ofProps(this.#classAround(scope))]]) }
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'FunctionDeclaration':
      case 'ClassExpression':
      case 'ClassDeclaration':
        return { definition: node }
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
      this.#known.set(sources, this.#ofAny(sources, name))
    }
    const given = this.#known.get(sources) as Meaning
    return {
      ...given,
      name: given.name ?? name,
      method: given.method ?? (this.#vocabulary.names.has(name) ? name : undefined),
      isNamedLikeTranslator: given.isNamedLikeTranslator === true || TRANSLATOR_NAME.test(name)
    }
  }

  #ofAny (sources: readonly Source[], variable?: string): Meaning {
    const meanings = sources.filter(({ value }) => !value || !isNothing(value)).map(source =>
      source.path.reduce((owner, name) => this.#ofMember(owner, name), this.#ofWhole(source, variable)))
    const likeliest = meanings.find(({ method }) => method !== undefined) ?? meanings[0] ?? {}
    const binding = commonBinding(meanings.map(({ binding = UNBOUND }) => binding))
    return binding === UNBOUND ? likeliest : { ...likeliest, binding }
  }

  /** What a source's path starts from. */
  #ofWhole ({ value, parameterOf, path, scope }: Source, variable: string | undefined): Meaning {
    if (value) return this.of(value, scope)
    if (!parameterOf) return {}
    const isConstructor = parameterOf.type === 'ClassMethod' && parameterOf.kind === 'constructor'
    const receiver = isConstructor ? this.#classAround(scope) : parameterOf
    const binding = this.#bindingGivenTo(receiver, false)
    if (binding) return { method: 't', binding }
    // Not the `request` of `request.t('key')`.
    const mayBeProps = this.#provided.has(receiver) || variable === 'props' || path.length > 0
    return mayBeProps ? this.#ofProps(receiver) : {}
  }

  #ofProps (component: Node | undefined): Meaning {
    const binding = this.#bindingGivenTo(component, true) ?? this.#vocabulary.strayProp
    return { members: new Map([['t', { name: 't', method: 't', binding }]]) }
  }

  #bindingGivenTo (receiver: Node | undefined, asProp: boolean): Binding | undefined {
    const provided = this.#provided.get(receiver) ?? []
    return commonBinding(provided.filter(({ isProp }) => isProp === asProp).map(({ binding }) => binding))
  }

  #classAround (scope: Scope): Node | undefined {
    return variableNamed('this', scope)?.[0]?.value
  }

  #ofMember (owner: Meaning, name: string): Meaning {
    const { module, binding, elements, members } = owner
    if (elements) return elements[Number(name)] ?? {}
    const known = members?.get(name)
    if (known) return known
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
    const inlineArguments = (): Node[] => args.map(argument => inlineConstants(argument, scope))
    if (name === 'bind' && 'object' in call.callee) return this.of(call.callee.object, scope)
    switch (name) {
      case 'useTranslation':
        return { binding: ofUseTranslation(inlineArguments(), this.#hookFrom(module)) }
      case 'withTranslation':
        return { provides: ofUseTranslation(inlineArguments(), 'react-i18next') }
      case 'getFixedT':
        return { method: 't', binding: ofGetFixedT(inlineArguments()) }
      case 'useTranslations':
      case 'getTranslations':
        return { method: 't', binding: ofNextIntl(inlineArguments()) }
      case 'with':
        return { binding: ofWith(inlineArguments(), binding ?? UNBOUND) }
      case 'inZone':
        return { binding: binding ?? UNBOUND }
      case 'require':
        return { module: shapeOf(args[0]) }
      // As in `await Promise.all([getTranslations('Cart'), …])`.
      case 'all':
        return { elements: args[0] && this.of(args[0], scope).elements }
      // As in `compose(withTranslation('shop'), connect())(memo(Cart))`.
      default: {
        const given = args.map(argument => this.of(argument, scope))
        const provides = commonBinding(given.flatMap(one => one.provides ?? []))
        return { isNamedLikeTranslator, provides, definition: given[0]?.definition }
      }
    }
  }

  #hookFrom (module: string | undefined): Hook {
    const hook = hookNamedIn([`'${String(module)}'`])
    return hook === 'unknown' ? this.#vocabulary.wrappedHook : hook
  }
}
