// Infers i18next's options from the values of a call.
import type { IsI18next } from './register.js'
import type { Unchecked } from './tree.js'

/**
 * The options that decide what a key means. Each is a type parameter of its own, because the compiler postpones every
 * conditional type that looks into a generic type. In `<U extends { name: string }>(user: U) => t('hi', user)` it could
 * never tell whether `U` has an `ns`. Inferring `Ns` reads the constraint of `U` instead, and finds that it has none.
 */
export interface CallOptions<
  Ns extends Text, KeyPrefix extends Text, Context extends Text, Count, ReturnObjects, JoinArrays, Replace, Skip
> {
  /** The compiler infers the options by matching the values against this member. */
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
   * Values of the type `any`, as in `t('hi', JSON.parse(text))`, make every option `any`, and `Parameters<Translate>`
   * makes them `unknown`. Neither counts as giving an option.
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

/** An option that is a string, or `undefined` if the call does not give it. */
export type Text = string | undefined

/**
 * A template such as `${Context}` infers only literals, and `never` from anything else. That keeps a generic type out:
 * in `<G extends string>(context: G) => t('friend', { context })`, the context counts as any string.
 */
type InferredText<Inferred> = [Inferred] extends [never] ? string : Exclude<Inferred, undefined>

/** One of i18next's options, or `never` if the call does not give it. */
export type Option<Options, Name extends string> = Options extends object
  ? IsI18next extends true
    ? Options['areUnknown' & keyof Options] extends true ? never : Options[Name & keyof Options]
    : never
  : never

type Pattern<Options> = Options['pattern' & keyof Options]

/** Any argument after the key: values, a count, or i18next's default text. */
export type LaterArgument = Record<string, Unchecked> | number | bigint | string | undefined

/**
 * Infers only how many arguments follow the key: one for `new TranslatedError('hi', user)`. The type of `user` would
 * otherwise become part of the error's type, and an app's declarations might be unable to name it.
 */
type Counted<After> = { [Position in keyof After]: LaterArgument }

/** What the arguments after the key are inferred from. The options follow the key, or else a default text. */
export type InferredFrom<After, Options> =
  IsI18next extends true ? Counted<After> | [Pattern<Options>?, Pattern<Options>?] : Counted<After>
