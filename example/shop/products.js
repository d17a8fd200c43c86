// This file stands in for a database. The products' names and descriptions are in the catalogs, under `products`.
export const CURRENCIES = ['EUR', 'GBP', 'CHF']
export const QUANTITIES = [1, 2, 3, 4, 5]

export const PRODUCTS = [
  {
    id: 'city',
    slugs: { en: 'city', it: 'città', 'pt-BR': 'urbana', ar: 'مدينة' },
    prices: { EUR: 689, GBP: 599, CHF: 650 },
    stock: 24
  },
  {
    id: 'gravel',
    slugs: { en: 'gravel', it: 'sterrato', 'pt-BR': 'cascalho', ar: 'ترابية' },
    prices: { EUR: 1234.5, GBP: 1049, CHF: 1150 },
    stock: 7
  },
  {
    id: 'cargo',
    slugs: { en: 'cargo', it: 'carico', 'pt-BR': 'cargueira', ar: 'شحن' },
    prices: { EUR: 2490, GBP: 2150, CHF: 2340 },
    stock: 5
  }
]

/** Returns a product's slug in a locale. A newly added language uses the English slugs until it has its own. */
export function getSlug ({ slugs }, locale) {
  return slugs[locale] ?? slugs.en
}
