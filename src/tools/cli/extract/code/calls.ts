// What one call asks for, from its key, its options and its binding.
import type { Node } from '@babel/types'
import { dottedKey, withPrefix } from '../../../../message/keys.js'
import { splitFormKey } from '../../../../message/plurals/named-forms.js'
import type { Dialect } from '../../../../message/syntaxes/dialect.js'
import { type Binding, UNBOUND } from './bindings.js'
import { certainTextsOf, isComputed, isNothing, namespacesOf, type Options, shapeOf, shapesOf } from './expressions.js'

/** A call, an element or a filter that translates, as it is written. */
export interface Site {
  readonly line: number
  readonly key: Node
  /** A default text stands here as `defaultValue`, however it was given. */
  readonly options: Options
  readonly method?: string
  readonly binding?: Binding
}

/** Its binding is the one that counts, after its own options. */
export interface Call extends Binding {
  readonly file: string
  readonly line: number
  readonly method?: string
  /** The keys that it needs, with their prefix. */
  readonly keys: string[]
  /** Whether it may ask for a key that is not written out, or that has no place in a catalog. */
  readonly isComputed: boolean
  /** All that it may ask for, with their prefix, and with `ANY_TEXT` for what is computed. */
  readonly shapes: string[]
  /** Shapes, by what they add to the key: nothing for `_` and `defaultValue`, and `_one` for `defaultValue_one`. */
  readonly defaultTexts: ReadonlyMap<string, string>
  /** Whether it gives all the phrases below its key. */
  readonly readsGroup: boolean
  /** Whether it may go on from its key with `_`, as for a context. */
  readonly readsVariants: boolean
}

export function callAt (site: Site, file: string, dialect: Dialect): Call {
  const { line, key, options, method, binding = UNBOUND } = site
  // In another syntax, `ns` and `context` are values like any other.
  const hasI18nextOptions = dialect.hasCallOptions === true || binding.isI18next
  const option = (name: string): Node | undefined => hasI18nextOptions ? given(options.get(name)) : undefined
  const prefix = option('keyPrefix') ? shapeOf(option('keyPrefix')) : binding.prefix
  const boundNamespaces = hasI18nextOptions ? binding.namespaces : []
  const namespaces = option('ns') ? namespacesOf(option('ns')) : boundNamespaces

  const prefixed = (text: string): string => withPrefix(prefix, text)
  const isOpen = (shape: string): boolean =>
    isComputed(shape) || (dottedKey(shape) === shape && namespaces.some(isComputed))
  // A computed prefix may be empty.
  const shapes = shapesOf(key).flatMap(shape => isComputed(prefix) ? [prefixed(shape), shape] : prefixed(shape))
  const certainKeys = method === 'has' ? [] : certainTextsOf(key).filter(text => text !== '').map(prefixed)
  // i18next puts the prefix in front first, so it reads `cart.mail:title` as a key of the namespace `cart.mail`.
  const isMisread = (text: string): boolean => hasI18nextOptions && prefix !== '' && text.includes(':', prefix.length)
  const readsGroup = method === 'raw' || Boolean(option('returnObjects') ?? option('joinArrays'))
  // In i18n-node's `__('Hello %s', 'Ada')`, the second argument is a value, not a default text.
  const takesOnlyValues = binding.takesOnlyValues === true || certainKeys.some(text => /%[sd]\b/.test(text))
  return {
    file,
    line,
    method,
    namespaces,
    prefix,
    isI18next: binding.isI18next,
    keys: certainKeys.filter(text => !isOpen(text) && !isMisread(text)),
    isComputed: shapes.some(isOpen) || shapes.some(isMisread),
    shapes,
    defaultTexts: takesOnlyValues ? new Map() : defaultTextsOf(options),
    readsGroup,
    readsVariants: Boolean(option('context') ?? (readsGroup && option('count')))
  }
}

function given (option: Node | undefined): Node | undefined {
  return option && !isNothing(option) ? option : undefined
}

function defaultTextsOf (options: Options): Map<string, string> {
  const texts = new Map<string, string>()
  for (const [name, value] of options) {
    if (isNothing(value)) continue
    if (name === '_' || name === 'defaultValue') texts.set('', shapeOf(value))
    if (splitFormKey(name)?.base === 'defaultValue') texts.set(name.slice('defaultValue'.length), shapeOf(value))
  }
  return texts
}
