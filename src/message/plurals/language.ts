import { createFormatterLookup } from '../formats/intl.js'

export type Category = Intl.LDMLPluralRule

export const CATEGORIES: readonly Category[] = ['zero', 'one', 'two', 'few', 'many', 'other']

/**
 * The plural categories of the counts from 0 up to this number are computed once and cached.
 *
 * These counts also decide how many forms a plural such as `one file |||| many files` has: one form for each category
 * that they produce. French uses the category `many` only for millions, so a French plural has no `many` form.
 */
export const LARGEST_TABLED_COUNT = 1000

/** Holds the plural rules of one locale. */
export class Language {
  /**
   * The locale list to pass to `Intl`, such as `['pl', 'en']`. The final `en` is a fallback. Without it, `Intl` would
   * use the operating system's locale for a language that it does not know.
   */
  readonly locales: string[]
  /**
   * The app's custom plural rule, which replaces CLDR's rule. It takes a count and returns the index of the form to
   * use. For example, 0 selects "a car" in `a car |||| many cars`.
   */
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
