export const LOCALES = ['en', 'it', 'de', 'fr', 'es', 'pt', 'nl', 'sv', 'da', 'fi']
export const FORTY_LOCALES = [
  ...LOCALES,
  'af', 'bg', 'ca', 'el', 'et', 'eu', 'gl', 'hi', 'hu', 'hy', 'is', 'ka', 'kk', 'ky', 'mk',
  'ml', 'mn', 'nb', 'ne', 'nn', 'sq', 'sw', 'ta', 'te', 'tk', 'tr', 'ur', 'uz', 'az', 'zu'
]

/** The three kinds of phrase, as each library writes them. */
const SYNTAXES = {
  polyglot: { values: '%{name} of %{place}', plural: '%{smart_count} item |||| %{smart_count} items' },
  icu: { values: '{name} of {place}', plural: '{count, plural, one {# item} other {# items}}' },
  i18next: { values: '{{name}} of {{place}}', plural: { _one: '{{count}} item', _other: '{{count}} items' } },
  rosetta: { values: '{{name}} of {{place}}', plural: '' },
  typesafe: { values: '{name} of {place}', plural: '{count} {{count:item|items}}' }
}

export const KINDS = ['plain', 'values', 'plural']

/** `size` keys in sections of 100, which take the three kinds in turn. Parsed from JSON, as an app's would be. */
export function catalogOf (locale, size, syntax = 'polyglot') {
  const catalog = {}
  for (let number = 0; number < size; number++) {
    const [section, name] = keyOf(number).split('.')
    const phrase = SYNTAXES[syntax][KINDS[number % 3]] ?? 'is a plain phrase'
    const forms = typeof phrase === 'string' ? { '': phrase } : phrase
    catalog[section] ??= {}
    for (const [suffix, text] of Object.entries(forms)) {
      catalog[section][name + suffix] = `${text} (${locale} ${number})`
    }
  }
  return JSON.parse(JSON.stringify(catalog))
}

/** Only ICU has these. */
export function selectsOf (size) {
  const phrase = '{role, select, admin {{name} rules} guest {{name} visits} other {{name} works}}'
  return Object.fromEntries(Array.from({ length: size }, (_, number) => [`select${number}`, `${phrase} (${number})`]))
}

export function catalogsOf (locales, size, syntax) {
  return Object.fromEntries(locales.map(locale => [locale, catalogOf(locale, size, syntax)]))
}

export function keyOf (number) {
  return `section${Math.floor(number / 100)}.key${number}`
}
