import type { FastifyReply, FastifyRequest } from 'fastify'
import type { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import type { CatalogSnapshot } from '../../catalog/snapshot.js'
import { memoize } from '../../common/cache.js'
import { findRegionalTag } from '../../locale/regional-tag.js'
import { NO_LOCALE } from '../../locale/tag.js'
import { copyHeadersToRawResponse } from '../fastify-internals.js'
import type { Scope } from '../scope.js'
import type { CookieChange } from './cookie.js'
import { withRequestPreferences } from './request-preferences.js'
import { mergeVary } from './sources.js'

/** The response headers that `RequestLocale` may set. */
export const LOCALE_HEADERS = ['content-language', 'vary', 'set-cookie']

const withAcceptLanguage = memoize(names => mergeVary(names, 'Accept-Language'))

/**
 * Holds one request's locale, and writes the response headers that depend on it: `Content-Language`, `Vary` and the
 * locale cookie.
 */
export class RequestLocale {
  readonly scope: Scope
  /** The catalogs as they were when the locale was chosen. Keeping them means a reload cannot affect this request. */
  snapshot: CatalogSnapshot
  polyglot: SharedPolyglot
  /** The request headers that locale detection consulted, as a value for the `Vary` response header. */
  vary = ''
  /** The unparsed input that selected the locale, such as a cookie's `en-GB` or a whole `Accept-Language` header. */
  rawLocale: unknown = undefined
  /**
   * The tag of the locale that detection chose, such as `de`. It normally equals `polyglot.tag`. With the `lazy`
   * option, the `de` catalog may not be loaded yet, and `polyglot.tag` is then the default locale.
   */
  wantedTag = NO_LOCALE
  /** Whether the app has switched the locale explicitly. If so, our `onRequest` hook skips detection. */
  isSwitched = false
  /** Whether the locale has been read during this request, which means that the response may depend on it. */
  #isRead = false
  /**
   * Records where we found the user's region, such as `GB` in `en-GB`, because that decides what the `Vary` header must
   * list. Only the option `formatLocale: 'request'` needs the region.
   * - `undefined`: we have not looked for a region.
   * - `'rawLocale'`: the region was in the value that selected the locale, such as the cookie.
   * - `'header'`: that value had no region, so we tried `Accept-Language`. `Vary` must list that header.
   */
  #regionLookup: 'rawLocale' | 'header' | undefined = undefined
  #unwrittenCookie: CookieChange | undefined = undefined
  /**
   * The reply, stored when `writeHeaders` first runs. If the locale or the cookie changes after that, the headers of
   * this reply are updated at once.
   */
  #outgoingReply: FastifyReply | undefined = undefined
  /**
   * The `Content-Language` value that this class last set. If the reply has a different value, the app set that header
   * itself, and we leave it alone.
   */
  #writtenLanguage: string | undefined = undefined

  constructor (scope: Scope, snapshot: CatalogSnapshot, polyglot: SharedPolyglot) {
    this.scope = scope
    this.snapshot = snapshot
    this.polyglot = polyglot
  }

  setPolyglot (snapshot: CatalogSnapshot, polyglot: SharedPolyglot): void {
    this.snapshot = snapshot
    this.polyglot = polyglot
  }

  /**
   * Returns the current locale's tag. It also records that the response depends on the locale, so that the response
   * gets `Content-Language` and `Vary` headers.
   */
  readTag (): string {
    if (!this.#isRead) {
      this.#isRead = true
      this.#updateUnsentHeaders()
    }
    return this.polyglot.tag
  }

  /**
   * Returns the tag of the locale that the request asked for, even if its catalog is not loaded yet (the `lazy`
   * option). In that case `readTag` would return the default locale. Like `readTag`, this records that the response
   * depends on the locale.
   */
  readWantedTag (): string {
    const tag = this.readTag()
    return this.isSwitched ? tag : this.wantedTag
  }

  /**
   * Returns the current locale's Polyglot with the request's preferences, such as its time zone. It also records that
   * the response depends on the locale.
   */
  readPolyglot (request: FastifyRequest): SharedPolyglot {
    this.readTag()
    return this.withPreferences(this.polyglot, request)
  }

  withPreferences (shared: SharedPolyglot, request: FastifyRequest): SharedPolyglot {
    if (!this.scope.hasRequestPreferences) return shared
    const isRegional = this.scope.catalogSettings.formatLocale === 'request'
    return withRequestPreferences(shared, request, isRegional ? this.#findRegionalTag(shared.tag, request) : undefined)
  }

  /**
   * Returns the user's regional tag for formatting numbers and dates, such as `en-GB` when the catalog is `en`. It
   * looks first in the input that selected the locale, such as the cookie, and then in the `Accept-Language` header.
   */
  #findRegionalTag (catalog: string, request: FastifyRequest): string | undefined {
    const fromRawLocale = findRegionalTag(this.rawLocale, catalog)
    const lookup = fromRawLocale === undefined ? 'header' : this.#regionLookup ?? 'rawLocale'
    if (lookup !== this.#regionLookup) {
      this.#regionLookup = lookup
      this.#updateUnsentHeaders()
    }
    return fromRawLocale ?? findRegionalTag(request.headers['accept-language'], catalog)
  }

  /**
   * Returns the Polyglot (translator) of the locale that matches `wanted`, or `undefined` if none matches.
   *
   * The catalogs can be reloaded during a request. This looks first in the catalogs that the request started with. If
   * the locale is missing or not loaded there, it looks in the latest catalogs.
   */
  findPolyglot (wanted: unknown): SharedPolyglot | undefined {
    const snapshotTag = this.snapshot.plan.matchTag(wanted)
    const fromSnapshot = snapshotTag === NO_LOCALE ? undefined : this.snapshot.getLoadedPolyglot(snapshotTag)
    if (fromSnapshot) return fromSnapshot
    const { snapshot: latest } = this.scope.catalogs
    const tag = latest.plan.matchTag(wanted)
    return tag === NO_LOCALE ? undefined : latest.polyglot(tag)
  }

  /**
   * Switches the request to the locale that matches `wanted`, and returns its tag. If no locale matches, it changes
   * nothing and returns `NO_LOCALE`.
   */
  switchTo (request: FastifyRequest, wanted: unknown): string {
    const polyglot = this.findPolyglot(wanted)
    if (!polyglot) return NO_LOCALE
    this.polyglot = polyglot
    this.rawLocale = wanted
    this.isSwitched = true
    for (const listener of this.scope.extensions.switchListeners) listener(request)
    this.#updateUnsentHeaders()
    return polyglot.tag
  }

  changeCookie (change: CookieChange): void {
    this.#unwrittenCookie = change
    this.#updateUnsentHeaders()
  }

  /** Sets `Content-Language` and `Vary` as the `responseHeaders` option requires, and writes any cookie change. */
  writeHeaders (reply: FastifyReply): void {
    this.#outgoingReply = reply
    const mode = this.scope.settings.responseHeaders
    const sendsLanguage = mode === 'always' || (mode === 'auto' && this.#isRead)
    if (sendsLanguage) this.#writeLanguage(reply)
    if (sendsLanguage || (mode !== false && this.#regionLookup !== undefined)) this.#writeVary(reply)

    const change = this.#unwrittenCookie
    this.#unwrittenCookie = undefined
    if (change) this.scope.cookie.write(reply, change)
  }

  #writeLanguage (reply: FastifyReply): void {
    const { tag } = this.polyglot
    const language = reply.getHeader('content-language')
    const isSetByApp = language !== undefined && language !== this.#writtenLanguage
    if (tag !== NO_LOCALE && !isSetByApp) {
      reply.header('content-language', tag)
      this.#writtenLanguage = tag
    }
  }

  #writeVary (reply: FastifyReply): void {
    const addedNames = this.#regionLookup === 'header' ? withAcceptLanguage(this.vary) : this.vary
    if (addedNames === '') return
    const vary = reply.getHeader('vary')
    reply.header('vary', vary === undefined ? addedNames : mergeVary(vary, addedNames))
  }

  /**
   * Writes the locale headers again if the locale or its cookie changes after our `onSend` hook has written them. That
   * can happen while a streamed page is rendering. This does nothing if the hook has not run yet, or if the headers
   * have already been sent.
   */
  #updateUnsentHeaders (): void {
    const reply = this.#outgoingReply
    if (!reply || reply.raw.headersSent) return
    this.writeHeaders(reply)
    copyHeadersToRawResponse(reply, LOCALE_HEADERS)
  }
}
