// Infers i18next's options, such as `ns` and `context`, from the values object that a call passes to `t`.
import type { IsI18next } from './register.js'
import type { Unchecked } from './tree.js'

/**
 * Records the types of the i18next options in one call of `t`. For `t('title', { ns: 'shop' })`, `Ns` is `'shop'`.
 *
 * Each option has its own type parameter, so that generic values work. Take
 * `<U extends { name: string }>(user: U) => t('hi', user)`. A conditional type that asks whether `U` has an `ns` would
 * never resolve in TypeScript 5.9. Inference does resolve: it reads the constraint of `U`, and finds no `ns`.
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
   * Whether the types of the call's options could not be inferred. If so, the call is checked as if it had no options.
   * This happens for values of the type `any`, as in `t('hi', JSON.parse(text))`, where every option is `any`. It also
   * happens in `Parameters<Translate>`, where every option is `unknown`.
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
 * The type of a string option, such as `context`, for checking the key. `{ context: 'male' }` gives `'male'`. Anything
 * but a literal gives `string`, as in `<G extends string>(context: G) => t('friend', { context })`.
 *
 * `Inferred` is `never` in that second case, because `CallOptions` matches the option against a template literal. That
 * is deliberate: it keeps a generic type such as `G` out of the checks.
 */
type InferredText<Inferred> = [Inferred] extends [never] ? string : Exclude<Inferred, undefined>

/**
 * The type of the i18next option `Name` in a call: `t('title', { ns: 'shop' })` gives `'shop'` for `'ns'`. It is
 * `never` if the call does not pass the option, or if the app does not use i18next's syntax.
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
 * Lets the compiler infer how many arguments follow the key, while ignoring their types. For
 * `new TranslatedError('hi', user)`, it records only that there is one such argument.
 *
 * Otherwise the type of `user` would become part of the error's type. If that type is not exported, the app might then
 * fail to emit its declaration files.
 */
type Counted<After> = { [Position in keyof After]: LaterArgument }

/**
 * Tells the compiler what to infer from the arguments after the key: how many there are, and i18next's options. The
 * options can be in either of two positions: `t('hi', { ns: 'shop' })` or `t('hi', 'Default', { ns: 'shop' })`.
 */
export type InferredFrom<After, Options> =
  IsI18next extends true ? Counted<After> | [Pattern<Options>?, Pattern<Options>?] : Counted<After>
