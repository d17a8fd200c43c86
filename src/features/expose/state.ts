// The little that `expose` needs while it is off.
import { either, exactly, listOf, matching, oneOf, optional, type OptionRule } from '../../common/option-checks.js'
import { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import { InvalidOption } from '../../common/error-codes.js'
import { FeatureState } from '../../server/feature.js'
import type { Scope } from '../../server/scope.js'
import type { ExposedCatalogs } from './exposed-catalogs.js'

export interface ExposeOptions {
  /** Default: `'/i18n'`. */
  prefix?: string
  /** The top-level namespaces that may leave the server, or `'*'` for all. */
  namespaces: readonly string[] | '*'
}

const isPath = matching(/^(\/[\w.~-]+)+\/?$/)
const isNamespace = matching(/^[^.]+$/)

export const EXPOSE_RULE: OptionRule = {
  accepts: either(
    oneOf(false),
    exactly({ prefix: optional(isPath), namespaces: either(oneOf('*'), listOf(isNamespace)) })
  ),
  expected: "false or { prefix, namespaces }, with a path such as '/i18n' and a list of top-level namespaces or '*'"
}

export const exposed = new FeatureState<ExposedCatalogs>()

/** `app.multilingual.initial`. */
export function initialOf (scope: Scope, wanted: unknown, namespaces?: readonly string[], user?: unknown): string {
  const catalogs = exposed.get(scope)
  if (!catalogs) throw new InvalidOption('expose', 'must be set for app.multilingual.initial()')
  const polyglot = scope.catalogs.snapshot.polyglotFor(wanted)
  if (!(user instanceof SharedPolyglot)) return catalogs.initial(polyglot.inZone(user), namespaces)

  const { timeZone, formatLocale, locale } = user.preferences
  // A catalog's own tag, and a region that the request named for it, say nothing of another catalog.
  const isOfCatalog = formatLocale === locale || scope.catalogs.settings.formatLocale === 'request'
  const fits = user.tag === polyglot.tag || !isOfCatalog
  return catalogs.initial(polyglot.with({ timeZone, formatLocale: fits ? formatLocale : undefined }), namespaces)
}
