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
 * The type of a string option, such as `context`, reduced to either a string literal or plain `string`:
 * - `t('friend', { context: 'male' })` → `'male'`.
 * - `t('friend', { context })` → `string`, if the type of `context` is not a literal.
 *
 * The second case includes a generic type such as `G extends string`. `G` has to be replaced, because the compiler
 * cannot tell whether a key built from a generic type exists.
 */
type InferredText<Inferred> =
  // `CallOptions` matches the option against a template literal type, such as "${Context}". That match infers `never`
  // unless the option is a string literal. So `never` here means "some string that is not a literal".
  [Inferred] extends [never] ? string : Exclude<Inferred, undefined>

/**
 * Reads one i18next option of a call. For `t('title', { ns: 'shop' })`, `Option<Options, 'ns'>` is `'shop'`. The result
 * is `never` if the call does not pass the option, or if the app does not use i18next's syntax.
 *
 * Exception: a call of `t` that leaves out `returnObjects` gives `undefined` for that option.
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
 * Keeps the number of a call's arguments and forgets their types: `[User]` becomes `[LaterArgument]`, a type that fits
 * any argument after the key.
 *
 * So the type of `new TranslatedError('hi', user)` does not mention `User`. If it did, an app that exports the error
 * but keeps `User` private could fail to emit its `.d.ts` files.
 */
type Counted<After> = { [Position in keyof After]: LaterArgument }

/**
 * The shape that the compiler matches against the arguments after the key, to infer how many there are and which
 * i18next options they hold. The options can be in either of two positions: `t('hi', { ns: 'shop' })` or
 * `t('hi', 'Default', { ns: 'shop' })`.
 */
export type InferredFrom<After, Options> =
  IsI18next extends true ? Counted<After> | [Pattern<Options>?, Pattern<Options>?] : Counted<After>
