import type { KeyArgument } from '../../message/types/key-argument.js'
import type { IsFew, WholeKey } from '../../message/types/lookup.js'
import type { IsUntyped, TranslationKey } from '../../message/types/register.js'
import type { Deferred } from '../../message/types/translate.js'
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

interface Construction<Key extends string, Values> {
  key: KeyArgument<Key, '', Values>
  rest: IsFew<Key> extends true ? WithOptions<ValuesArgument<WholeKey<Key, '', Values>, Values>> : OptionalRest
}

/** Both are inferred from it. With `One | Other`, that would visit each key of a cast. */
type Either<One, Other> = [Other] extends [never] ? One : Other

type Parameters<Key, GivenKey extends string, After extends unknown[]> = IsUntyped extends true
  ? [key: Key, ...rest: OptionalRest]
  : [
      key: Deferred<GivenKey, Either<Key, GivenKey>, Construction<GivenKey, After[0]>, 'key'>,
      ...rest: Deferred<GivenKey, After, Construction<GivenKey, After[0]>, 'rest', unknown[]>
    ]

const DEFAULT_STATUS = 400
const kDefaultStatus = Symbol('polylingual.defaultStatus')

/**
 * An error for code that has no request. Its message is its key, until a reply sends it in the request's language.
 * The type parameters after `Key` only serve to check the constructor's arguments.
 */
export class TranslatedError<
  Key extends TranslationKey = TranslationKey, GivenKey extends string = Key, const After extends unknown[] = unknown[]
> extends Error {
  override readonly name: string = 'TranslatedError'
  readonly key: Key
  declare readonly values: unknown
  readonly statusCode: number
  readonly code: string | undefined

  constructor (...args: Parameters<Key, GivenKey, After>)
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
