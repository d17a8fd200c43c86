import { byLocale } from '../formats/intl.js'

export type Category = Intl.LDMLPluralRule

export const CATEGORIES: readonly Category[] = ['zero', 'one', 'two', 'few', 'many', 'other']

/** The whole numbers up to this one decide which categories a language has forms for. */
export const LARGEST_TABLED_COUNT = 1000

/** The grammar of one locale. */
export class Language {
  /** For `Intl`, which would give an unknown language the rules of the machine's own. */
  readonly locales: string[]
  /** The app's own choice among `||||` forms, in place of CLDR's. */
  readonly formIndex: ((count: number) => number) | undefined
  #rules: Intl.PluralRules | undefined
  #table: Category[] | undefined
  #categories: Category[] | undefined

  constructor (tag: string, formIndex?: (count: number) => number) {
    this.locales = tag === '' ? ['en'] : [tag, 'en']
    this.formIndex = formIndex
  }

  /** The categories that `||||` forms stand for, in order. */
  get categories (): Category[] {
    return (this.#categories ??= CATEGORIES.filter(category => this.#smallCounts().includes(category)))
  }

  categoryOf (count: number): Category {
    return this.#smallCounts()[count] ?? this.#select(count)
  }

  // `select` takes longer than all the rest of a call to `t`.
  #smallCounts (): Category[] {
    return (this.#table ??= Array.from({ length: LARGEST_TABLED_COUNT + 1 }, (_, count) => this.#select(count)))
  }

  #select (count: number): Category {
    return (this.#rules ??= new Intl.PluralRules(this.locales)).select(count)
  }
}

export function ordinalRules ({ locales }: Language): Intl.PluralRules {
  return byLocale('PluralRules', { type: 'ordinal' })(locales[0] as string)
}
