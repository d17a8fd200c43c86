import { createFormatterLookup } from '../formats/intl.js'

export type Category = Intl.LDMLPluralRule

export const CATEGORIES: readonly Category[] = ['zero', 'one', 'two', 'few', 'many', 'other']

/**
 * The largest count whose plural category is cached in a table, which starts at 0.
 *
 * The table also decides which `||||` forms a language has: one for each category that occurs in the table. For
 * example, French uses `many` only for millions, so a French phrase has no `many` form.
 */
export const LARGEST_TABLED_COUNT = 1000

/** Holds the plural rules of one locale. */
export class Language {
  /**
   * The locale list to pass to `Intl`. It ends in `en`, so that an unknown language does not get the system's rules.
   */
  readonly locales: string[]
  /** The app's custom plural rule, which returns the index of the `||||` form for a count. It replaces CLDR's rule. */
  readonly formIndex: ((count: number) => number) | undefined
  #rules: Intl.PluralRules | undefined
  #table: Category[] | undefined
  #categories: Category[] | undefined

  constructor (tag: string, formIndex?: (count: number) => number) {
    this.locales = tag === '' ? ['en'] : [tag, 'en']
    this.formIndex = formIndex
  }

  /** The language's plural categories in the order of its `||||` forms, such as `['one', 'few', 'many']` for Polish. */
  get categories (): Category[] {
    return (this.#categories ??= CATEGORIES.filter(category => this.#getCategoryTable().includes(category)))
  }

  categoryOf (count: number): Category {
    return this.#getCategoryTable()[count] ?? this.#select(count)
  }

  /** Returns the cached categories of small counts. `Intl.PluralRules#select` is slower than all the rest of `t`. */
  #getCategoryTable (): Category[] {
    return (this.#table ??= Array.from({ length: LARGEST_TABLED_COUNT + 1 }, (_, count) => this.#select(count)))
  }

  #select (count: number): Category {
    return (this.#rules ??= new Intl.PluralRules(this.locales)).select(count)
  }
}

export function getOrdinalRules ({ locales }: Language): Intl.PluralRules {
  return createFormatterLookup('PluralRules', { type: 'ordinal' })(locales[0] as string)
}
