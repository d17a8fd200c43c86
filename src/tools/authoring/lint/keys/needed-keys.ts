import { PLURAL_SUFFIX } from '../../../../message/plurals/form-suffixes.js'
import type { PluralForm } from '../../../../message/syntaxes/dialect.js'
import { expectedKeysFor } from '../reference.js'
import { ordinalCategories } from '../served-counts.js'
import type { Comparison } from './comparison.js'
import { formAt, keysOf, numberedKeys, ofDefault } from './forms.js'

/** The keys that a locale needs for one of the default locale: the same, but a plural has its own language's forms. */
export function neededFor (key: string, comparison: Comparison): string[] {
  const { own, reference } = comparison
  const form = formAt(key, ofDefault(comparison))
  if (!form) return [key]

  const { base } = form
  const style = ownStyleOf(base, comparison) ?? form.style
  if (style === 'ordinal') return ordinalCategories(own.language).map(category => `${base}_${category}`)
  if (style === 'named') {
    if (form.style === 'named') return expectedKeysFor(key, reference, own)
    return own.language.categories.map(category => `${base}_${category}`)
  }
  return version3Keys(base, comparison)
}

/** A locale keeps the spelling in which it has begun a plural. */
function ownStyleOf (base: string, comparison: Comparison): PluralForm['style'] | undefined {
  const formKey = keysOf(base, comparison).find(key => key !== base)
  return formKey === undefined ? undefined : formAt(formKey, comparison)?.style
}

function version3Keys (base: string, comparison: Comparison): string[] {
  const present = keysOf(base, comparison)
  const numbered = numberedKeys(base, comparison)
  if (numbered.length === 1 && present.includes(base)) return [base]
  return numbered.length === 0 || present.includes(base + PLURAL_SUFFIX) ? [base, base + PLURAL_SUFFIX] : numbered
}
