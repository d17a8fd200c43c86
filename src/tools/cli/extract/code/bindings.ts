// The functions of each library that bind `t` to a namespace or a prefix.
import type { Node } from '@babel/types'
import { withPrefix } from '../../../../message/keys.js'
import { ANY_TEXT, namespacesOf, propertiesOf, shapeOf, unwrap } from './expressions.js'

/** Where a `t` looks for its keys. The names are shapes, so they may be computed. */
export interface Binding {
  readonly namespaces: readonly string[]
  readonly prefix: string
  /** Whether it is i18next's own `t`, whatever the syntax of the phrases. */
  readonly isI18next: boolean
  /** Set for next-intl's `t`, which knows no default text. */
  readonly takesOnlyValues?: boolean
}

export const UNBOUND: Binding = { namespaces: [], prefix: '', isI18next: false }

/** Of several bindings that differ, none can be trusted. */
export function commonBinding (bindings: readonly Binding[]): Binding | undefined {
  const versions = new Set(bindings.map(binding => JSON.stringify(binding)))
  return versions.size > 1 ? { ...UNBOUND, prefix: ANY_TEXT } : bindings[0]
}

/** Whose `useTranslation` it is. Ours only loads its namespace, and react-i18next's looks for the keys there. */
export type Hook = 'ours' | 'react-i18next' | 'unknown'

const OUR_HOOK = /["']fastify-polylingual\/react["']/
const I18NEXT_HOOK = /["'](react|next)-i18next[\w/]*["']/

/** The hook of the one package that these texts name in quotes. */
export function hookNamedIn (texts: readonly string[]): Hook {
  const namesOurs = texts.some(text => OUR_HOOK.test(text))
  if (namesOurs === texts.some(text => I18NEXT_HOOK.test(text))) return 'unknown'
  return namesOurs ? 'ours' : 'react-i18next'
}

export function ofUseTranslation ([namespaces, options]: readonly Node[], hook: Hook): Binding {
  return {
    namespaces: hook === 'ours' ? [] : namespacesOf(namespaces),
    prefix: settingOf('keyPrefix', options),
    isI18next: hook === 'react-i18next'
  }
}

export function ofGetFixedT ([, namespaces, prefix]: readonly Node[]): Binding {
  return { namespaces: namespacesOf(namespaces), prefix: shapeOf(prefix), isI18next: true }
}

/** next-intl's namespace is a path in one catalog, so it is a prefix here. */
export function ofNextIntl ([first]: readonly Node[]): Binding {
  const prefix = first?.type === 'ObjectExpression' ? settingOf('namespace', first) : shapeOf(first)
  return { ...UNBOUND, prefix, takesOnlyValues: true }
}

export function ofWith ([changes]: readonly Node[], before: Binding): Binding {
  const added = settingOf('keyPrefix', changes)
  return added === '' ? before : { ...before, prefix: withPrefix(before.prefix, added) }
}

/** An object that is not written out in full may hold the setting. */
function settingOf (name: string, wrapped: Node | undefined): string {
  const options = wrapped && unwrap(wrapped)
  if (options?.type !== 'ObjectExpression') return shapeOf(options) === '' ? '' : ANY_TEXT
  const value = propertiesOf(options).get(name)
  return !value && options.properties.some(({ type }) => type === 'SpreadElement') ? ANY_TEXT : shapeOf(value)
}

/** The namespace that i18next uses when neither the call nor the app names one. */
export const I18NEXT_DEFAULT_NAMESPACE = 'translation'
