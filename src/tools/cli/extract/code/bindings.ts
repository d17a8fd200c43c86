// Reads which namespaces and key prefix a `t` function gets from calls such as `useTranslation('shop')`, `getFixedT()`
// and `polyglot.with({ keyPrefix })`.
import type { Node } from '@babel/types'
import { addKeyPrefix } from '../../../../message/keys.js'
import { readNamespaces, readProperties, toTextPattern, unwrapTypes, WILDCARD } from './expressions.js'

/**
 * Describes the namespaces and the key prefix that a `t` function is bound to. For example, react-i18next's
 * `useTranslation('shop')` binds `t` to the namespace `shop`. Parts computed at run time are written as `WILDCARD`.
 */
export interface KeyBinding {
  readonly namespaces: readonly string[]
  readonly prefix: string
  /** Whether the `t` function comes from the i18next library. This can be true even without `--syntax i18next`. */
  readonly isI18next: boolean
  /**
   * Whether the `t` function treats all its options as placeholder values, so that a call cannot pass a default text.
   * In next-intl, `t('hi', { defaultValue })` only fills a placeholder named `defaultValue`.
   */
  readonly takesOnlyValues?: boolean
}

/** Describes a plain `t` function, which has no namespace and no key prefix. */
export const UNBOUND: KeyBinding = { namespaces: [], prefix: '', isI18next: false }

/**
 * Combines the namespaces and key prefixes of several `t` functions, for an expression such as `ok ? shopT : mailT`. If
 * the functions all have the same settings, it returns those settings.
 * If they differ, the full key of a call cannot be known, so it returns an unknown key prefix (`WILDCARD`). `extract`
 * never adds a key whose prefix is unknown.
 */
export function mergeBindings (bindings: readonly KeyBinding[]): KeyBinding | undefined {
  const versions = new Set(bindings.map(binding => JSON.stringify(binding)))
  return versions.size > 1 ? { ...UNBOUND, prefix: WILDCARD } : bindings[0]
}

/**
 * Names the package that a `useTranslation` hook comes from. The package decides what `t('title')` looks up after
 * `useTranslation('shop')`:
 * - `react-i18next`: the key `title` in the namespace `shop`.
 * - `ours` (fastify-polylingual): the plain key `title`. This hook's argument only says which phrases to load.
 */
export type HookPackage = 'ours' | 'react-i18next' | 'unknown'

const OUR_HOOK = /["']fastify-polylingual\/react["']/
const I18NEXT_HOOK = /["'](react|next)-i18next[\w/]*["']/

/**
 * Detects which package's `useTranslation` the source texts import, by searching them for the quoted package name.
 * Returns `'unknown'` if they mention both this package and react-i18next, or neither.
 */
export function detectHookPackage (texts: readonly string[]): HookPackage {
  const namesOurs = texts.some(text => OUR_HOOK.test(text))
  if (namesOurs === texts.some(text => I18NEXT_HOOK.test(text))) return 'unknown'
  return namesOurs ? 'ours' : 'react-i18next'
}

export function readHookBinding ([namespaces, options]: readonly Node[], hook: HookPackage): KeyBinding {
  return {
    namespaces: hook === 'ours' ? [] : readNamespaces(namespaces),
    prefix: readOption('keyPrefix', options),
    isI18next: hook === 'react-i18next'
  }
}

export function readFixedTBinding ([, namespaces, prefix]: readonly Node[]): KeyBinding {
  return { namespaces: readNamespaces(namespaces), prefix: toTextPattern(prefix), isI18next: true }
}

/**
 * Reads the arguments of next-intl's `useTranslations('Cart')` or `getTranslations({ namespace: 'Cart' })`. A next-intl
 * namespace is a path inside a single catalog, so it is treated as a key prefix.
 */
export function readNextIntlBinding ([first]: readonly Node[]): KeyBinding {
  const prefix = first?.type === 'ObjectExpression' ? readOption('namespace', first) : toTextPattern(first)
  return { ...UNBOUND, prefix, takesOnlyValues: true }
}

export function readWithBinding ([changes]: readonly Node[], before: KeyBinding): KeyBinding {
  const added = readOption('keyPrefix', changes)
  return added === '' ? before : { ...before, prefix: addKeyPrefix(before.prefix, added) }
}

/**
 * Reads one option, such as `keyPrefix`, from a call's options argument:
 * - `{ keyPrefix: 'cart' }` gives `'cart'`.
 * - `{}` gives `''`.
 * - `options` and `{ ...options }` give `WILDCARD` (unknown), because the variable might contain the option.
 */
function readOption (name: string, wrapped: Node | undefined): string {
  const options = wrapped && unwrapTypes(wrapped)
  if (options?.type !== 'ObjectExpression') return toTextPattern(options) === '' ? '' : WILDCARD
  const value = readProperties(options).get(name)
  return !value && options.properties.some(({ type }) => type === 'SpreadElement') ? WILDCARD : toTextPattern(value)
}

/** i18next uses this namespace when neither the call nor the app's configuration names a namespace. */
export const I18NEXT_DEFAULT_NAMESPACE = 'translation'
