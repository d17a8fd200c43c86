import { parse as parseCookie, serialize as serializeCookie, type SerializeOptions } from 'cookie'
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { InvalidOption, messageOf } from '../../common/error-codes.js'
import { escapeRegExp } from '../../message/escape.js'

export interface CookieOptions {
  /** Default: `'locale'`. */
  name?: string
  /** Remember a locale that a `{ query }` source chose. Default: `true`. */
  persist?: boolean
  /** Default: `'/'`. */
  path?: string
  /** Default: `'lax'`. */
  sameSite?: 'lax' | 'strict' | 'none' | boolean
  /** Default: `'auto'`, which is on for HTTPS requests. */
  secure?: boolean | 'auto'
  /** In seconds. Default: one year. */
  maxAge?: number
  domain?: string
  /** In place of `maxAge`. */
  expires?: Date
  httpOnly?: boolean
  partitioned?: boolean
  priority?: 'low' | 'medium' | 'high'
  /** Needs `@fastify/cookie` registered with a secret. */
  signed?: boolean
}

export type CookieChange = { readonly action: 'set', readonly tag: string } | { readonly action: 'clear' }

export interface LocaleCookie {
  readonly read: (request: FastifyRequest) => string | undefined
  readonly write: (reply: FastifyReply, change: CookieChange) => void
}

// What `@fastify/cookie` adds. Importing its types would promise every app `request.cookies`.
type SigningReply = FastifyReply & { signCookie: (value: string) => string }
type SigningRequest = FastifyRequest & { unsignCookie: (value: string) => { value: string | null } }

/** Far more than a tag with its signature takes. */
const MAX_VALUE_LENGTH = 1024

export function createLocaleCookie (options: CookieOptions): LocaleCookie {
  const { name, persist, signed, secure, ...attributes } = options as CookieOptions & { name: string }

  function serialize (value: string, overrides: SerializeOptions): string {
    return serializeCookie(name, value, { ...attributes, ...overrides })
  }

  try {
    serialize('en', {})
  } catch (error) {
    throw new InvalidOption('cookie', `must hold valid cookie attributes (${messageOf(error)})`)
  }

  // Only our pair is parsed, since the header is often a kilobyte of other cookies.
  const pairPattern = new RegExp(`(?:^|;)[ \\t]*(${escapeRegExp(name)}[ \\t]*=[^;]{0,${MAX_VALUE_LENGTH}})`)
  function find (header: string | undefined): string | undefined {
    const pair = header?.includes(name) ? pairPattern.exec(header)?.[1] : undefined
    return pair === undefined ? undefined : parseCookie(pair)[name]
  }

  function lineFor (reply: FastifyReply, change: CookieChange): string {
    const security = { secure: secure === 'auto' ? reply.request.protocol === 'https' : secure }
    if (change.action === 'clear') return serialize('', { ...security, maxAge: 0, expires: new Date(0) })
    return serialize(signed ? (reply as SigningReply).signCookie(change.tag) : change.tag, security)
  }

  return {
    read (request) {
      const value = find(request.headers.cookie)
      if (!signed || value === undefined) return value
      return (request as SigningRequest).unsignCookie(value).value ?? undefined
    },

    write (reply, change) {
      const line = lineFor(reply, change)
      // Lines set on the raw response would be lost, as Fastify's own replace them.
      const others = [reply.getHeader('set-cookie') ?? []].flat()
      reply.removeHeader('set-cookie').header('set-cookie', others.length === 0 ? line : [...others, line])
    }
  }
}

/** Fails the start, where signing would else fail every request. */
export function requireSigner (app: FastifyInstance): void {
  app.addHook('onReady', done => {
    if (app.hasReplyDecorator('signCookie')) done()
    else done(new InvalidOption('cookie.signed', 'needs @fastify/cookie registered with a secret'))
  })
}
