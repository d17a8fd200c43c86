// Infers i18next's options, such as `ns` and `context`, from the values object that a call passes to `t`.
import type { IsI18next } from './register.js'
import type { Unchecked } from './tree.js'

/**
 * Records the types of the i18next options in one call of `t`. For `t('title', { ns: 'shop' })`, `Ns` is `'shop'`.
 *
 * Each option is inferred into its own type parameter, so that a call with generic values compiles:
 * `<U extends { name: string }>(user: U) => t('hi', user)`
 *
 * The alternative is to read the options with a test such as `U extends { ns: infer Ns }`. TypeScript 5.9 cannot
 * evaluate that test while `U` is generic, so it would reject the call.
 */
export interface CallOptions<
  Ns extends Text, KeyPrefix extends Text, Context extends Text, Count, ReturnObjects, JoinArrays, Replace, Skip
> {
  /** The compiler infers each option by matching the call's values object against this shape. */
  pattern: {
    ns?: `${Ns}` | readonly Ns[]
    keyPrefix?: `${KeyPrefix}`
    context?: `${Context}`
    count?: Count
    returnObjects?: ReturnObjects
    joinArrays?: JoinArrays
    replace?: Replace
    skipInterpolation?: Skip
  }
  /**
   * Whether the compiler could not infer the call's options. If so, the call is checked as if it had no options. This
   * happens when the values are `any`, as in `t('hi', JSON.parse(text))`. It also happens in `Parameters<Translate>`,
   * where there is no call to infer from.
   */
  areUnknown: unknown extends JoinArrays & Skip ? true : false
  ns: InferredText<Ns>
  keyPrefix: InferredText<KeyPrefix>
  context: InferredText<Context>
  count: Count
  returnObjects: ReturnObjects
  joinArrays: JoinArrays
  replace: Replace
  skipInterpolation: Skip
}

/** The type of a string option, such as `ns`. It is `undefined` if the call does not pass the option. */
export type Text = string | undefined

/**
 * The type to assume for a string option, such as `context`, when a call's key is checked:
 * - A literal is kept: `t('friend', { context: 'male' })` gives `'male'`.
 * - Any other type gives `string`. An example is the `G` in
 *   `<G extends string>(context: G) => t('friend', { context })`. The compiler could not finish checking the key
 *   against a generic type such as `G`.
 */
type InferredText<Inferred> =
  // `Inferred` is `never` if the call's option is not a string literal. `CallOptions` arranges that on purpose, by
  // inferring the option through a template literal type.
  [Inferred] extends [never] ? string : Exclude<Inferred, undefined>

/**
 * Reads one i18next option of a call. For `t('title', { ns: 'shop' })`, `Option<Options, 'ns'>` is `'shop'`. The result
 * is `never` if the call does not pass the option, or if the app does not use i18next's syntax.
 */
export type Option<Options, Name extends string> = Options extends object
  ? IsI18next extends true
    ? Options['areUnknown' & keyof Options] extends true ? never : Options[Name & keyof Options]
    : never
  : never

type Pattern<Options> = Options['pattern' & keyof Options]

/** Any argument that may follow the key in a call of `t`: the values, a count, or i18next's default text. */
export type LaterArgument = Record<string, Unchecked> | number | bigint | string | undefined

/**
 * Makes the compiler infer how many arguments follow the key, but not their types. For
 * `new TranslatedError('hi', user)`, it records only that one argument follows.
 *
 * This keeps the type of `user` out of the error's type. Otherwise, an app that exports the error but not the type of
 * `user` could fail to emit its `.d.ts` files.
 */
type Counted<After> = { [Position in keyof After]: LaterArgument }

/**
 * Tells the compiler what to infer from the arguments after the key: how many there are, and i18next's options. The
 * options can be in either of two positions: `t('hi', { ns: 'shop' })` or `t('hi', 'Default', { ns: 'shop' })`.
 */
export type InferredFrom<After, Options> =
  IsI18next extends true ? Counted<After> | [Pattern<Options>?, Pattern<Options>?] : Counted<After>
