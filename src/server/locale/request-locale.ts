import type { FastifyReply, FastifyRequest } from 'fastify'
import type { CatalogSnapshot } from '../../catalog/snapshot.js'
import type { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import type { Scope } from '../scope.js'
import { mergeVary } from './response-headers.js'

/** One request's locale, and what the response has to say about it. */
export class RequestLocale {
  readonly scope: Scope
  /** Held for the whole request, so that a reload cannot change the catalogs under it. */
  snapshot: CatalogSnapshot
  polyglot: SharedPolyglot
  /** The request headers that could have changed the choice. */
  vary = ''
  /** Set by the app's own switch, which detection must not undo. */
  isSwitched = false
  #isRead = false
  /** What the cookie is to hold, with `null` to clear it. */
  #cookie: string | null | undefined = undefined
  /** Set once our `onSend` hook has run. What happens later is written at once. */
  #reply: FastifyReply | undefined = undefined
  #announced: string | undefined = undefined

  constructor (scope: Scope, polyglot: SharedPolyglot) {
    this.scope = scope
    this.snapshot = scope.catalogs.snapshot
    this.polyglot = polyglot
  }

  /** The Polyglot, noting that the response now depends on the locale. */
  read (): SharedPolyglot {
    if (!this.#isRead) {
      this.#isRead = true
      this.#writeLate()
    }
    return this.polyglot
  }

  /** Another locale as this request sees it. Only one that its snapshot lacks comes from the latest. */
  find (wanted: unknown): SharedPolyglot | undefined {
    const heldTag = this.snapshot.plan.matchTag(wanted)
    const held = heldTag === '' ? undefined : this.snapshot.loaded(heldTag)
    if (held) return held
    const { snapshot: latest } = this.scope.catalogs
    const tag = latest.plan.matchTag(wanted)
    return tag === '' ? undefined : latest.polyglot(tag)
  }

  /** Gives the tag that is now in use, or `''` if the wanted one matches nothing and nothing changed. */
  switchTo (request: FastifyRequest, wanted: unknown): string {
    const polyglot = this.find(wanted)
    if (!polyglot) return ''
    this.polyglot = polyglot
    this.isSwitched = true
    this.scope.translateValidation?.(request, request.validationError)
    this.#writeLate()
    return polyglot.tag
  }

  remember (tag: string | null): void {
    this.#cookie = tag
    this.#writeLate()
  }

  writeHeaders (reply: FastifyReply): void {
    this.#reply = reply
    this.#writeLanguage(reply)
    const tag = this.#cookie
    this.#cookie = undefined
    if (tag !== undefined) this.scope.cookie.write(reply, tag)
  }

  #writeLanguage (reply: FastifyReply): void {
    const mode = this.scope.settings.responseHeaders
    if (mode === 'auto' ? !this.#isRead : mode === false) return

    const { tag } = this.polyglot
    const language = reply.getHeader('content-language')
    if (tag !== '' && (language === undefined || language === this.#announced)) {
      reply.header('content-language', tag)
      this.#announced = tag
    }
    if (this.vary === '') return
    const vary = reply.getHeader('vary')
    reply.header('vary', vary === undefined ? this.vary : mergeVary(vary, this.vary))
  }

  #writeLate (): void {
    const reply = this.#reply
    if (!reply || reply.raw.headersSent) return
    this.writeHeaders(reply)
    // For a stream, Fastify has copied its headers to the raw response already, where they wait for the first chunk.
    for (const name of ['content-language', 'vary', 'set-cookie']) {
      const value = reply.getHeader(name)
      if (value !== undefined) reply.raw.setHeader(name, value)
    }
  }
}
