import type { KeyArgument } from '../../message/types/key-argument.js'
import type { IsFew, WholeKey } from '../../message/types/lookup.js'
import type { CallOptions, InferredFrom, Text } from '../../message/types/options.js'
import type { IsUntyped, TranslationKey } from '../../message/types/register.js'
import type { Deferred, IsWithoutCall, KeptKey, OrAll } from '../../message/types/translate.js'
import type { Unchecked } from '../../message/types/tree.js'
import type { OptionalValues, ValuesArgument } from '../../message/types/values-argument.js'

export interface TranslatedErrorOptions {
  /** Default: the error status that the reply already has, or else 400. */
  statusCode?: number
  code?: string
  cause?: unknown
}

type OptionalRest = [...values: OptionalValues, options?: TranslatedErrorOptions]

/** A union, for the same messages as `t` gets. */
type WithOptions<Values extends unknown[]> = Values | [values: Values[0], options: TranslatedErrorOptions | undefined]

/** One tuple, which `(...args: ConstructorParameters<typeof TranslatedError<'hi'>>) => ...` can spread. */
type AsOneTuple<Values extends unknown[]> =
  [] extends Values ? OptionalRest : [values: Values[0], options?: TranslatedErrorOptions]

type RestWith<Values extends unknown[], After extends unknown[]> =
  IsWithoutCall<After> extends true ? AsOneTuple<Values> : WithOptions<Values>

type RestFor<Key extends string, After extends unknown[], Options> =
  IsFew<Key> extends true ? RestWith<ValuesArgument<WholeKey<Key, '', Options>, Options>, After> : OptionalRest

interface Construction<Key extends string, After extends unknown[], Options> {
  key: KeptKey<KeyArgument<Key, '', Options>, Key, After>
  rest: [OrAll<Key, ''>] extends [infer Meant extends string] ? RestFor<Meant, After, Options> : never
}

/** Both are inferred from it. With `One | Other`, that would visit each key of a cast. */
type Either<One, Other> = [Other] extends [never] ? One : Other

/** In `class AppError<K extends TranslationKey> extends TranslatedError<K>`, `super` takes a key of the type `K`. */
type OrOwnKey<Key, After extends unknown[], Checked> = IsWithoutCall<After> extends true ? Key | Checked : Checked

type WhileGeneric<Key, Accepted> =
  ({ [anyName: string]: never } & { generic: Accepted })[[Key] extends [unknown] ? Unchecked : 'generic']

type OrWhileGeneric<Key, Checked, Accepted> = [Key] extends [unknown] ? Checked | WhileGeneric<Key, Accepted> : never

type Parameters<Key, GivenKey extends string, After extends unknown[], Options> = IsUntyped extends true
  ? [key: Key, ...rest: OptionalRest]
  : [
      key: OrOwnKey<
        Key, After, Deferred<GivenKey, Either<Key, GivenKey>, Construction<GivenKey, After, Options>, 'key'>
      > | WhileGeneric<GivenKey, Key>,
      ...rest: OrWhileGeneric<
        GivenKey,
        Deferred<GivenKey, InferredFrom<After, Options>, Construction<GivenKey, After, Options>, 'rest', unknown[]>,
        [values: OptionalValues[0], options?: TranslatedErrorOptions]
      >
    ]

const DEFAULT_STATUS = 400
const kDefaultStatus = Symbol('polylingual.defaultStatus')

/**
 * An error for code that has no request. Its message is its key, until a reply sends it in the request's language.
 * The type parameters after `Key` only serve to check the constructor's arguments.
 */
export class TranslatedError<
  Key extends TranslationKey = TranslationKey, GivenKey extends string = Key, const After extends unknown[] = unknown[],
  Ns extends Text = undefined, KeyPrefix extends Text = undefined, Context extends Text = undefined, Count = never,
  const ReturnObjects = never, JoinArrays = never, Replace = never, const Skip = never
> extends Error {
  override readonly name: string = 'TranslatedError'
  readonly key: Key
  declare readonly values: unknown
  readonly statusCode: number
  readonly code: string | undefined

  constructor (...args: Parameters<
    Key, GivenKey, After, CallOptions<Ns, KeyPrefix, Context, Count, ReturnObjects, JoinArrays, Replace, Skip>
  >)
  constructor (...args: unknown[]) {
    const [key, values, options = {}] = args as [Key, unknown?, TranslatedErrorOptions?]
    super(key, 'cause' in options ? { cause: options.cause } : {})
    this.key = key
    this.statusCode = options.statusCode ?? DEFAULT_STATUS
    if (options.statusCode === undefined) Object.defineProperty(this, kDefaultStatus, { value: true })
    this.code = options.code
    // Hidden from loggers, as values often come from users.
    Object.defineProperty(this, 'values', { value: values })
  }
}

/** Whether nobody has chosen the error's status, so that `reply.code(403).send(error)` can. */
export function hasDefaultStatus (error: Error & { statusCode: number }): boolean {
  return kDefaultStatus in error && error.statusCode === DEFAULT_STATUS
}
