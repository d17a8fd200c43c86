import type { FastifyRequest, HookHandlerDoneFunction } from 'fastify'
import type { Matcher } from '../../locale/matcher.js'
import { NO_LOCALE } from '../../locale/tag.js'
import { type Scope, scopeOf } from '../scope.js'
import { RequestLocale } from './request-locale.js'
import type { LocaleSource } from './sources.js'

export const kLocale = Symbol('polylingual.locale')

/** `null` until the locale is chosen. */
type LocaleHolder = FastifyRequest & { [kLocale]?: RequestLocale | null }

type Ask = (source: LocaleSource, request: FastifyRequest, matcher: Matcher) => string

/** The `onRequest` hook. It waits only for a lazy locale that has yet to load. */
export function chooseLocale (request: LocaleHolder, _reply: unknown, done: HookHandlerDoneFunction): void {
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

/** Chooses now if the hook has not: an earlier hook may want the locale, or may have failed. */
export function localeOf (request: LocaleHolder): RequestLocale {
  if (!request[kLocale]) choose(request, askSourceOrPass)
  return request[kLocale] as RequestLocale
}

const askSource: Ask = (source, request, matcher) => source.match(request, matcher)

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
  let found = overridingTag(request, scope)
  let lastAsked: LocaleSource | undefined
  for (const source of scope.sources) {
    if (found !== NO_LOCALE) break
    lastAsked = source
    found = ask(source, request, plan)
  }

  const tag = found === NO_LOCALE ? plan.defaultTag : found
  const polyglot = snapshot.loaded(tag) ?? snapshot.defaultPolyglot
  const locale = (request[kLocale] ??= new RequestLocale(scope, polyglot))
  locale.use(snapshot, polyglot)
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
