import type { FastifyReply, FastifyRequest, HookHandlerDoneFunction } from 'fastify'
import { NO_LOCALE } from '../../locale/tag.js'
import { type Scope, scopeOf } from '../scope.js'
import { RequestLocale } from './request-locale.js'
import type { LocaleSource } from './sources.js'

export const kLocale = Symbol('polylingual.locale')

/** `kLocale` is `null` until the locale is chosen. */
type LocaleHolder = FastifyRequest & { [kLocale]?: RequestLocale | null }

/** The `onRequest` hook. It waits only for a lazy locale that has yet to load. */
export function chooseLocale (request: LocaleHolder, _reply: FastifyReply, done: HookHandlerDoneFunction): void {
  const { catalogs } = scopeOf(request)
  if (request[kLocale]?.isSwitched) {
    done()
    return
  }
  const locale = choose(request, failRequest)
  const { wantedTag: tag } = locale
  if (locale.polyglot.tag === tag) {
    done()
    return
  }
  void catalogs.loadForRequest(tag).then(polyglot => {
    // A reload may have come while it waited.
    if (polyglot) locale.use(catalogs.snapshot, polyglot)
    done()
  })
}

/** Chooses now if the hook has not: an earlier hook may want the locale, or fail. */
export function localeOf (request: LocaleHolder): RequestLocale {
  const known = request[kLocale]
  if (known) return known
  const locale = choose(request, skipSource)
  const { wantedTag: tag } = locale
  // This request cannot wait for a lazy locale, but the next should have it. The hook may never run for either.
  if (locale.polyglot.tag !== tag) void locale.scope.catalogs.loadForRequest(tag)
  return locale
}

/** What happens when the app's function in `detect` throws. */
type OnSourceError = (request: LocaleHolder, error: unknown) => void

const failRequest: OnSourceError = (request, error) => {
  // So that the other sources choose the language of this error.
  request[kLocale] = null
  throw error
}

/** The function may rely on the very hook that failed, and the error handler still needs a translator. */
const skipSource: OnSourceError = (request, error) => {
  request.log.debug({ err: error }, 'A locale source failed outside the onRequest hook, and is ignored.')
}

function choose (request: LocaleHolder, onSourceError: OnSourceError): RequestLocale {
  const scope = scopeOf(request)
  const { snapshot } = scope.catalogs
  const { plan, defaultPolyglot } = snapshot
  // Set first, since the app's source may itself read `request.polyglot`.
  const locale = (request[kLocale] ??= new RequestLocale(scope, snapshot, defaultPolyglot))
  let found = overridingTag(request, scope)
  let named: unknown = found
  let lastAsked: LocaleSource | undefined
  // Node's `fetch` sends `Accept-Language: *`. Its match is used only if no later source names a language.
  let wildcardTag = NO_LOCALE
  for (const source of scope.sources) {
    if (found !== NO_LOCALE) break
    lastAsked = source
    try {
      named = source.read(request)
      const match = source.match(named, plan)
      if (match.isWildcard) wildcardTag ||= match.tag
      else found = match.tag
    } catch (error) {
      onSourceError(request, error)
    }
  }

  const tag = plan.orDefault(found || wildcardTag)
  locale.use(snapshot, snapshot.loaded(tag) ?? defaultPolyglot)
  locale.named = named
  locale.wantedTag = tag
  locale.vary = lastAsked?.vary ?? ''

  const belongsInCookie = found !== NO_LOCALE && lastAsked?.persists === true
  if (belongsInCookie && plan.matchTag(scope.cookie.read(request)) !== tag) locale.changeCookie({ action: 'set', tag })
  return locale
}

function overridingTag (request: FastifyRequest, { extensions }: Scope): string {
  for (const source of extensions.overridingSources) {
    const tag = source(request)
    if (tag !== NO_LOCALE) return tag
  }
  return NO_LOCALE
}
