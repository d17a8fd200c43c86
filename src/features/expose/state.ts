// Holds the parts of the `expose` feature that are loaded even when the option is off: its type, its validation rule
// and `app.multilingual.initial()`. The rest of the feature is imported on demand.
import {
  either, objectWithOnly, listOf, matching, oneOf, optional, type OptionRule
} from '../../common/option-checks.js'
import { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import { InvalidOption } from '../../common/error-codes.js'
import { FeatureState } from '../../server/feature.js'
import type { Scope } from '../../server/scope.js'
import type { ExposedCatalogs } from './exposed-catalogs.js'

/** Chooses which translations the browser client may download, and the URL path that serves them. */
export interface ExposeOptions {
  /**
   * The URL path under which the plugin serves the browser client (`/i18n/client.js`) and the translations.
   * @default '/i18n'
   */
  prefix?: string
  /**
   * The top-level namespaces that browsers may download, or `'*'` for all. The namespace of the key `shop.cart.title`
   * is `shop`. Phrases in other namespaces stay on the server.
   * @example ['shop', 'common']
   */
  namespaces: readonly string[] | '*'
}

const isPath = matching(/^(\/[\w.~-]+)+\/?$/)
const isNamespace = matching(/^[^.]+$/)

export const EXPOSE_RULE: OptionRule = {
  accepts: either(
    oneOf(false),
    objectWithOnly({ prefix: optional(isPath), namespaces: either(oneOf('*'), listOf(isNamespace)) })
  ),
  expected: "false or { prefix, namespaces }, with a path such as '/i18n' and a list of top-level namespaces or '*'"
}

export const exposed = new FeatureState<ExposedCatalogs>()

/**
 * Implements `app.multilingual.initial()`: returns the JSON that a page embeds to start the browser client. `user` may
 * be a time zone, such as `'Europe/Rome'`, which is passed on to the client. It may also be a Polyglot, in which case
 * the client gets that Polyglot's time zone and format locale.
 */
export function buildInitialJson (
  scope: Scope,
  wanted: unknown,
  namespaces?: readonly string[],
  user?: unknown
): string {
  const catalogs = exposed.get(scope)
  if (!catalogs) throw new InvalidOption('expose', 'must be set for app.multilingual.initial()')
  const polyglot = scope.catalogs.snapshot.matchPolyglot(wanted)
  if (!(user instanceof SharedPolyglot)) return catalogs.serializeInitial(polyglot.inZone(user), namespaces)

  const { timeZone, formatLocale, locale } = user.preferences
  // Decide whether to pass on the user's format locale, which formats numbers and dates. This matters when a page asks
  // for French translations for a German user:
  // - If the user's format locale was set explicitly, keep it.
  // - If it only reflects the user's language, drop it, so that the French text gets French formats. That applies if it
  //   equals the user's locale (`de`), or if `formatLocale: 'request'` read it from the request (`de-CH`).
  const isImpliedByLanguage = formatLocale === locale || scope.catalogs.settings.formatLocale === 'request'
  const keepsFormatLocale = user.tag === polyglot.tag || !isImpliedByLanguage
  const preferences = { timeZone, formatLocale: keepsFormatLocale ? formatLocale : undefined }
  return catalogs.serializeInitial(polyglot.with(preferences), namespaces)
}
