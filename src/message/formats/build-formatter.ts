export type Kind =
  'NumberFormat' | 'DateTimeFormat' | 'RelativeTimeFormat' | 'ListFormat' | 'DisplayNames' | 'PluralRules'
export type FormatterOf<Name extends Kind> = InstanceType<typeof Intl[Name]>

/** The server sets `onBuild`, to have unused date formatters freed in time. See `catalog/formatter-memory.ts`. */
export const dateFormatterEvents: { onBuild?: () => void } = {}

/** Builds a formatter that is not cached. Every date formatter must be built here, so that it is counted. */
export function buildFormatter<Name extends Kind> (kind: Name, locale: string, options?: object): FormatterOf<Name> {
  // Without `en`, an unknown language would get the conventions of the machine's own.
  const formatter = Reflect.construct(Intl[kind], [[locale, 'en'], options]) as FormatterOf<Name>
  if (kind === 'DateTimeFormat') dateFormatterEvents.onBuild?.()
  return formatter
}
