// Bundlers replace `process.env.NODE_ENV` with its value at build time, and the guard needs that at run time.
import { env } from 'node:process'
import type { FastifyRequest } from 'fastify'
import { InvalidOption } from '../../common/error-codes.js'

export interface EditorOptions {
  /** Decides who may edit, in place of the loopback and production rules. */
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

/** Says why a request may not use the editor. */
export async function refusalOf (request: FastifyRequest, { authorize }: EditorOptions): Promise<string | undefined> {
  if (authorize) {
    const verdict: unknown = await authorize(request)
    return verdict === true ? undefined : 'You are not allowed to edit translations.'
  }
  // A local proxy makes every client look local, and DNS rebinding lets any site reach a local port.
  const isLocal = LOOPBACK_ADDRESS.test(String(request.socket.remoteAddress)) &&
    LOOPBACK_HOST.test(request.host) &&
    !Object.keys(request.headers).some(name => FORWARDING_HEADER.test(name))
  if (isLocal) return undefined
  return 'The editor answers only direct requests from this machine to localhost. ' +
    'For others, give it { authorize(request) }.'
}

/** Another site's page can make the user's browser send a write, but not with our origin. */
export function crossOriginRefusalOf (request: FastifyRequest): string | undefined {
  if (request.method !== 'POST') return undefined
  const isSame = request.headers.origin?.toLowerCase() === `${request.protocol}://${request.host}`.toLowerCase()
  return isSame ? undefined : "A write must come from the app's own origin. Behind a proxy, set Fastify's trustProxy."
}
