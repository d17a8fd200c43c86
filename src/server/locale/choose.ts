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
 * Returns the request's locale state. Normally our `onRequest` hook has already detected the locale. If that hook has
 * not run, this function detects the locale itself. For example, another plugin's hook may run before ours and read
 * `request.polyglot`, or throw an error that has to be translated.
 */
export function getRequestLocale (request: LocaleHolder): RequestLocale {
  const existing = request[kLocale]
  if (existing) return existing
  const locale = detectLocale(request, skipSource)
  const { wantedTag: tag } = locale
  // With the `lazy` option, the detected locale's catalog may not be loaded yet. This function is synchronous and
  // cannot wait, so it returns the default locale. Start loading the catalog now, for later requests. We cannot leave
  // that to our `onRequest` hook, which never runs if an earlier hook ends the request.
  if (locale.polyglot.tag !== tag) void locale.scope.catalogs.loadForRequest(tag)
  return locale
}

/** Handles an error thrown by a custom function in the `detect` option. */
type OnSourceError = (request: LocaleHolder, error: unknown) => void

const failRequest: OnSourceError = (request, error) => {
  // A custom `detect` function threw, so the request fails with that error. The error response needs a locale too.
  // Clear the stored locale, so that `getRequestLocale` runs detection again. That second run skips any function that
  // throws.
  request[kLocale] = null
  throw error
}

/**
 * Logs and ignores an error from a custom `detect` function, so that detection moves on to the next entry of `detect`.
 *
 * This is used when detection runs outside our `onRequest` hook, for example to translate an authentication error. A
 * `detect` function that reads `request.user.locale` throws at that point, but the error response must still get a
 * locale.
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
  // `Accept-Language: *` accepts any language, so it says nothing about the user. Node's `fetch` sends it by default.
  // Remember the locale that `*` matches, but use that locale only if no other source finds one.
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
