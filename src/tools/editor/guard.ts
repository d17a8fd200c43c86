// Import `env` instead of writing `process.env.NODE_ENV`. Bundlers replace that expression with its value at build
// time, and the production check needs the value at run time.
import { env } from 'node:process'
import type { FastifyRequest } from 'fastify'
import { InvalidOption } from '../../common/error-codes.js'

/** Options of the translation editor. Pass `editor: true` instead to use the default access rules. */
export interface EditorOptions {
  /**
   * Decides whether a request may use the editor. Return `true` to allow the request. The function runs after your
   * app's hooks, so it can read `request.user`. Allow only people that you trust, because a phrase can contain HTML.
   *
   * Without this function, only direct requests from localhost are allowed, and registering the plugin throws under
   * `NODE_ENV=production`.
   *
   * @default undefined
   * @example
   * editor: { authorize: request => request.user?.role === 'translator' }
   */
  authorize?: (request: FastifyRequest) => boolean | Promise<boolean>
}

const LOOPBACK_ADDRESS = /^(?:(?:::ffff:)?127\.\d+\.\d+\.\d+|::1)$/
const LOOPBACK_HOST = /^(?:(?:[a-z\d-]+\.)*localhost|127\.\d+\.\d+\.\d+|\[::1\])(?::\d+)?$/i
const FORWARDING_HEADER = /forwarded|^via$|(?:real|client|connecting)-ip$/

export function refuseProduction ({ authorize }: EditorOptions): void {
  if (env.NODE_ENV !== 'production' || authorize) return
  throw new InvalidOption('editor',
    'writes files, so it is refused under NODE_ENV=production. Turn it off, or give it { authorize(request) }')
}

/** Returns the error message for a request that may not use the editor, or `undefined` if the request is allowed. */
export async function findAccessRefusal (
  request: FastifyRequest,
  { authorize }: EditorOptions
): Promise<string | undefined> {
  if (authorize) {
    const verdict: unknown = await authorize(request)
    return verdict === true ? undefined : 'You are not allowed to edit translations.'
  }
  // Allow only requests that really come from this machine. That takes three checks:
  // - The client's IP address is a loopback address.
  // - The `Host` header is local. Otherwise, any website could reach this port through DNS rebinding.
  // - There are no proxy headers. A proxy on this machine would make every client look local.
  const isLocal = LOOPBACK_ADDRESS.test(String(request.socket.remoteAddress)) &&
    LOOPBACK_HOST.test(request.host) &&
    !Object.keys(request.headers).some(name => FORWARDING_HEADER.test(name))
  if (isLocal) return undefined
  return 'The editor answers only direct requests from this machine to localhost. ' +
    'For others, give it { authorize(request) }.'
}

/**
 * Protects against CSRF: returns an error message for a POST whose `Origin` header is not the app's own origin. Another
 * website can make the user's browser send a POST, but cannot forge that header.
 */
export function findCrossOriginRefusal (request: FastifyRequest): string | undefined {
  if (request.method !== 'POST') return undefined
  const isSame = request.headers.origin?.toLowerCase() === `${request.protocol}://${request.host}`.toLowerCase()
  return isSame ? undefined : "A write must come from the app's own origin. Behind a proxy, set Fastify's trustProxy."
}
