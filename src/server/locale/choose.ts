import type { FastifyRequest, HookHandlerDoneFunction } from 'fastify'
import { RequestLocale } from './request-locale.js'
import type { Detector } from './sources.js'
import { prefixedLocale } from '../../features/routes/prefix.js'
import { scopeOf } from '../scope.js'

export const kChoice = Symbol('polylingual.choice')

/** Unset until the locale is chosen. */
type Choosing = FastifyRequest & { [kChoice]?: RequestLocale | null }

/** The `onRequest` hook. */
export function chooseLocale (request: FastifyRequest, _reply: unknown, done: HookHandlerDoneFunction): void {
  const unloaded = (request as Choosing)[kChoice]?.isSwitched ? undefined : detect(request, run)
  if (unloaded === undefined) {
    done()
    return
  }
  const choice = localeOf(request)
  void choice.scope.catalogs.tryLoad(unloaded).then(polyglot => {
    if (polyglot) {
      // A reload may have come while it waited.
      choice.snapshot = choice.scope.catalogs.snapshot
      choice.polyglot = polyglot
    }
    done()
  })
}

/** Chooses now if the hook has not: an earlier hook may want the locale, or may have failed. */
export function localeOf (request: FastifyRequest): RequestLocale {
  const choice = (request as Choosing)[kChoice]
  if (choice) return choice
  detect(request, runOrPass)
  return (request as Choosing)[kChoice] as RequestLocale
}

type Run = (detector: Detector, ...parameters: Parameters<Detector['detect']>) => string

const run: Run = (detector, request, matcher) => detector.detect(request, matcher)

/** The app's source may rely on the very hook that failed, and the error handler still needs a translator. */
const runOrPass: Run = (detector, request, matcher) => {
  try {
    return detector.detect(request, matcher)
  } catch (error) {
    request.log.debug({ err: error }, 'A locale source failed outside the onRequest hook, and is passed over.')
    return ''
  }
}

/** Sets the request's choice. A lazy locale that has yet to load is returned, and the default stands in. */
function detect (request: Choosing, runDetector: Run): string | undefined {
  const scope = scopeOf(request)
  const { snapshot } = scope.catalogs
  const { plan } = snapshot
  let tag = scope.mounts.length === 0 ? '' : prefixedLocale(request, scope)
  let last: Detector | undefined
  for (const detector of scope.detectors) {
    if (tag !== '') break
    last = detector
    tag = runDetector(detector, request, plan)
  }

  const polyglot = snapshot.loaded(tag === '' ? plan.defaultTag : tag)
  const current = polyglot ?? snapshot.polyglot(plan.defaultTag)
  const choice = (request[kChoice] ??= new RequestLocale(scope, current))
  choice.snapshot = snapshot
  choice.polyglot = current
  choice.vary = last?.vary ?? ''
  if (tag !== '' && last?.persists && plan.matchTag(scope.cookie.read(request)) !== tag) choice.remember(tag)
  return polyglot ? undefined : tag
}
