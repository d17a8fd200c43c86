// Infers i18next's options, such as `ns` and `context`, from the values object that a call passes to `t`.
import type { IsI18next } from './register.js'
import type { Unchecked } from './tree.js'

/**
 * Holds the i18next options that decide which phrase a key refers to, as inferred from one call.
 *
 * Each option is a separate type parameter, because TypeScript 5.9 defers a conditional type that inspects a generic
 * type. In `<U extends { name: string }>(user: U) => t('hi', user)`, it could never decide whether `U` has an `ns`.
 * Inferring `Ns` reads the constraint of `U` instead, and finds no `ns` there.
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
   * Whether nothing is known about the options, in which case they all count as not passed. Values of the type `any`,
   * as in `t('hi', JSON.parse(text))`, make every option `any`, and `Parameters<Translate>` makes them `unknown`.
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
 * Converts an inferred string option to the type that the checks use: `'male'` → `'male'`, and `never` → `string`. The
 * template literals in `CallOptions` infer `never` from anything but a literal, which keeps generic types out. So in
 * `<G extends string>(context: G) => t('friend', { context })`, the context counts as `string`.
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
 * Lets the compiler infer how many arguments follow the key, but not their types. Otherwise, in
 * `new TranslatedError('hi', user)`, the type of `user` would become part of the error's type, and an app's declaration
 * files might be unable to name it.
 */
type Counted<After> = { [Position in keyof After]: LaterArgument }

/**
 * The type that the compiler matches the arguments after the key against, to infer their number and i18next's options.
 * The options are the first of these arguments, or the second after a default text.
 */
export type InferredFrom<After, Options> =
  IsI18next extends true ? Counted<After> | [Pattern<Options>?, Pattern<Options>?] : Counted<After>
