export type IntlFormatterKind =
  'NumberFormat' | 'DateTimeFormat' | 'RelativeTimeFormat' | 'ListFormat' | 'DisplayNames' | 'PluralRules'
export type IntlFormatter<Name extends IntlFormatterKind> = InstanceType<typeof Intl[Name]>

/**
 * Holds a callback that runs whenever an `Intl.DateTimeFormat` is created. The server uses it to trigger garbage
 * collection of unused formatters, as `catalog/formatter-memory.ts` explains.
 */
export const dateFormatterEvents: { onBuild?: () => void } = {}

/**
 * Creates an `Intl` formatter, without caching it. Create every `Intl.DateTimeFormat` through this function, so that
 * the server can track how much memory they use.
 */
export function buildFormatter<Name extends IntlFormatterKind> (
  kind: Name,
  locale: string,
  options?: object
): IntlFormatter<Name> {
  // Add `en` as the fallback locale. Otherwise `Intl` would use the system locale for a language that it does not know.
  const formatter = Reflect.construct(Intl[kind], [[locale, 'en'], options]) as IntlFormatter<Name>
  if (kind === 'DateTimeFormat') dateFormatterEvents.onBuild?.()
  return formatter
}
