// Finds the plural that a key belongs to, in every spelling that the catalog's syntax has.
import { hasKey } from '../../../../message/message.js'
import { namedForms } from '../../../../message/plurals/named-forms.js'
import type { PluralForm } from '../../../../message/syntaxes/dialect.js'
import { pluralOf } from '../reference.js'
import type { Comparison } from './comparison.js'

export function formAt (key: string, comparison: Comparison): PluralForm | undefined {
  const { dialect, own, reference } = comparison
  const special = dialect.suffixes?.findForm(key, comparison)
  if (special) return special
  const named = pluralOf(key, own, reference)
  return named && { ...named, style: 'named' }
}

/** The keys, blank or not, under which a locale has a phrase or the forms of a plural. The general form comes last. */
export function keysOf (base: string, comparison: Comparison): string[] {
  const { own, dialect } = comparison
  const keys = [base, ...namedForms(own, base).values(), ...dialect.suffixes?.listFormKeys(base, comparison) ?? []]
  return keys.filter(key => hasKey(own, key))
}

export function numberedKeys (base: string, { own, dialect }: Comparison): string[] {
  return dialect.suffixes?.listNumberedKeys(base, own.language) ?? []
}

/** The default locale beside itself. */
export function ofDefault (comparison: Comparison): Comparison {
  return { ...comparison, own: comparison.reference }
}
