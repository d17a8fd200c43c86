import type { FastifyReply, FastifyRequest } from 'fastify'
import type { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import type { CatalogSnapshot } from '../../catalog/snapshot.js'
import { NO_LOCALE } from '../../locale/tag.js'
import { updateWaitingHeaders } from '../fastify-internals.js'
import type { Scope } from '../scope.js'
import type { CookieChange } from './cookie.js'
import { callSync, mergeVary } from './sources.js'

export const OUR_HEADERS = ['content-language', 'vary', 'set-cookie']

/** One request's locale, and what the response has to say about it. */
export class RequestLocale {
  readonly scope: Scope
  /** Held from the choice on, so that a reload cannot change the catalogs under the request. */
  snapshot: CatalogSnapshot
  polyglot: SharedPolyglot
  /** The request headers that could have changed the locale. */
  vary = ''
  /** Set by the app's own switch, which the `onRequest` hook must not undo. */
  isSwitched = false
  #isRead = false
  #unwrittenCookie: CookieChange | undefined = undefined
  /** Set once our `onSend` hook has run. What happens later is written at once. */
  #outgoingReply: FastifyReply | undefined = undefined
  /** Tells our own `Content-Language` from one that the app set. */
  #announcedTag: string | undefined = undefined

  constructor (scope: Scope, snapshot: CatalogSnapshot, polyglot: SharedPolyglot) {
    this.scope = scope
    this.snapshot = snapshot
    this.polyglot = polyglot
  }

  use (snapshot: CatalogSnapshot, polyglot: SharedPolyglot): void {
    this.snapshot = snapshot
    this.polyglot = polyglot
  }

  /** The tag, noting that the response now depends on the locale. */
  readTag (): string {
    if (!this.#isRead) {
      this.#isRead = true
      this.#writeLate()
    }
    return this.polyglot.tag
  }

  /** As `readTag`, but gives the Polyglot in the request's time zone. */
  read (request: FastifyRequest): SharedPolyglot {
    this.readTag()
    return inRequestZone(this.polyglot, request, this.scope)
  }

  /** Another locale as this request sees it. Only one that its snapshot lacks comes from the latest. */
  find (wanted: unknown): SharedPolyglot | undefined {
    const heldTag = this.snapshot.plan.matchTag(wanted)
    const held = heldTag === NO_LOCALE ? undefined : this.snapshot.loaded(heldTag)
    if (held) return held
    const { snapshot: latest } = this.scope.catalogs
    const tag = latest.plan.matchTag(wanted)
    return tag === NO_LOCALE ? undefined : latest.polyglot(tag)
  }

  /** Gives the tag that is now in use, or `NO_LOCALE` if the wanted one matches nothing and nothing changed. */
  switchTo (request: FastifyRequest, wanted: unknown): string {
    const polyglot = this.find(wanted)
    if (!polyglot) return NO_LOCALE
    this.polyglot = polyglot
    this.isSwitched = true
    for (const listener of this.scope.extensions.switchListeners) listener(request)
    this.#writeLate()
    return polyglot.tag
  }

  changeCookie (change: CookieChange): void {
    this.#unwrittenCookie = change
    this.#writeLate()
  }

  writeHeaders (reply: FastifyReply): void {
    this.#outgoingReply = reply
    const mode = this.scope.settings.responseHeaders
    if (mode === 'always' || (mode === 'auto' && this.#isRead)) this.#writeLanguage(reply)

    const change = this.#unwrittenCookie
    this.#unwrittenCookie = undefined
    if (change) this.scope.cookie.write(reply, change)
  }

  #writeLanguage (reply: FastifyReply): void {
    const { tag } = this.polyglot
    const language = reply.getHeader('content-language')
    const isSetByApp = language !== undefined && language !== this.#announcedTag
    if (tag !== NO_LOCALE && !isSetByApp) {
      reply.header('content-language', tag)
      this.#announcedTag = tag
    }
    if (this.vary === '') return
    const vary = reply.getHeader('vary')
    reply.header('vary', vary === undefined ? this.vary : mergeVary(vary, this.vary))
  }

  #writeLate (): void {
    const reply = this.#outgoingReply
    if (!reply || reply.raw.headersSent) return
    this.writeHeaders(reply)
    updateWaitingHeaders(reply, OUR_HEADERS)
  }
}

/** The request whose zone is being asked for. The function may itself read `request.polyglot`. */
let asking: FastifyRequest | undefined

/** Asks the function in the option `timeZone` each time, since a user may sign in after the first translation. */
export function inRequestZone (polyglot: SharedPolyglot, request: FastifyRequest, { catalogs }: Scope): SharedPolyglot {
  const { timeZone } = catalogs.settings
  if (typeof timeZone !== 'function' || asking === request) return polyglot
  const outer = asking
  asking = request
  let name: unknown
  try {
    name = callSync('timeZone', timeZone as (request: FastifyRequest) => unknown, request)
  } catch (error) {
    // It may rely on the very hook that failed, and the error handler still needs a translator.
    request.log.debug({ err: error }, 'The function in "timeZone" failed, so dates print in UTC.')
  }
  asking = outer
  return polyglot.inZone(name)
}
