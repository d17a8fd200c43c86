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
 * The `onRequest` hook that chooses the request's locale, unless an earlier hook has already switched it explicitly. It
 * finishes synchronously, except when it has to load the catalog of a lazy locale first.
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
    // Read `catalogs.snapshot` only now, because the catalogs may have been reloaded while the locale was loading.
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
  // If the chosen locale is lazy and not loaded, load it in the background for later requests, because this function
  // cannot wait. Our `onRequest` hook would normally load it, but an earlier hook may keep that from ever running.
  if (locale.polyglot.tag !== tag) void locale.scope.catalogs.loadForRequest(tag)
  return locale
}

/** Handles an error thrown by a custom function in the `detect` option. */
type OnSourceError = (request: LocaleHolder, error: unknown) => void

const failRequest: OnSourceError = (request, error) => {
  // Clear the locale so that detection runs again when this error is translated. That second run ignores the failing
  // source, so the remaining sources choose the language of the error response.
  request[kLocale] = null
  throw error
}

/**
 * Logs and ignores an error from a `detect` function that runs outside our `onRequest` hook. The function may depend on
 * an earlier hook that failed, such as authentication, and the error handler still needs a locale.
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
  // Use a match for `Accept-Language: *` only if no later source names a language. Node's `fetch` sends that header by
  // default, so it says nothing about the user.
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

/** Returns the locale that a feature imposes ahead of `detect`, such as `de` for the URL `/de/shop`, or `NO_LOCALE`. */
function findOverridingTag (request: FastifyRequest, { extensions }: Scope): string {
  for (const source of extensions.overridingSources) {
    const tag = source(request)
    if (tag !== NO_LOCALE) return tag
  }
  return NO_LOCALE
}
