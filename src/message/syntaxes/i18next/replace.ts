// Implements i18next's `replace` option, as in `t(key, { replace: userInput })`. It keeps untrusted placeholder values
// separate from the options of `t`, such as `lng` and `ns`.
import type { Values } from '../../values.js'

/**
 * The property that holds the values to print in placeholders, when `t` is called with `replace`. For
 * `t(key, { a: 1, replace: { b: 2 } })`, `values[PRINTED]` holds both `a` and `b`. On a name clash, `replace` wins.
 *
 * Options are never read from this property, so user input such as `replace: { lng: 'de' }` cannot switch the language.
 *
 * `Symbol.for` is needed because `dist/icu.cjs` bundles this module a second time, and must get the same symbol.
 */
const PRINTED = Symbol.for('fastify-polylingual.printedValues')

type CallValues = Values & { readonly [PRINTED]?: Values }

/**
 * Prepares the values of a call such as `t(key, { a: 1, replace: { b: 2 } })`, so that `getPrintedValues` returns both
 * `a` and `b`. Values without a `replace` object are returned unchanged.
 */
export function applyReplace (values: Values): CallValues {
  return typeof values.replace === 'object' ? { ...values, [PRINTED]: { ...values, ...values.replace } } : values
}

/**
 * Returns the values for placeholders and their formats, including those in `replace`. Never read options of `t`, such
 * as `ns`, from the result, because it may contain untrusted input.
 */
export function getPrintedValues (values: CallValues): Values {
  return values[PRINTED] ?? values
}

/**
 * Merges the options of a reference such as `$t(cat, { "count": 2 })` into the values that were passed to `t`. The
 * added `count` then both selects the plural form and fills in `{{count}}`. It overrides any `count` that the caller
 * passed, even one inside `replace`.
 */
export function addOptions (values: CallValues, added: Values): CallValues {
  const printed = values[PRINTED]
  return { ...values, ...added, ...printed && { [PRINTED]: { ...printed, ...added } } }
}

/**
 * Turns `count`, `context` and `ordinal` from `replace` into options for a `$t()` inside a phrase, as i18next does.
 * For example, after `t(key, { replace: { count: 2 } })`, a `$t(cat)` in the phrase selects `cat_other`.
 */
export function inheritFormOptions (values: CallValues): CallValues {
  const printed = values[PRINTED]
  return printed ? { ...values, count: printed.count, context: printed.context, ordinal: printed.ordinal } : values
}
