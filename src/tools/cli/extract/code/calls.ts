// Works out which keys and default texts a translation call uses, from its arguments and from the namespaces and key
// prefix of its `t` function.
import type { Node } from '@babel/types'
import { toDottedKey, addKeyPrefix } from '../../../../message/keys.js'
import { splitFormKey } from '../../../../message/plurals/named-forms.js'
import type { Dialect } from '../../../../message/syntaxes/dialect.js'
import { type KeyBinding, UNBOUND } from './bindings.js'
import {
  isComputed, isNullish, listCertainKeys, listTextPatterns, type NodesByName, readNamespaces, toTextPattern
} from './expressions.js'

/**
 * Holds the AST nodes of one place in the source that asks for a translation: a call such as `t('hi')`, an element such
 * as `<Trans i18nKey="hi">`, or a template filter such as `'hi' | t`.
 */
export interface CallSite {
  readonly line: number
  readonly key: Node
  /**
   * Holds the call's options by name. A positional default text, as in `t('hi', 'Hello')`, is stored as `defaultValue`.
   */
  readonly options: NodesByName
  readonly method?: string
  readonly binding?: KeyBinding
}

/**
 * Describes a translation call after its arguments have been analysed.
 * `namespaces` and `prefix` come from the `t` function, unless the call's options override them. For example, after
 * `useTranslation('shop')`, the call `t('title', { ns: 'mail' })` has the namespace `mail`.
 */
export interface TranslationCall extends KeyBinding {
  readonly file: string
  readonly line: number
  readonly method?: string
  /**
   * Lists the keys that the catalog must have for this call, including any key prefix. `t('title')` with the prefix
   * `cart` gives `cart.title`. Keys that are computed at run time are left out.
   */
  readonly keys: string[]
  /**
   * Whether the call may use a key that `extract` cannot add to the catalogs. There are two cases:
   * - The key or its namespace is computed at run time, as in `t(name)`.
   * - The call has a key prefix and its key has a colon, as in `t('mail:title', { keyPrefix: 'cart' })`. i18next would
   *   take `cart.mail` for the namespace.
   */
  readonly isComputed: boolean
  /**
   * Lists every key that the call may look up, including the key prefix. Parts computed at run time are written as
   * `WILDCARD`, so `t('errors.' + code)` gives `'errors.' + WILDCARD`.
   */
  readonly patterns: string[]
  /**
   * Maps each plural suffix to the default text that the call passes for it. The suffix `''` stands for the plain key.
   * - `defaultValue: 'Items'` gives `'' → 'Items'`. So does Polyglot's `_: 'Items'`.
   * - `defaultValue_one: 'Item'` gives `'_one' → 'Item'`.
   * - `defaultValue: 'Hi ' + name` gives `'' → 'Hi ' + WILDCARD`, because `name` is known only at run time.
   */
  readonly defaultTexts: ReadonlyMap<string, string>
  /** Whether the call returns all the phrases nested under its key, as `t('menu', { returnObjects: true })` does. */
  readonly readsGroup: boolean
  /** Whether the call may add a suffix to its key: `t('friend', { context: 'male' })` looks up `friend_male`. */
  readonly readsVariants: boolean
}

export function analyzeCall (callSite: CallSite, file: string, dialect: Dialect): TranslationCall {
  const { line, key, options, method, binding = UNBOUND } = callSite
  // Only i18next treats `ns` and `context` as options. In other syntaxes, they are ordinary placeholder values.
  const hasI18nextOptions = dialect.hasCallOptions === true || binding.isI18next
  const getOption = (name: string): Node | undefined => hasI18nextOptions ? omitNullish(options.get(name)) : undefined
  const prefix = getOption('keyPrefix') ? toTextPattern(getOption('keyPrefix')) : binding.prefix
  const boundNamespaces = hasI18nextOptions ? binding.namespaces : []
  const namespaces = getOption('ns') ? readNamespaces(getOption('ns')) : boundNamespaces

  const addPrefix = (text: string): string => addKeyPrefix(prefix, text)
  const isPartlyUnknown = (pattern: string): boolean =>
    isComputed(pattern) || (toDottedKey(pattern) === pattern && namespaces.some(isComputed))
  // A prefix that is computed at run time may be empty, so the call may also look up the key without a prefix.
  const patterns = listTextPatterns(key)
    .flatMap(pattern => isComputed(prefix) ? [addPrefix(pattern), pattern] : addPrefix(pattern))
  const certainKeys = method === 'has' ? [] : listCertainKeys(key).filter(text => text !== '').map(addPrefix)
  // A key with a colon goes wrong under a key prefix. With the prefix `cart`, i18next turns `t('mail:title')` into
  // `cart.mail:title`, and then takes `cart.mail` for the namespace. `extract` does not add such keys to the catalogs.
  const isMisread = (text: string): boolean => hasI18nextOptions && prefix !== '' && text.includes(':', prefix.length)
  const readsGroup = method === 'raw' || Boolean(getOption('returnObjects') ?? getOption('joinArrays'))
  // If the key has a printf placeholder, the second argument is a value and not a default text. In
  // `t('Hello %s', 'Ada')`, `Ada` fills `%s`.
  const takesOnlyValues = binding.takesOnlyValues === true || certainKeys.some(text => /%[sd]\b/.test(text))
  return {
    file,
    line,
    method,
    namespaces,
    prefix,
    isI18next: binding.isI18next,
    keys: certainKeys.filter(text => !isPartlyUnknown(text) && !isMisread(text)),
    isComputed: patterns.some(isPartlyUnknown) || patterns.some(isMisread),
    patterns,
    defaultTexts: takesOnlyValues ? new Map() : readDefaultTexts(options),
    readsGroup,
    readsVariants: Boolean(getOption('context') ?? (readsGroup && getOption('count')))
  }
}

function omitNullish (node: Node | undefined): Node | undefined {
  return node && !isNullish(node) ? node : undefined
}

function readDefaultTexts (options: NodesByName): Map<string, string> {
  const texts = new Map<string, string>()
  for (const [name, value] of options) {
    if (isNullish(value)) continue
    if (name === '_' || name === 'defaultValue') texts.set('', toTextPattern(value))
    if (splitFormKey(name)?.base === 'defaultValue') texts.set(name.slice('defaultValue'.length), toTextPattern(value))
  }
  return texts
}
