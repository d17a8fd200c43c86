// Reads and writes the cookie that stores the user's chosen locale. It needs `@fastify/cookie` only for signing.
import { parse as parseCookie, serialize as serializeCookie, type SerializeOptions } from 'cookie'
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { InvalidOption, getThrownMessage } from '../../common/error-codes.js'
import { escapeRegExp } from '../../message/escape.js'

/** The name and attributes of the cookie that stores the user's chosen locale. */
export interface CookieOptions {
  /**
   * The name of the cookie.
   * @default 'locale'
   */
  name?: string
  /**
   * Whether to save a locale that came from a query parameter, such as `?lang=de`, in the cookie. This applies if the
   * `detect` option has an entry such as `{ query: 'lang' }`.
   * @default true
   */
  persist?: boolean
  /**
   * The cookie's `Path` attribute. Browsers send the cookie only for URLs under this path.
   * @default '/'
   */
  path?: string
  /**
   * The cookie's `SameSite` attribute. `true` means `'strict'`, and `false` omits the attribute.
   * @default 'lax'
   */
  sameSite?: 'lax' | 'strict' | 'none' | boolean
  /**
   * Whether to set the cookie's `Secure` attribute. `'auto'` sets it for HTTPS requests only.
   * @default 'auto'
   */
  secure?: boolean | 'auto'
  /**
   * The cookie's lifetime in seconds. Pass `undefined` explicitly to get a session cookie.
   * @default 31536000 (one year)
   */
  maxAge?: number
  /**
   * The cookie's `Domain` attribute. Set it to `'example.com'`, for example, to share the locale with subdomains.
   * @default The current host only
   */
  domain?: string
  /** A fixed date on which the cookie expires. Setting it removes the default `maxAge` of one year. */
  expires?: Date
  /**
   * Whether to set the cookie's `HttpOnly` attribute, which hides the cookie from scripts in the page.
   * @default false
   */
  httpOnly?: boolean
  /**
   * Whether to set the cookie's `Partitioned` attribute, for a page that other sites embed. Browsers accept it only on
   * a `Secure` cookie.
   * @default false
   */
  partitioned?: boolean
  /** The cookie's `Priority` attribute, which tells Chromium which cookies to evict first. It is omitted by default. */
  priority?: 'low' | 'medium' | 'high'
  /**
   * Whether to sign the cookie, and ignore one with an invalid signature. Register `@fastify/cookie` with a `secret` to
   * use this.
   * @default false
   */
  signed?: boolean
}

export type CookieChange = { readonly action: 'set', readonly tag: string } | { readonly action: 'clear' }

export interface LocaleCookie {
  readonly read: (request: FastifyRequest) => string | undefined
  readonly write: (reply: FastifyReply, change: CookieChange) => void
}

// Declare the signing methods of `@fastify/cookie` locally. Importing its types would add `request.cookies` to the
// types of every app, including apps that do not register that plugin.
type SigningReply = FastifyReply & { signCookie: (value: string) => string }
type SigningRequest = FastifyRequest & { unsignCookie: (value: string) => { value: string | null } }

/** Limits how many characters of the cookie's value are read. A signed language tag is far shorter than this. */
const MAX_VALUE_LENGTH = 1024

export function createLocaleCookie (options: CookieOptions): LocaleCookie {
  const { name, persist, signed, secure, ...attributes } = options as CookieOptions & { name: string }

  function serialize (value: string, overrides: SerializeOptions): string {
    return serializeCookie(name, value, { ...attributes, ...overrides })
  }

  try {
    serialize('en', {})
  } catch (error) {
    throw new InvalidOption('cookie', `must hold valid cookie attributes (${getThrownMessage(error)})`)
  }

  // Extract only the locale cookie's `name=value` pair and parse that, because the `Cookie` header often holds a
  // kilobyte of other cookies.
  const pairPattern = new RegExp(`(?:^|;)[ \\t]*(${escapeRegExp(name)}[ \\t]*=[^;]{0,${MAX_VALUE_LENGTH}})`)
  function findCookieValue (header: string | undefined): string | undefined {
    const pair = header?.includes(name) ? pairPattern.exec(header)?.[1] : undefined
    return pair === undefined ? undefined : parseCookie(pair)[name]
  }

  function buildSetCookieHeader (reply: FastifyReply, change: CookieChange): string {
    const security = { secure: secure === 'auto' ? reply.request.protocol === 'https' : secure }
    if (change.action === 'clear') return serialize('', { ...security, maxAge: 0, expires: new Date(0) })
    return serialize(signed ? (reply as SigningReply).signCookie(change.tag) : change.tag, security)
  }

  return {
    read (request) {
      const value = findCookieValue(request.headers.cookie)
      if (!signed || value === undefined) return value
      return (request as SigningRequest).unsignCookie(value).value ?? undefined
    },

    write (reply, change) {
      const line = buildSetCookieHeader(reply, change)
      // Add our cookie without losing any that the app set directly on `reply.raw`. When Fastify sends the reply, its
      // own `Set-Cookie` header overwrites the one on `reply.raw`. So read the existing cookies with `getHeader`, which
      // also looks at `reply.raw`, and set them on the reply together with ours.
      const others = [reply.getHeader('set-cookie') ?? []].flat()
      reply.removeHeader('set-cookie').header('set-cookie', others.length === 0 ? line : [...others, line])
    }
  }
}

/** Fails startup if `cookie.signed` is set without `@fastify/cookie`, instead of letting requests fail later. */
export function requireSigner (app: FastifyInstance): void {
  app.addHook('onReady', done => {
    if (app.hasReplyDecorator('signCookie')) done()
    else done(new InvalidOption('cookie.signed', 'needs @fastify/cookie registered with a secret'))
  })
}
