// Implements i18next's `replace` option, as in `t(key, { replace: userInput })`. It keeps untrusted placeholder values
// separate from the options of `t`, such as `lng` and `ns`.
import type { Values } from '../../values.js'

/**
 * The hidden property of a call's values that holds what the placeholders print. For
 * `t(key, { a: 1, replace: { b: 2 } })`, it holds both `a` and `b`. On a name clash, `replace` wins.
 *
 * Keeping these under a symbol means that reading an option, such as `values.count`, never gets a value from `replace`.
 * `Symbol.for` gives the same symbol to `dist/icu.cjs`, which bundles its own copy of this module.
 */
const PRINTED = Symbol.for('fastify-polylingual.printedValues')

type CallValues = Values & { readonly [PRINTED]?: Values }

/** If the call has a `replace` object, stores the merged placeholder values where `getPrintedValues` will find them. */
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
 * Merges the options of a reference, `$t(key, { … })`, into the call's values. Each entry acts both as an option and as
 * a placeholder value, and overrides a value of the same name in `replace`.
 */
export function addOptions (values: CallValues, added: Values): CallValues {
  const printed = values[PRINTED]
  return { ...values, ...added, ...printed && { [PRINTED]: { ...printed, ...added } } }
}

/**
 * Copies `count`, `context` and `ordinal` from `replace` into the options for a nested `$t(key)` reference. As in
 * i18next, they select the referenced phrase's form. No other option is taken from `replace`.
 */
export function inheritFormOptions (values: CallValues): CallValues {
  const printed = values[PRINTED]
  return printed ? { ...values, count: printed.count, context: printed.context, ordinal: printed.ordinal } : values
}
