import type { FastifyReply, FastifyRequest } from 'fastify'
import type { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import type { CatalogSnapshot } from '../../catalog/snapshot.js'
import { memoize } from '../../common/cache.js'
import { regionalTagIn } from '../../locale/regional-tag.js'
import { NO_LOCALE } from '../../locale/tag.js'
import { updateWaitingHeaders } from '../fastify-internals.js'
import type { Scope } from '../scope.js'
import type { CookieChange } from './cookie.js'
import { withRequestPreferences } from './request-preferences.js'
import { mergeVary } from './sources.js'

export const OUR_HEADERS = ['content-language', 'vary', 'set-cookie']

const withAcceptLanguage = memoize(names => mergeVary(names, 'Accept-Language'))

/** One request's locale, and what the response has to say about it. */
export class RequestLocale {
  readonly scope: Scope
  /** Held from the choice on, so that a reload cannot change the catalogs under the request. */
  snapshot: CatalogSnapshot
  polyglot: SharedPolyglot
  /** The request headers that could have changed the locale. */
  vary = ''
  /** What chose the locale, as it was written: a cookie's `en-GB`, or a whole header. */
  named: unknown = undefined
  /** The one that was chosen. Until a lazy locale has loaded, `polyglot` is the default's. */
  wantedTag = NO_LOCALE
  /** Set by the app's own switch, which the `onRequest` hook must not undo. */
  isSwitched = false
  #isRead = false
  /** Where `formatLocale: 'request'` has looked, if anywhere. */
  #regionLookup: 'at the choice' | 'also at the header' | undefined = undefined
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

  /** As `readTag`, also for a lazy locale that has not loaded. */
  readWantedTag (): string {
    const tag = this.readTag()
    return this.isSwitched ? tag : this.wantedTag
  }

  /** As `readTag`, but gives the Polyglot with the request's preferences. */
  read (request: FastifyRequest): SharedPolyglot {
    this.readTag()
    return this.withPreferences(this.polyglot, request)
  }

  withPreferences (shared: SharedPolyglot, request: FastifyRequest): SharedPolyglot {
    if (!this.scope.hasRequestPreferences) return shared
    const isRegional = this.scope.catalogSettings.formatLocale === 'request'
    return withRequestPreferences(shared, request, isRegional ? this.#regionalTagFor(shared.tag, request) : undefined)
  }

  #regionalTagFor (catalog: string, request: FastifyRequest): string | undefined {
    const chosen = regionalTagIn(this.named, catalog)
    const lookup = chosen === undefined ? 'also at the header' : this.#regionLookup ?? 'at the choice'
    if (lookup !== this.#regionLookup) {
      this.#regionLookup = lookup
      this.#writeLate()
    }
    return chosen ?? regionalTagIn(request.headers['accept-language'], catalog)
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
    this.named = wanted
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
    const namesLanguage = mode === 'always' || (mode === 'auto' && this.#isRead)
    if (namesLanguage) this.#writeLanguage(reply)
    if (namesLanguage || (mode !== false && this.#regionLookup !== undefined)) this.#writeVary(reply)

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
  }

  #writeVary (reply: FastifyReply): void {
    const ours = this.#regionLookup === 'also at the header' ? withAcceptLanguage(this.vary) : this.vary
    if (ours === '') return
    const vary = reply.getHeader('vary')
    reply.header('vary', vary === undefined ? ours : mergeVary(vary, ours))
  }

  #writeLate (): void {
    const reply = this.#outgoingReply
    if (!reply || reply.raw.headersSent) return
    this.writeHeaders(reply)
    updateWaitingHeaders(reply, OUR_HEADERS)
  }
}
