// i18next's option `replace`, which keeps untrusted values apart from the options of a call.
import type { Values } from '../../values.js'

/**
 * Holds the call's values with those of `replace` over them. They stand under a symbol, so that code which reads an
 * option by its name, such as `values.count`, can never get one of them. The symbol is a registered one, because
 * `dist/icu.cjs` has its own copy of this module.
 */
const PRINTED = Symbol.for('fastify-polylingual.printedValues')

type CallValues = Values & { readonly [PRINTED]?: Values }

/** Prepares the values of a call for `printedValues`. */
export function applyReplace (values: Values): CallValues {
  return typeof values.replace === 'object' ? { ...values, [PRINTED]: { ...values, ...values.replace } } : values
}

/** The values that placeholders and their formats read. The options of the call must not be read from them. */
export function printedValues (values: CallValues): Values {
  return values[PRINTED] ?? values
}

/** Adds what a phrase wrote in `$t(key, { … })`. Each entry is an option, and a value that wins over `replace`. */
export function addOptions (values: CallValues, added: Values): CallValues {
  const printed = values[PRINTED]
  return { ...values, ...added, ...printed && { [PRINTED]: { ...printed, ...added } } }
}

/** As in i18next, `$t(cat)` takes its plural form and context from `replace`. No other option reaches it from there. */
export function inheritFormOptions (values: CallValues): CallValues {
  const printed = values[PRINTED]
  return printed ? { ...values, count: printed.count, context: printed.context, ordinal: printed.ordinal } : values
}
