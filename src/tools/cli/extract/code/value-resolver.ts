// Traces an expression through the variables of its file, to find out whether it is a translation function and which
// namespace it uses. For example, after `const { t: tr } = useTranslation('shop')`, it recognises `tr`.
import type { CallExpression, Node, OptionalCallExpression } from '@babel/types'
import {
  detectHookPackage, type HookPackage, type KeyBinding, mergeBindings, readFixedTBinding, readHookBinding,
  readNextIntlBinding, readWithBinding, UNBOUND
} from './bindings.js'
import { inlineConstants } from './constants.js'
import { getNodeName, isNullish, toTextPattern, unwrapTypes, WILDCARD } from './expressions.js'
import { type AssignedValue, findVariable, type LexicalScope } from './scopes.js'

/** Holds what static analysis knows about the value of an expression. An empty object means that nothing is known. */
export interface ResolvedValue {
  /** Holds the name before any renaming. After `import { Trans as T }`, this is `'Trans'` for the expression `T`. */
  readonly name?: string
  /** Names the module that the value is imported from, such as `react-i18next`. */
  readonly module?: string
  /**
   * Says which translation function the expression refers to, such as `'t'` or `'html'`. After
   * `const translate = polyglot.t`, this is `'t'` for the expression `translate`. It is unset for anything that is not
   * a translation function.
   */
  readonly method?: string
  /**
   * Holds the namespaces and key prefix of a `t` function, or of an object that contains a `t` function. After
   * `const result = useTranslation('shop')`, both `result` and `result.t` have the namespace `shop`. The field is unset
   * if the source file does not show a namespace or prefix.
   */
  readonly binding?: KeyBinding
  /**
   * Whether the value's name suggests a translator object, as `polyglot` and `i18n` do. This tells the translation call
   * `polyglot.html('key')` apart from an unrelated call such as `reply.html('<p>')`.
   */
  readonly isNamedLikeTranslator?: boolean
  readonly elements?: readonly ResolvedValue[]
  /** Holds the known properties of an object, by name. For a React component's `props`, it holds `t`. */
  readonly members?: ReadonlyMap<string, ResolvedValue>
  /**
   * Holds the AST node that defines the value, if the value is a function or a class. A wrapped component counts as the
   * component itself: for `memo(Cart)`, this is the node that defines `Cart`.
   */
  readonly definition?: Node
  /**
   * Set when the expression is a call to react-i18next's `withTranslation`. That call returns a wrapper, which passes a
   * `t` prop to a React component. This field holds the namespaces and key prefix of that `t`. For example,
   * `withTranslation('shop')` gives the namespace `shop`.
   */
  readonly provides?: KeyBinding
}

/** Describes a `t` function that react-i18next passes to a component or to a render function. */
export interface ProvidedFunction {
  readonly binding: KeyBinding
  /**
   * True if `t` is passed as `props.t`, as `withTranslation` does. False if `t` is itself the first argument, as in
   * `<Translation>{t => …}</Translation>`.
   */
  readonly isProp: boolean
}

/** Holds the project-wide settings that are needed to scan any one source file. */
export interface ScanSettings {
  /** Holds the names of the translation functions: the built-in names such as `t`, and those from `--functions`. */
  readonly names: ReadonlySet<string>
  /**
   * An app may re-export `useTranslation` from its own module, so that `import { useTranslation } from './i18n'` does
   * not show the original package. This field names the package to assume for such an import. It is guessed from the
   * imports of all source files.
   */
  readonly wrappedHook: HookPackage
  /**
   * Holds the namespaces and key prefix to assume for `props.t` when the component's own file does not show where `t`
   * comes from. Another file may wrap the component, as in `withTranslation('shop')(Cart)`.
   * The field is unset if every `withTranslation` and `<Translation>` in the project uses the default namespace and no
   * key prefix.
   */
  readonly untracedPropBinding?: KeyBinding
}

const TRANSLATOR_NAME = /polyglot|client|i18n|translat|^(p|it|locals)$/i
/**
 * Lists next-intl's methods `t.markup`, `t.raw` and `t.has`. Other objects have methods of the same names, as in
 * `map.has()`. So these count as translation calls only if the object comes from a call such as `useTranslations()`.
 */
const NEXT_INTL_METHODS = ['markup', 'raw', 'has']
/**
 * Lists the Polyglot methods that return a new translator with the key prefix kept. If `p` has the key prefix `cart`,
 * then `p.inZone(zone).t('title')` looks up `cart.title`.
 */
const PREFIX_KEEPING_METHODS = ['with', 'inZone']

/** Works out what the expressions of one source file refer to, such as a `t` function, and caches the results. */
export class ValueResolver {
  readonly settings: ScanSettings
  readonly #provided: ReadonlyMap<Node | undefined, readonly ProvidedFunction[]>
  readonly #cache = new Map<Node | AssignedValue[], ResolvedValue>()

  constructor (
    settings: ScanSettings,
    provided: ReadonlyMap<Node | undefined, readonly ProvidedFunction[]> = new Map()
  ) {
    this.settings = settings
    this.#provided = provided
  }

  resolve (node: Node, scope: LexicalScope): ResolvedValue {
    const resolved = this.#cache.get(node) ?? this.#resolveExpression(unwrapTypes(node), scope)
    this.#cache.set(node, resolved)
    return resolved
  }

  #resolveExpression (node: Node, scope: LexicalScope): ResolvedValue {
    switch (node.type) {
      case 'Identifier':
      case 'JSXIdentifier':
        return this.#resolveVariable(node.name, scope)
      case 'ThisExpression':
        return { members: new Map([['props', this.#resolveProps(this.#findEnclosingClass(scope))]]) }
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'FunctionDeclaration':
      case 'ClassExpression':
      case 'ClassDeclaration':
        return { definition: node }
      case 'MemberExpression':
      case 'OptionalMemberExpression':
        return this.#resolveMember(this.resolve(node.object, scope), getNodeName(node) ?? WILDCARD)
      case 'JSXMemberExpression':
        return this.#resolveMember(this.resolve(node.object, scope), node.property.name)
      case 'CallExpression':
      case 'OptionalCallExpression':
        return this.#resolveCallResult(node, scope)
      case 'AwaitExpression':
        return this.resolve(node.argument, scope)
      case 'ConditionalExpression':
        return this.#resolveAlternatives([node.consequent, node.alternate].map(value => ({ value, path: [], scope })))
      case 'LogicalExpression':
        return this.#resolveAlternatives([node.left, node.right].map(value => ({ value, path: [], scope })))
      case 'ArrayExpression':
        return { elements: node.elements.map(element => element ? this.resolve(element, scope) : {}) }
      case 'ImportDeclaration':
        return { module: node.source.value }
      default:
        return {}
    }
  }

  #resolveVariable (name: string, scope: LexicalScope): ResolvedValue {
    const assignedValues = findVariable(name, scope) ?? []
    if (!this.#cache.has(assignedValues)) {
      // Cache an empty result first, so that a self-reference such as `p = p.with(…)` does not recurse forever.
      this.#cache.set(assignedValues, {})
      this.#cache.set(assignedValues, this.#resolveAlternatives(assignedValues, name))
    }
    const given = this.#cache.get(assignedValues) as ResolvedValue
    return {
      ...given,
      name: given.name ?? name,
      method: given.method ?? (this.settings.names.has(name) ? name : undefined),
      isNamedLikeTranslator: given.isNamedLikeTranslator === true || TRANSLATOR_NAME.test(name)
    }
  }

  /**
   * Picks one result for an expression or variable that has several possible values, such as `ok ? t : noop`. It picks
   * the first translation function among the values. If there is none, it picks the first value.
   */
  #resolveAlternatives (assignedValues: readonly AssignedValue[], variable?: string): ResolvedValue {
    const alternatives = assignedValues.filter(({ value }) => !value || !isNullish(value)).map(assigned => {
      const whole = this.#resolveAssignedValue(assigned, variable)
      return assigned.path.reduce((owner, name) => this.#resolveMember(owner, name), whole)
    })
    const likeliest = alternatives.find(({ method }) => method !== undefined) ?? alternatives[0] ?? {}
    // If the values have different namespaces or key prefixes, as in `ok ? shopT : mailT`, the full key cannot be
    // known. `mergeBindings` then marks the key prefix as unknown.
    const binding = mergeBindings(alternatives.map(({ binding = UNBOUND }) => binding))
    return binding === UNBOUND ? likeliest : { ...likeliest, binding }
  }

  /**
   * Resolves the whole value that a variable comes from. If the variable is destructured, the caller picks out the
   * property afterwards. Examples for the variable `t`:
   * - `const { t } = useTranslation()` gives the result of `useTranslation()`.
   * - `function Cart ({ t })` gives the component's props.
   * - `<Translation>{t => …}</Translation>` gives the `t` function that react-i18next passes in.
   */
  #resolveAssignedValue (
    { value, parameterOf, path, scope }: AssignedValue,
    variable: string | undefined
  ): ResolvedValue {
    if (value) return this.resolve(value, scope)
    if (!parameterOf) return {}
    const isConstructor = parameterOf.type === 'ClassMethod' && parameterOf.kind === 'constructor'
    const receiver = isConstructor ? this.#findEnclosingClass(scope) : parameterOf
    const binding = this.#findProvidedBinding(receiver, false)
    if (binding) return { method: 't', binding }
    // Treat the parameter as a React component's props in any of these cases:
    // - react-i18next passes a `t` to the function, as in `withTranslation('shop')(Cart)`.
    // - The parameter is named `props`.
    // - The parameter is destructured, as in `function Cart ({ t })`.
    // This matters because `props.t` may have a namespace from `withTranslation`, whereas `request.t` never does.
    const mayBeProps = this.#provided.has(receiver) || variable === 'props' || path.length > 0
    return mayBeProps ? this.#resolveProps(receiver) : {}
  }

  #resolveProps (component: Node | undefined): ResolvedValue {
    const binding = this.#findProvidedBinding(component, true) ?? this.settings.untracedPropBinding
    return { members: new Map([['t', { name: 't', method: 't', binding }]]) }
  }

  #findProvidedBinding (receiver: Node | undefined, asProp: boolean): KeyBinding | undefined {
    const provided = this.#provided.get(receiver) ?? []
    return mergeBindings(provided.filter(({ isProp }) => isProp === asProp).map(({ binding }) => binding))
  }

  #findEnclosingClass (scope: LexicalScope): Node | undefined {
    return findVariable('this', scope)?.[0]?.value
  }

  #resolveMember (owner: ResolvedValue, name: string): ResolvedValue {
    const { module, binding, elements, members } = owner
    if (elements) return elements[Number(name)] ?? {}
    const known = members?.get(name)
    if (known) return known
    // The result of `useTranslation` can be destructured as an array, with `t` first: `const [t] = useTranslation()`.
    if (binding && name === '0') return { method: 't', binding }
    const member = { name, module, isNamedLikeTranslator: TRANSLATOR_NAME.test(name) }
    if (this.#isMethod(owner, name)) return { ...member, method: name, binding }
    return PREFIX_KEEPING_METHODS.includes(name) ? { ...member, binding } : member
  }

  #isMethod ({ binding, isNamedLikeTranslator }: ResolvedValue, name: string): boolean {
    if (binding && NEXT_INTL_METHODS.includes(name)) return true
    // Not every `html` method translates: `reply.html('<p>')` does not. Count `html` as a translation method only if
    // its object comes from a call such as `polyglot.with(…)`, or has a name such as `polyglot` or `i18n`.
    if (name === 'html') return binding !== undefined || isNamedLikeTranslator === true
    return this.settings.names.has(name)
  }

  #resolveCallResult (call: CallExpression | OptionalCallExpression, scope: LexicalScope): ResolvedValue {
    const { name, module, binding, isNamedLikeTranslator } = this.resolve(call.callee, scope)
    const args = call.arguments.map(unwrapTypes)
    const inlineArguments = (): Node[] => args.map(argument => inlineConstants(argument, scope))
    if (name === 'bind' && 'object' in call.callee) return this.resolve(call.callee.object, scope)
    switch (name) {
      case 'useTranslation':
        return { binding: readHookBinding(inlineArguments(), this.#detectHook(module)) }
      case 'withTranslation':
        return { provides: readHookBinding(inlineArguments(), 'react-i18next') }
      case 'getFixedT':
        return { method: 't', binding: readFixedTBinding(inlineArguments()) }
      case 'useTranslations':
      case 'getTranslations':
        return { method: 't', binding: readNextIntlBinding(inlineArguments()) }
      case 'with':
        return { binding: readWithBinding(inlineArguments(), binding ?? UNBOUND) }
      case 'inZone':
        return { binding: binding ?? UNBOUND }
      case 'require':
        return { module: toTextPattern(args[0]) }
      // Treat `Promise.all(array)` as the array itself, because the results come in the same order. This finds the `t`
      // in `const [t] = await Promise.all([getTranslations('Cart')])`.
      case 'all':
        return { elements: args[0] && this.resolve(args[0], scope).elements }
      // Assume that an unknown function is a wrapper whose result behaves like its arguments. `memo(Cart)` is treated
      // as `Cart`, and `compose(withTranslation('shop'), connect())` is treated as `withTranslation('shop')`.
      default: {
        const given = args.map(argument => this.resolve(argument, scope))
        const provides = mergeBindings(given.flatMap(wrapper => wrapper.provides ?? []))
        return { isNamedLikeTranslator, provides, definition: given[0]?.definition }
      }
    }
  }

  #detectHook (module: string | undefined): HookPackage {
    const hook = detectHookPackage([`'${String(module)}'`])
    return hook === 'unknown' ? this.settings.wrappedHook : hook
  }
}
