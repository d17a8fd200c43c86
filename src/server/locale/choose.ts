// Chooses each request's locale by trying the sources in the `detect` option, such as the cookie, in order.
import type { FastifyReply, FastifyRequest, HookHandlerDoneFunction } from 'fastify'
import { NO_LOCALE } from '../../locale/tag.js'
import { type Scope, getScope } from '../scope.js'
import { RequestLocale } from './request-locale.js'
import type { LocaleSource } from './sources.js'

export const kLocale = Symbol('polylingual.locale')

/** A request with the slot that stores its locale. The slot is `null` until the locale has been chosen. */
type LocaleHolder = FastifyRequest & { [kLocale]?: RequestLocale | null }

/**
 * The `onRequest` hook that detects the request's locale. It does nothing if an earlier hook has already set the
 * locale, for example with `reply.setTranslation`. It finishes synchronously, unless the detected locale is lazy
 * (loaded on first use) and its catalog must be loaded first.
 */
export function chooseLocale (request: LocaleHolder, _reply: FastifyReply, done: HookHandlerDoneFunction): void {
  const { catalogs } = getScope(request)
  if (request[kLocale]?.isSwitched) {
    done()
    return
  }
  const locale = detectLocale(request, failRequest)
  const { wantedTag: tag } = locale
  if (locale.polyglot.tag === tag) {
    done()
    return
  }
  void catalogs.loadForRequest(tag).then(polyglot => {
    // `catalogs.snapshot` is the current version of all catalogs. Read it after loading and not before, because a
    // reload may have replaced it in the meantime.
    if (polyglot) locale.setPolyglot(catalogs.snapshot, polyglot)
    done()
  })
}

/**
 * Returns the request's locale state, and detects the locale first if our `onRequest` hook has not run. That happens
 * when an earlier hook reads `request.polyglot`, or throws an error that has to be translated.
 */
export function getRequestLocale (request: LocaleHolder): RequestLocale {
  const existing = request[kLocale]
  if (existing) return existing
  const locale = detectLocale(request, skipSource)
  const { wantedTag: tag } = locale
  // If the detected locale's catalog is not loaded yet (the `lazy` option), this function cannot wait for it, and
  // returns the default locale. Start loading it for later requests. Our `onRequest` hook would normally do that, but
  // it never runs if an earlier hook ends the request.
  if (locale.polyglot.tag !== tag) void locale.scope.catalogs.loadForRequest(tag)
  return locale
}

/** Handles an error thrown by a custom function in the `detect` option. */
type OnSourceError = (request: LocaleHolder, error: unknown) => void

const failRequest: OnSourceError = (request, error) => {
  // A `detect` function threw, so the request fails with that error. The error response still needs a language.
  // Clearing the locale makes detection run again for it, this time skipping any function that throws.
  request[kLocale] = null
  throw error
}

/**
 * Logs and ignores an error from a custom `detect` function, so that the next source is tried. This is used when
 * detection runs outside our `onRequest` hook. For example, if authentication has failed, a function that reads
 * `request.user.locale` throws, but the error handler still needs a locale.
 */
const skipSource: OnSourceError = (request, error) => {
  request.log.debug({ err: error }, 'A locale source failed outside the onRequest hook, and is ignored.')
}

/** Tries each locale source until one matches a catalog, and stores the result on the request. */
function detectLocale (request: LocaleHolder, onSourceError: OnSourceError): RequestLocale {
  const scope = getScope(request)
  const { snapshot } = scope.catalogs
  const { plan, defaultPolyglot } = snapshot
  // Store the default locale before trying the sources. A custom `detect` function may read `request.polyglot`, which
  // would otherwise start detection again and recurse.
  const locale = (request[kLocale] ??= new RequestLocale(scope, snapshot, defaultPolyglot))
  let matchedTag = findOverridingTag(request, scope)
  let rawLocale: unknown = matchedTag
  let lastSource: LocaleSource | undefined
  // `Accept-Language: *` accepts any language, and Node's `fetch` sends it by default, so it says nothing about the
  // user. Keep its match as a last resort, and go on to try the remaining sources.
  let wildcardTag = NO_LOCALE
  for (const source of scope.sources) {
    if (matchedTag !== NO_LOCALE) break
    lastSource = source
    try {
      rawLocale = source.read(request)
      const match = source.match(rawLocale, plan)
      if (match.isWildcard) wildcardTag ||= match.tag
      else matchedTag = match.tag
    } catch (error) {
      onSourceError(request, error)
    }
  }

  const tag = plan.orDefault(matchedTag || wildcardTag)
  locale.setPolyglot(snapshot, snapshot.getLoadedPolyglot(tag) ?? defaultPolyglot)
  locale.rawLocale = rawLocale
  locale.wantedTag = tag
  locale.vary = lastSource?.vary ?? ''

  const belongsInCookie = matchedTag !== NO_LOCALE && lastSource?.persists === true
  if (belongsInCookie && plan.matchTag(scope.cookie.read(request)) !== tag) locale.changeCookie({ action: 'set', tag })
  return locale
}

/**
 * Returns the locale that a feature forces on the request, overriding the `detect` option. For example, `routes()`
 * forces `de` for the URL `/de/shop`. Returns `NO_LOCALE` if no feature forces one.
 */
function findOverridingTag (request: FastifyRequest, { extensions }: Scope): string {
  for (const source of extensions.overridingSources) {
    const tag = source(request)
    if (tag !== NO_LOCALE) return tag
  }
  return NO_LOCALE
}
