import type { TranslationKey, ValuesArgument } from '../../message/types/register.js'

export interface TranslatedErrorOptions {
  /** Default: the error status that the reply already has, or else 400. */
  statusCode?: number
  code?: string
  cause?: unknown
}

type Parameters<Key extends TranslationKey> = [] extends ValuesArgument<Key>
  ? [values?: ValuesArgument<Key>[0], options?: TranslatedErrorOptions]
  : [values: ValuesArgument<Key>[0], options?: TranslatedErrorOptions]

const DEFAULT_STATUS = 400
const kDefaultStatus = Symbol('polylingual.defaultStatus')

/** An error for code that has no request. Its message is its key, until a reply sends it in the request's language. */
export class TranslatedError<Key extends TranslationKey = TranslationKey> extends Error {
  override readonly name: string = 'TranslatedError'
  readonly key: Key
  declare readonly values: unknown
  readonly statusCode: number
  readonly code: string | undefined

  constructor (key: Key, ...[values, options = {}]: Parameters<Key>) {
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
