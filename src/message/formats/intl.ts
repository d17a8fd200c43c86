// An `Intl` formatter is slow to build and large, and a catalog uses few kinds. So all phrases and users share them.
import { BoundedCache, memoize } from '../../locale/cache.js'
import type { Preferences } from '../preferences.js'
import { stringify } from '../values.js'

/** Gives back a value that it cannot format, to be printed plain. Throws for options that `Intl` refuses. */
export type ValueFormatter = (value: unknown, preferences: Preferences) => unknown

type Kind = 'NumberFormat' | 'DateTimeFormat' | 'RelativeTimeFormat' | 'ListFormat' | 'DisplayNames' | 'PluralRules'
type FormatterOf<Name extends Kind> = InstanceType<typeof Intl[Name]>

/** A date's formatter takes about 30 KB outside the heap. */
const MAX_FORMATTERS = 5000
const formatters = new BoundedCache<object>(MAX_FORMATTERS)

/** The formatter with these options, for any locale. */
export function byLocale<Name extends Kind> (kind: Name, given: object): (locale: string) => FormatterOf<Name> {
  const options = plainOptions(kind, given)
  const key = JSON.stringify([kind, options])
  let lastLocale: string | undefined
  let formatter: object
  return locale => {
    if (locale !== lastLocale) {
      // Without `en`, an unknown language would get the conventions of the machine's own.
      formatter = formatters.get(locale + key, () => Reflect.construct(Intl[kind], [[locale, 'en'], options]) as object)
      lastLocale = locale
    }
    return formatter as FormatterOf<Name>
  }
}

/** What `Intl` would read of the options, each read once. It also reads what an object inherits, as a getter. */
export function plainOptions (kind: Kind, given: object): Record<string, unknown> {
  const options: Record<string, unknown> = {}
  for (const name of optionNamesOf(kind)) {
    const value = (given as Record<string, unknown>)[name]
    if (value !== undefined) options[name] = value === Object(value) ? stringify(value) : value
  }
  return options
}

/** Learnt by watching a constructor, since each runtime has its own. */
const optionNamesOf = memoize(kind => {
  const names = new Set<string>()
  const required: Record<string, string> = kind === 'DisplayNames' ? { type: 'language' } : {}
  const get = (_target: object, name: string): unknown => {
    names.add(name)
    return required[name]
  }
  Reflect.construct(Intl[kind as Kind], ['en', new Proxy({}, { get })])
  return [...names]
})
