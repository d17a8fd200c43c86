import type { FastifyReply, FastifyRequest, HookHandlerDoneFunction } from 'fastify'
import type { CatalogSnapshot } from '../../catalog/snapshot.js'
import type { Matcher } from '../../locale/matcher.js'
import { NO_LOCALE } from '../../locale/tag.js'
import { type Scope, scopeOf } from '../scope.js'
import { RequestLocale } from './request-locale.js'
import type { KeptHeaders, LocaleSource } from './sources.js'

export const kLocale = Symbol('polylingual.locale')
export const kPostponed = Symbol('polylingual.postponed')

/** A choice that waits for the first read, with all that it depends on as the `onRequest` hook saw it. */
interface Postponed extends KeptHeaders {
  readonly scope: Scope
  readonly snapshot: CatalogSnapshot
  /** Set if our `onSend` hook runs before that read. */
  outgoingReply: FastifyReply | undefined
}

/** `kLocale` is `null` until the locale is chosen. */
export type LocaleHolder = FastifyRequest & { [kLocale]?: RequestLocale | null, [kPostponed]?: Postponed | null }

type Ask = (source: LocaleSource, request: FastifyRequest, matcher: Matcher) => string

/** The `onRequest` hook. Many requests never translate, so where it can it only keeps the headers. */
export function chooseLocale (request: LocaleHolder, reply: FastifyReply, done: HookHandlerDoneFunction): void {
  const scope = scopeOf(request)
  if (scope.mayPostpone && scope.extensions.overridingSources.length === 0 && !request[kLocale]) {
    const { cookie, 'accept-language': acceptLanguage } = request.headers
    request[kPostponed] = { cookie, acceptLanguage, scope, snapshot: scope.catalogs.snapshot, outgoingReply: undefined }
    done()
    return
  }
  const isAnswered = scope.extensions.redirects.some(redirect => redirect(request, reply))
  if (!isAnswered) chooseAndLoad(request, done)
}

/** It waits only for a lazy locale that has yet to load. */
function chooseAndLoad (request: LocaleHolder, done: () => void): void {
  if (request[kLocale]?.isSwitched) {
    done()
    return
  }
  const tag = choose(request, askSource)
  const locale = localeOf(request)
  if (locale.polyglot.tag === tag) {
    done()
    return
  }
  const { catalogs } = locale.scope
  void catalogs.loadForRequest(tag).then(polyglot => {
    // A reload may have come while it waited.
    if (polyglot) locale.use(catalogs.snapshot, polyglot)
    done()
  })
}

/** Chooses now if the hook has not: it may have postponed that, and an earlier hook may want the locale, or fail. */
export function localeOf (request: LocaleHolder): RequestLocale {
  const known = request[kLocale]
  if (known) return known
  const postponed = request[kPostponed]
  if (postponed) return (request[kLocale] = choosePostponed(postponed))
  const tag = choose(request, askSourceOrPass)
  // This request cannot wait for a lazy locale, but the next should have it. The hook may never run for either.
  const { catalogs } = scopeOf(request)
  if (!catalogs.snapshot.loaded(tag)) void catalogs.loadForRequest(tag)
  return localeOf(request)
}

function choosePostponed (postponed: Postponed): RequestLocale {
  const { scope, snapshot, outgoingReply } = postponed
  let found = NO_LOCALE
  let vary = ''
  for (const source of scope.sources) {
    found = source.matchKept?.(postponed, snapshot.plan) as string
    vary = source.vary
    if (found !== NO_LOCALE) break
  }
  const locale = new RequestLocale(scope, snapshot, snapshot.polyglot(snapshot.plan.orDefault(found)))
  locale.vary = vary
  if (outgoingReply) locale.writeHeaders(outgoingReply)
  return locale
}

const askSource: Ask = (source, request: LocaleHolder, matcher) => {
  try {
    return source.match(request, matcher)
  } catch (error) {
    // So that the other sources choose the language of this error.
    request[kLocale] = null
    throw error
  }
}

/** The app's source may rely on the very hook that failed, and the error handler still needs a translator. */
const askSourceOrPass: Ask = (source, request, matcher) => {
  try {
    return source.match(request, matcher)
  } catch (error) {
    request.log.debug({ err: error }, 'A locale source failed outside the onRequest hook, and is passed over.')
    return NO_LOCALE
  }
}

/** Sets the request's locale and gives its tag. If that is a lazy locale that has not loaded, the default stands in. */
function choose (request: LocaleHolder, ask: Ask): string {
  const scope = scopeOf(request)
  const { snapshot } = scope.catalogs
  const { plan } = snapshot
  // Set first, since the app's source may itself read `request.polyglot`.
  const locale = (request[kLocale] ??= new RequestLocale(scope, snapshot, snapshot.defaultPolyglot))
  let found = overridingTag(request, scope)
  let lastAsked: LocaleSource | undefined
  for (const source of scope.sources) {
    if (found !== NO_LOCALE) break
    lastAsked = source
    found = ask(source, request, plan)
  }

  const tag = plan.orDefault(found)
  locale.use(snapshot, snapshot.loaded(tag) ?? snapshot.defaultPolyglot)
  locale.vary = lastAsked?.vary ?? ''

  const belongsInCookie = found !== NO_LOCALE && lastAsked?.persists === true
  if (belongsInCookie && plan.matchTag(scope.cookie.read(request)) !== tag) locale.changeCookie({ action: 'set', tag })
  return tag
}

function overridingTag (request: FastifyRequest, { extensions }: Scope): string {
  for (const source of extensions.overridingSources) {
    const tag = source(request)
    if (tag !== NO_LOCALE) return tag
  }
  return NO_LOCALE
}
